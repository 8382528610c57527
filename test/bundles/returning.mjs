import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { Returns, ValidationModule } from 'nestjs-constraints';

/** Prints what an app with no serializer sends of this result. */
export async function printReply(dto, result) {
  class Replies {
    find() {
      return result;
    }
  }
  const descriptor = Object.getOwnPropertyDescriptor(Replies.prototype, 'find');
  Reflect.decorate([Get(), Returns(() => dto)], Replies.prototype, 'find', descriptor);
  Controller()(Replies);
  class App {}
  Module({ imports: [ValidationModule.forRoot({ strict: true })], controllers: [Replies] })(App);
  const app = await NestFactory.create(App, new ExpressAdapter(), { logger: false, abortOnError: false });
  await app.listen(0, '127.0.0.1');
  console.log(await (await fetch(await app.getUrl())).text());
  await app.close();
}
