// A Fastify app with one route, for http.mjs and growth.mjs. Its first argument says what validates the body.
import { promiseHooks } from 'node:v8';
import * as common from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { ValidationModule } from '../dist/esm/index.js';
import * as theirs from './contestants/nest-class-validator.mjs';
import { bodyRoute } from './decorate.mjs';
import { Order } from './dtos.mjs';

const [name, errorBody] = process.argv.slice(2);

class OrderController {
  orders(order) {
    return { id: order.id };
  }
}
class AppModule {}

bodyRoute(common, OrderController, 'orders', name === 'nest-class-validator' ? theirs.Order : Order);
common.Controller()(OrderController);
const imports = name === 'nestjs-constraints' ? [ValidationModule.forRoot()] : [];
common.Module({ imports, controllers: [OrderController] })(AppModule);

/** The first call starts the count, and the next ends it and sends it. */
function countPromises() {
  if (stopCounting) {
    stopCounting();
    stopCounting = undefined;
  } else {
    promises = 0;
    stopCounting = promiseHooks.onInit(() => promises++);
  }
  process.send(promises);
}
let promises = 0;
let stopCounting;

const app = await NestFactory.create(AppModule, new FastifyAdapter(), { logger: ['error'] });
if (name === 'nest-class-validator') app.useGlobalPipes(theirs.pipe);
// What Nest itself charges for having any global pipe.
if (name === 'an empty global pipe') app.useGlobalPipes({ transform: (value) => value });
// What Nest itself charges for refusing a request: the exception is made once, and a filter sends its body.
if (name === 'a pipe that throws') {
  const exception = new common.BadRequestException(JSON.parse(errorBody));
  class Filter {
    catch(caught, host) {
      host.getArgByIndex(1).status(caught.getStatus()).send(caught.getResponse());
    }
  }
  common.Catch(common.BadRequestException)(Filter);
  app.useGlobalFilters(new Filter()).useGlobalPipes({
    transform() {
      throw exception;
    },
  });
}
await app.listen(0, '127.0.0.1');
process.on('disconnect', () => process.exit());
process.on('message', (question) => {
  if (question === 'count promises') return countPromises();
  if (question === 'CPU time') return process.send(process.cpuUsage());
  globalThis.gc();
  process.send(process.memoryUsage().heapUsed);
});
process.send(app.getHttpServer().address().port);
