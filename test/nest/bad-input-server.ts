import { Body, Controller, Get, Module, Post, Query } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { recordOf, Valid, ValidationModule } from 'nestjs-constraints';

// Run as a child process with a capped heap. It serves the same routes on both platforms, and sends their addresses.
class NodeDto {
  @Valid(() => NodeDto) next?: object;
  @Valid(() => Object) anything?: unknown;
  @Valid(() => [Number]) a?: number[];
  @Valid(() => [NodeDto]) nodes?: object[];
  @Valid(() => recordOf(Number)) counts?: Record<string, number>;
}
@Controller()
class NodeController {
  @Post() body(@Body() node: NodeDto) {
    return { node, polluted: 'polluted' in node || 'polluted' in {} };
  }
  @Get() query(@Query() node: NodeDto) {
    return this.body(node);
  }
}

async function listen(adapter, unknownProperties) {
  @Module({
    imports: [ValidationModule.forRoot({ unknownProperties, messages: { de: {} } })],
    controllers: [NodeController],
  })
  class AppModule {}
  const app = await NestFactory.create(AppModule, adapter, { logger: ['error'] });
  if (adapter instanceof ExpressAdapter) app.useBodyParser('json', { limit: '1mb' });
  await app.listen(0, '127.0.0.1');
  return app.getUrl();
}

const urls = { express: {}, fastify: {} };
for (const policy of ['strip', 'reject', 'keep']) {
  urls.express[policy] = await listen(new ExpressAdapter(), policy);
  urls.fastify[policy] = await listen(new FastifyAdapter(), policy);
}
process.on('disconnect', () => process.exit());
process.send(urls);
