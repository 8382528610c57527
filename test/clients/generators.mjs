// The client generators. Each writes its types into `folder`, and returns how to name those of an operation.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createClient } from '@hey-api/openapi-ts';
import openapiTS, { astToString } from 'openapi-typescript';
import { generateApi } from 'swagger-typescript-api';

const capitalized = (text) => text[0].toUpperCase() + text.slice(1);

/** swagger-typescript-api 13 drops null from an `enum` that lists it, which is how Swagger writes `nullable` in 3.1. */
export const dropsListedNull = (generator, { openapi }) =>
  generator === 'swagger-typescript-api' && openapi === '3.1.0';

export const GENERATORS = {
  async 'openapi-typescript'(document, folder) {
    // By default it makes a property with a `default` required, in a request too.
    writeFileSync(join(folder, 'api.ts'), astToString(await openapiTS(document, { defaultNonNullable: false })));
    return {
      module: './api.js',
      file: 'string',
      typeOf: ({ id, status }, part) =>
        ({
          body: `api.operations['${id}']['requestBody']['content']['application/json']`,
          form: `api.operations['${id}']['requestBody']['content']['multipart/form-data']`,
          query: `api.operations['${id}']['parameters']['query']`,
          path: `api.operations['${id}']['parameters']['path']`,
          reply: `api.operations['${id}']['responses'][${status}]['content']['application/json']`,
        })[part],
    };
  },

  async '@hey-api/openapi-ts'(document, folder) {
    const logs = { level: 'silent', file: false };
    await createClient({ input: document, output: join(folder, 'api'), plugins: ['@hey-api/typescript'], logs });
    return {
      module: './api/types.gen.js',
      file: 'File',
      typeOf: ({ id, status }, part) =>
        part === 'reply'
          ? `api.${capitalized(id)}Responses[${status}]`
          : `api.${capitalized(id)}Data['${part === 'form' ? 'body' : part}']`,
    };
  },

  async 'swagger-typescript-api'(document, folder) {
    const options = { output: false, silent: true, generateClient: false, generateRouteTypes: true };
    // By default a named enum is a TypeScript enum, which takes no literal, and `format: 'byte'` is a Blob, even in JSON.
    const types = { enumStyle: 'union', primitiveTypeConstructs: () => ({ string: { byte: 'string' } }) };
    const { files } = await generateApi({ spec: document, ...options, ...types });
    // Its header switches the compiler off.
    writeFileSync(join(folder, 'api.ts'), files[0].fileContent.replace('// @ts-nocheck', ''));
    const names = {
      body: 'RequestBody',
      form: 'RequestBody',
      query: 'RequestQuery',
      path: 'RequestParams',
      reply: 'ResponseBody',
    };
    return {
      module: './api.js',
      file: 'File',
      typeOf: ({ id }, part) => `api.Api.${capitalized(id)}.${names[part]}`,
    };
  },
};
