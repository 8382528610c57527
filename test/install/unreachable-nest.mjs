// Where the library cannot join Nest's way of calling a handler, an app with rules must not start.
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { Body, Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { RouterExecutionContext } from '@nestjs/core/router/router-execution-context.js';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { RpcContextCreator } from '@nestjs/microservices/context/rpc-context-creator.js';
import { MessageBody, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';

const HANDLERS = {
  route: { kind: 'controllers', onClass: Controller(), onMethod: Post(), onParameter: Body() },
  pattern: { kind: 'controllers', onClass: Controller(), onMethod: MessagePattern('add'), onParameter: Payload() },
  gateway: {
    kind: 'providers',
    onClass: WebSocketGateway(),
    onMethod: SubscribeMessage('add'),
    onParameter: MessageBody(),
  },
};

/** A new copy of the library, which finds its own copies of these packages before the app's. */
function libraryBeside(...packages) {
  const folder = mkdtempSync(resolve('copy-'));
  for (const name of ['nestjs-constraints', ...packages]) {
    cpSync(join('node_modules', name), join(folder, 'node_modules', name), { recursive: true });
  }
  return import(pathToFileURL(join(folder, 'node_modules/nestjs-constraints/dist/esm/index.js')).href);
}

/** Starts and closes an app with one handler. */
async function start({ NotBlank, ValidationModule }, { kind, onClass, onMethod, onParameter }, hasRules = true) {
  class ItemDto {}
  if (hasRules) NotBlank()(ItemDto.prototype, 'name');
  class Items {
    add() {}
  }
  Reflect.defineMetadata('design:paramtypes', [ItemDto], Items.prototype, 'add');
  onParameter(Items.prototype, 'add', 0);
  onMethod(Items.prototype, 'add', Object.getOwnPropertyDescriptor(Items.prototype, 'add'));
  onClass(Items);
  class AppModule {}
  Module({ imports: [ValidationModule.forRoot()], [kind]: [Items] })(AppModule);
  const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false });
  try {
    app.connectMicroservice({ options: { host: '127.0.0.1', port: 0 } });
    await app.init();
  } finally {
    await app.close();
  }
}

for (const [name, handler] of Object.entries({
  '@nestjs/microservices': HANDLERS.pattern,
  '@nestjs/websockets': HANDLERS.gateway,
})) {
  void it(`a second copy of ${name} stops an app only if a handler of that package has rules`, async () => {
    const library = await libraryBeside(name);
    await assert.rejects(start(library, handler), {
      name: 'DeclarationError',
      message: /Items\.add: its rules would never run.* Install one copy of each @nestjs package/,
    });
    await start(library, handler, false);
    await start(library, HANDLERS.route);
  });
}

void it('a second copy stops the app too if tracing wraps each handler as Nest sets it up', async (context) => {
  const { prototype } = RpcContextCreator;
  const { create } = prototype;
  context.after(() => Object.assign(prototype, { create }));
  prototype.create = function (instance, handler, ...others) {
    const traced = Object.defineProperty((...args) => handler.apply(instance, args), 'name', { value: handler.name });
    return create.call(this, instance, traced, ...others);
  };
  const library = await libraryBeside('@nestjs/microservices');
  await assert.rejects(start(library, HANDLERS.pattern), /Items\.add: its rules would never run/);
});

void it('a second copy of @nestjs/core stops the app', async () => {
  await assert.rejects(start(await libraryBeside('@nestjs/core'), HANDLERS.route), /can't resolve dependencies/);
});

void it('a Nest that fills the arguments of a handler in another way stops the app', async (context) => {
  const { prototype } = RouterExecutionContext;
  const { create, createPipesFn } = prototype;
  context.after(() => Object.assign(prototype, { create }));
  prototype.create = function (...args) {
    return create.apply(Object.assign(Object.create(this), { createPipesFn }), args);
  };
  await assert.rejects(start(await libraryBeside(), HANDLERS.route), /does not fit this version of Nest/);
});
