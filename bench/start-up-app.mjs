// One start of an app with 300 DTOs on 300 routes, or one import, for start-up.mjs. Prints its figures as JSON.
const [task] = process.argv.slice(2);

async function startApp(withModule) {
  const common = await import('@nestjs/common');
  const { NestFactory } = await import('@nestjs/core');
  const { FastifyAdapter } = await import('@nestjs/platform-fastify');
  const { bodyRoute } = await import('./decorate.mjs');
  const { otherDto } = await import('./dtos.mjs');
  const imports = withModule ? [(await import('../dist/esm/index.js')).ValidationModule.forRoot()] : [];

  const controllers = Array.from({ length: 30 }, (_, number) => {
    class Feature {}
    for (let route = 0; route < 10; route++) {
      Feature.prototype[`route${route}`] = (body) => body;
      bodyRoute(common, Feature, `route${route}`, otherDto(number * 10 + route).type);
    }
    common.Controller(`feature${number}`)(Feature);
    return Feature;
  });
  class AppModule {}
  common.Module({ imports, controllers })(AppModule);
  const app = await NestFactory.create(AppModule, new FastifyAdapter(), { logger: ['error', 'warn'] });
  await app.listen(0, '127.0.0.1');
  const ms = performance.now();
  await app.close();
  return { ms };
}

async function importEntry(entry) {
  // An app has paid for Nest already.
  if (entry === 'index') await import('@nestjs/core');
  globalThis.gc();
  const [start, heap] = [performance.now(), process.memoryUsage().heapUsed];
  await import(`../dist/esm/${entry}.js`);
  const ms = performance.now() - start;
  globalThis.gc();
  return { ms, heapMb: (process.memoryUsage().heapUsed - heap) / 1e6 };
}

console.log(JSON.stringify(await (task.startsWith('with') ? startApp(task === 'with') : importEntry(task))));
