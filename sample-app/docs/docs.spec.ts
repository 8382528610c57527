import { describe, expect, it } from '@jest/globals';
import { PNG } from '../../test/files.js';
import { useSampleApp } from '../../test/sample-app.js';

const sample = useSampleApp();
const CSV = Buffer.from('number,billTo,issuedOn,dueOn,totalCents\nB-1,Shop,2030-04-01,2030-05-01,100');

/** The requests that Swagger UI offers for an operation: its parameters' examples, with each example of its body. */
function examplesOf(path, { parameters = [], requestBody }) {
  const sent = parameters.map((parameter) => ({ ...parameter, value: parameter.example ?? parameter.schema.example }));
  const url = path.replaceAll(/\{(\w+)\}/g, (_match, name) => sent.find((each) => each.name === name).value);
  const valuesIn = (place) =>
    Object.fromEntries(sent.filter((each) => each.in === place).map(({ name, value }) => [name, value]));
  const bodies = Object.values(requestBody?.content['application/json']?.examples ?? [{}]);
  return bodies.map(({ value }) => ({ url, query: valuesIn('query'), headers: valuesIn('header'), body: value }));
}

/** The form that Swagger UI offers: its fields' examples, and a table or a picture for each file that is required. */
function withForm(request, { $ref }, { components }) {
  const { properties, required } = components.schemas[$ref.split('/').at(-1)];
  for (const [name, { example, format }] of Object.entries(properties)) {
    if (example !== undefined) request.field(name, example);
    else if (format === 'binary' && required.includes(name))
      request.attach(name, name === 'file' ? CSV : PNG, 'example');
  }
  return request;
}

describe('the sample app', () => {
  it('starts without a warning', () => {
    expect(sample.warnings).toEqual([]);
  });

  it('leads from / to Swagger UI', async () => {
    await sample.http.get('/').expect(302).expect('Location', '/docs');
    await sample.http.get('/docs').expect(200, /swagger-ui/);
  });

  it('has examples for every route, and each of them succeeds', async () => {
    const { body: document } = await sample.http.get('/docs-json').expect(200);
    const statuses = {};
    for (const [path, operations] of Object.entries(document.paths)) {
      for (const [method, operation] of Object.entries(operations)) {
        const seen = (statuses[`${method} ${path}`] = []);
        const form = operation.requestBody?.content['multipart/form-data'];
        for (const { url, query, headers, body } of examplesOf(path, operation)) {
          const request = sample.http[method](url).query(query).set(headers);
          seen.push((await (form ? withForm(request, form.schema, document) : request.send(body))).status);
        }
      }
    }
    expect(statuses).toEqual({
      'post /api/products': [201, 201],
      'post /api/customers': [201],
      'post /api/orders': [201],
      'post /api/bookings': [201],
      'post /api/reviews': [201],
      'post /api/accounts': [201],
      'post /api/users': [201],
      'patch /api/users/{id}': [200],
      'post /api/contacts': [201, 201],
      'post /api/payments': [201],
      'get /api/products': [200],
      'post /api/products/catalog': [201],
      'put /api/products/{id}': [200],
      'post /api/invoices': [201],
      'get /api/invoices/{id}': [200],
      'patch /api/invoices/{id}': [200],
      'post /api/invoices/import': [200],
    });
  }, 120_000);
});
