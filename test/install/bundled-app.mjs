// An app for `bundlers.mjs`. It calls itself over HTTP and TCP, and prints the replies.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { Body, Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ClientProxyFactory, MessagePattern, Payload } from '@nestjs/microservices';
import { ExpressAdapter } from '@nestjs/platform-express';
import { Url, ValidationModule } from 'nestjs-constraints';
import { firstValueFrom } from 'rxjs';

class LinkDto {}
Url()(LinkDto.prototype, 'url');

class Links {
  post(link) {
    return link;
  }
  send(link) {
    return link;
  }
}
for (const [name, onMethod, onParameter] of [
  ['post', Post(), Body()],
  ['send', MessagePattern('add'), Payload()],
]) {
  Reflect.defineMetadata('design:paramtypes', [LinkDto], Links.prototype, name);
  onParameter(Links.prototype, name, 0);
  onMethod(Links.prototype, name, Object.getOwnPropertyDescriptor(Links.prototype, name));
}
Controller()(Links);

class AppModule {}
Module({ imports: [ValidationModule.forRoot({ strict: true })], controllers: [Links] })(AppModule);

const probe = createServer().listen(0, '127.0.0.1');
await once(probe, 'listening');
const tcp = { options: { host: '127.0.0.1', port: probe.address().port } };
await once(probe.close(), 'close');

const app = await NestFactory.create(AppModule, new ExpressAdapter(), { logger: false, abortOnError: false });
app.connectMicroservice(tcp);
await app.startAllMicroservices();
await app.listen(0, '127.0.0.1');
const client = ClientProxyFactory.create(tcp);

const replies = [];
for (const link of [{ url: 'https://example.com', admin: true }, { url: 'a' }]) {
  const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(link) };
  replies.push(await (await fetch(await app.getUrl(), request)).json());
  replies.push(await firstValueFrom(client.send('add', link)).catch((error) => error));
}
console.log(JSON.stringify(replies));
await client.close();
await app.close();
