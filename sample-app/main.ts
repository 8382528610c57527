import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module.js';
import { Environment } from './config/environment.js';
import { serveDocs } from './docs/serve-docs.js';

const app = await NestFactory.create(AppModule, { logger: ['fatal', 'error', 'warn'] });
serveDocs(app);
await app.listen(app.get(Environment).port, '127.0.0.1');

const address = await app.getUrl();
console.log(`The sample app listens on ${address}
Open ${address}/docs, or send it a bad request:

  curl ${address}/api/products -H 'content-type: application/json' -d '{"productId":1,"productCode":"A1"}'
`);
