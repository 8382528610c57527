// A microservice that sends itself three messages, and prints the answers. Express and Fastify need `eval` themselves.
import { Controller, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ClientProxyFactory, MessagePattern, Payload, Transport } from '@nestjs/microservices';
import { Min, NotBlank, Returns, Trim, ValidationModule } from 'nestjs-constraints';
import { firstValueFrom } from 'rxjs';
import { decorate } from '../../bench/decorate.mjs';

const JobDto = decorate(class JobDto {}, { name: [Trim(), NotBlank()], priority: [Min(1)] });

class Jobs {
  run(job) {
    return { ...job, priority: job.priority - 1 };
  }
}
const { prototype } = Jobs;
Reflect.defineMetadata('design:paramtypes', [JobDto], prototype, 'run');
Payload()(prototype, 'run', 0);
const descriptor = Object.getOwnPropertyDescriptor(prototype, 'run');
Reflect.decorate([MessagePattern('run'), Returns(() => JobDto)], prototype, 'run', descriptor);

const metadata = { imports: [ValidationModule.forRoot()], controllers: [decorate(Jobs, {}, Controller())] };
const tcp = (port) => ({ transport: Transport.TCP, options: { host: '127.0.0.1', port } });
const app = await NestFactory.createMicroservice(decorate(class App {}, {}, Module(metadata)), {
  ...tcp(0),
  logger: false,
});
await app.listen();
const client = ClientProxyFactory.create(tcp(app.unwrap().address().port));
const send = (job) => firstValueFrom(client.send('run', job)).catch((error) => error.response ?? error.message);
const jobs = [
  { name: ' build ', priority: 2 },
  { name: ' ', priority: 0 },
  { name: 'bad reply', priority: 1 },
];
console.log(JSON.stringify(await Promise.all(jobs.map(send))));
client.close();
await app.close();
