import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Validator } from '@seriousme/openapi-schema-validator';
import { ValidationModule } from 'nestjs-constraints';

export async function appWith(controllers, options = {}) {
  @Module({ imports: [ValidationModule.forRoot(options)], controllers })
  class AppModule {}
  return NestFactory.create(AppModule, { logger: false, abortOnError: false });
}

const validator = new Validator();

/** The app's document as a client gets it. It throws unless that is valid OpenAPI in which every reference resolves. */
export async function documentOf(app, version = '3.0.0') {
  const config = new DocumentBuilder().setOpenAPIVersion(version).build();
  const document = JSON.parse(JSON.stringify(SwaggerModule.createDocument(app, config)));
  const { valid, errors } = await validator.validate(structuredClone(document));
  if (!valid) throw new Error(`The document is not valid OpenAPI: ${JSON.stringify(errors, undefined, 1)}`);
  return document;
}

export async function documentFor(controllers, options = {}) {
  const app = await appWith(controllers, options);
  try {
    return await documentOf(app);
  } finally {
    await app.close();
  }
}

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

export const bodyOf = (operation) => operation.requestBody.content['application/json'].schema;
