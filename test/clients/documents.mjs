// The documents of the sample app and of an app with a route for each case, and what to try on each operation.
import { Body, Controller, Module, Post, Query, UseInterceptors } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AnyFilesInterceptor } from '@nestjs/platform-express';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Returns, Valid, ValidationModule } from 'nestjs-constraints';
import { AppModule } from '../../sample-app/app.module.ts';
import { FILE } from './cases/case.mjs';
import { IsEven } from './cases/field-rules.mjs';

/** The examples show off spellings that binding takes too. A document has only the usual one. */
const USUAL_SPELLINGS = {
  nOnE: 'NONE',
  email: 'EMAIL',
  '2030-06-01': '2030-06-01T00:00:00Z',
  '2030-06-02': '2030-06-02T00:00:00Z',
  '2030-06-08': '2030-06-08T00:00:00Z',
};

function inUsualSpelling(example) {
  return JSON.parse(
    JSON.stringify(example),
    (_key, value) => (typeof value === 'string' && USUAL_SPELLINGS[value]) || value,
  );
}

function controllerFor([name, { type, in: part = 'body' }], index) {
  class Case {
    handle() {}
  }
  const member = [Case.prototype, 'handle', Object.getOwnPropertyDescriptor(Case.prototype, 'handle')];
  if (part === 'reply') Returns(() => type)(...member);
  else {
    Reflect.defineMetadata('design:paramtypes', [Object], Case.prototype, 'handle');
    for (const decorate of [part === 'query' ? Query() : Body(), Valid(() => type)])
      decorate(Case.prototype, 'handle', 0);
  }
  if (part === 'form') UseInterceptors(AnyFilesInterceptor())(...member);
  Post()(...member);
  Controller(`api/cases/${index}`)(Case);
  return Object.defineProperty(Case, 'name', { value: name });
}

/** The app's document in each version of OpenAPI, with what `trialsIn` finds to try in it. */
async function documentsOf(name, module, trialsIn) {
  const app = await NestFactory.create(module, { logger: ['error'], abortOnError: false, preview: true });
  const documents = ['3.0.0', '3.1.0'].map((version) => {
    let count = 0;
    const config = new DocumentBuilder().setOpenAPIVersion(version).build();
    const made = SwaggerModule.createDocument(app, config, { operationIdFactory: () => `route${count++}` });
    const document = JSON.parse(JSON.stringify(made));
    return { name: `${name}-${version}`, document, trials: trialsIn(document) };
  });
  await app.close();
  return documents;
}

export function resolved(schema, { components }) {
  return schema.$ref ? components.schemas[schema.$ref.split('/').at(-1)] : schema;
}

function parametersSchema({ parameters }, location) {
  const own = parameters.filter((parameter) => parameter.in === location);
  const properties = own.map(({ name, schema, description, example = schema.example }) => [
    name,
    { ...schema, description, example },
  ]);
  const required = own.filter((parameter) => parameter.required).map(({ name }) => name);
  return { type: 'object', properties: Object.fromEntries(properties), required };
}

const successOf = ({ responses }) => Object.keys(responses)[0];

function schemaOf(operation, part) {
  if (part === 'query' || part === 'path') return parametersSchema(operation, part);
  const { content } = part === 'reply' ? operation.responses[successOf(operation)] : operation.requestBody;
  return content[part === 'form' ? 'multipart/form-data' : 'application/json'].schema;
}

/** The examples that the sample app offers, which its own tests send, and each without a field that is required. */
function sampleValues(operation, part, document) {
  // A reply has no example.
  if (part === 'reply') return { good: [], wrong: [{}] };
  const { properties = {}, required = [] } = resolved(schemaOf(operation, part), document);
  const examples = Object.entries(properties).map(([name, { example, format }]) => [
    name,
    format === 'binary' ? FILE : example,
  ]);
  const good =
    part === 'body'
      ? Object.values(operation.requestBody.content['application/json'].examples).map(({ value }) =>
          inUsualSpelling(value),
        )
      : [Object.fromEntries(examples)];
  return { good, wrong: required.map((name) => ({ ...good[0], [name]: undefined })) };
}

function samplePartsOf(operation) {
  const { parameters, requestBody, responses } = operation;
  const reply = responses[successOf(operation)].content ? ['reply'] : [];
  const body = requestBody ? [requestBody.content['multipart/form-data'] ? 'form' : 'body'] : [];
  return [
    ...body,
    ...reply,
    ...['query', 'path'].filter((part) => parameters.some((parameter) => parameter.in === part)),
  ];
}

/** One part of an operation: its schema, and its values as a case has them. */
function trial(name, operation, part, values) {
  const tried = {
    operation: { id: operation.operationId, status: successOf(operation) },
    schema: schemaOf(operation, part),
  };
  return { ...values, ...tried, name, part, wrong: [42, ...values.wrong] };
}

export function sampleDocuments() {
  return documentsOf('sample-app', AppModule, (document) =>
    Object.entries(document.paths).flatMap(([path, operations]) =>
      Object.entries(operations).flatMap(([method, operation]) =>
        samplePartsOf(operation).map((part) =>
          trial(`${method} ${path}`, operation, part, sampleValues(operation, part, document)),
        ),
      ),
    ),
  );
}

export function caseDocuments(cases) {
  class Cases {}
  const controllers = Object.entries(cases).map(controllerFor);
  Module({ imports: [ValidationModule.forRoot()], controllers, providers: [IsEven] })(Cases);
  return documentsOf('cases', Cases, ({ paths }) =>
    Object.entries(cases).map(([name, values], index) =>
      trial(name, paths[`/api/cases/${index}`].post, values.in ?? 'body', values),
    ),
  );
}
