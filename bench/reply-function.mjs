// The function that a route with @Returns calls on its handler's result, taken out of a real app.
import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Returns, ValidationModule } from '../dist/esm/index.js';
import { decorate } from './decorate.mjs';

export async function replyFunction(type) {
  class Orders {
    find() {}
  }
  const { prototype } = Orders;
  const descriptor = Object.getOwnPropertyDescriptor(prototype, 'find');
  Reflect.decorate([Get(), Returns(() => type)], prototype, 'find', descriptor);
  const metadata = { imports: [ValidationModule.forRoot()], controllers: [decorate(Orders, {}, Controller())] };
  const app = await NestFactory.create(decorate(class App {}, {}, Module(metadata)), { logger: false });

  const wiring = app.get(Symbol.for('nestjs-constraints.app'));
  const replyCheckFor = wiring.replyCheckFor.bind(wiring);
  let reply;
  wiring.replyCheckFor = (handler) => (reply = replyCheckFor(handler));
  await app.init();
  const interceptors = [];
  return (result) => reply(result, [], interceptors, prototype.find);
}
