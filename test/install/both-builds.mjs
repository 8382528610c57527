// An ESM app with a CommonJS library of DTOs, or the other way round, loads both builds.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { it } from 'node:test';
import { Body, Controller, Module, Post, Query } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import * as esm from 'nestjs-constraints';

const cjs = createRequire(import.meta.url)('nestjs-constraints');

function controllerFrom({ Min, NotBlank, ValidationException }) {
  class ItemDto {}
  NotBlank()(ItemDto.prototype, 'sku');
  class ItemController {
    create() {
      throw new ValidationException([{ path: 'sku', message: 'is sold out' }]);
    }
  }
  const { prototype } = ItemController;
  Reflect.defineMetadata('design:paramtypes', [ItemDto, Number], prototype, 'create');
  Body()(prototype, 'create', 0);
  Query('count')(prototype, 'create', 1);
  Min(1)(prototype, 'create', 1);
  Post()(prototype, 'create', Object.getOwnPropertyDescriptor(prototype, 'create'));
  Controller()(ItemController);
  return ItemController;
}

void it('loads two builds', () => assert.notEqual(esm.ValidationModule, cjs.ValidationModule));

for (const [name, declaring] of Object.entries({ ESM: esm, CommonJS: cjs })) {
  void it(`serves a controller declared with the ${name} build from the module of each`, async (test) => {
    const controllers = [controllerFrom(declaring)];
    const urls = [];
    for (const { ValidationModule } of [esm, cjs]) {
      class AppModule {}
      Module({ imports: [ValidationModule.forRoot({ errorFormat: 'nest' })], controllers })(AppModule);
      const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false });
      test.after(() => app.close());
      await app.listen(0, '127.0.0.1');
      urls.push(await app.getUrl());
    }
    const messagesFor = async (url, body) => {
      const response = await fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
      return (await response.json()).message;
    };
    for (const url of urls) {
      assert.deepEqual(await messagesFor(`${url}?count=0`, '{}'), [
        'sku must not be blank',
        'count must be greater than or equal to 1',
      ]);
      assert.deepEqual(await messagesFor(url, '{"sku":"a"}'), ['sku is sold out']);
    }
  });
}
