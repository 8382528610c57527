// One start of the compiled app, which sends itself a request and prints its figures as JSON.
// Usage: node start.mjs ours|twin [path body]. Without a request, it checks the app's rules instead.
import { request } from 'node:http';

const [side, firstPath, firstBody] = process.argv.slice(2);
const { bootstrap } = await import(`../../.build/large-app/${side}/dist/main.js`);
const app = await bootstrap();
const { port } = app.getHttpServer().address();

/** Not `fetch`, whose first call loads a client of its own. */
async function expectStatus(status, path, body) {
  const options = { host: '127.0.0.1', port, path, method: 'POST', headers: { 'content-type': 'application/json' } };
  const response = await new Promise((resolve, reject) => request(options, resolve).on('error', reject).end(body));
  const text = (await response.toArray()).join('');
  if (response.statusCode !== status) throw new Error(`${side} answers ${body} with ${response.statusCode}: ${text}`);
}

if (firstPath) {
  await expectStatus(201, firstPath, firstBody);
  const { user, system } = process.cpuUsage();
  console.log(JSON.stringify({ ms: performance.now(), cpuMs: (user + system) / 1000 }));
} else {
  // One feature has every kind of field.
  const [{ path, dtos }] = (await import('./sources.mjs')).features;
  for (const { route, fields, good } of dtos) {
    const expectBody = (status, change) =>
      expectStatus(status, `/${path}/${route}`, JSON.stringify({ ...good, ...change }));
    await expectBody(201, {});
    for (const { name, bad, isOptional } of fields) {
      await expectBody(400, { [name]: bad });
      await expectBody(isOptional ? 201 : 400, { [name]: undefined });
    }
  }
}
await app.close();
