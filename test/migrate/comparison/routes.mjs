// An app's controllers in a Nest app of their own. Each handler only reports what it was given, and is called through
// Nest's router without a socket.

const ARGUMENTS = '__routeArguments__';
const PARTS = { 3: 'body', 4: 'query', 5: 'params' };
const RESPONSE = '1';

function handlersOf(controller) {
  const { prototype } = controller;
  return Object.getOwnPropertyNames(prototype).filter(
    (name) =>
      name !== 'constructor' &&
      Reflect.hasMetadata('method', Object(Object.getOwnPropertyDescriptor(prototype, name).value)),
  );
}

/** Leaves of a handler only its pipes and the parameters that a client fills. */
function hollowOut(controller, name, path, common) {
  const original = controller.prototype[name];
  const handler = Object.defineProperty((...args) => ({ args }), 'name', { value: name });
  Reflect.defineMetadata('__pipes__', Reflect.getMetadata('__pipes__', original) ?? [], handler);
  Reflect.defineMetadata('path', path, handler);
  Reflect.defineMetadata('method', common.RequestMethod.POST, handler);
  controller.prototype[name] = handler;

  const entries = Object.entries(Reflect.getMetadata(ARGUMENTS, controller, name) ?? {}).filter(
    ([key, { factory }]) => !factory && key.split(':')[0] !== RESPONSE,
  );
  const types = Reflect.getMetadata('design:paramtypes', controller.prototype, name) ?? [];
  const validates = (pipe) =>
    [common.ValidationPipe, common.ParseArrayPipe].some((type) => pipe === type || pipe instanceof type);
  for (const [, entry] of entries) entry.pipes = entry.pipes.filter(validates);
  Reflect.defineMetadata(ARGUMENTS, Object.fromEntries(entries), controller, name);
  return entries.flatMap(([key, { index, data, pipes }]) => {
    const part = PARTS[key.split(':')[0]];
    const items = pipes.map(({ options }) => options?.items).find(Boolean);
    return part ? [{ part, index, name: data, type: items ?? types[index], isList: Boolean(items) }] : [];
  });
}

/** By `Controller.handler`: its parameters, and `send(request)`, which gives `{ args }` or `{ error }`. */
export async function openRoutes(build, { load, loadPackage, mock }) {
  const [common, { Test }, library] = await Promise.all(
    ['@nestjs/common', '@nestjs/testing', 'nestjs-constraints'].map(loadPackage),
  );
  const exported = (await Promise.all(build.controllers.map(load))).flatMap(Object.values);
  const controllers = [...new Set(exported)].filter(
    (each) => typeof each === 'function' && Reflect.hasMetadata('__controller__', each),
  );
  const routes = new Map();
  for (const controller of controllers) {
    for (const key of [
      '__guards__',
      '__interceptors__',
      '__exceptionFilters__',
      'design:paramtypes',
      'self:paramtypes',
      'self:properties_metadata',
    ]) {
      Reflect.defineMetadata(key, [], controller);
    }
    Reflect.defineMetadata('path', '/', controller);
    for (const name of handlersOf(controller)) {
      const path = `/${routes.size}`;
      routes.set(`${controller.name}.${name}`, { path, parameters: hollowOut(controller, name, path, common) });
    }
  }
  // Nest would make an empty controller's dependencies, and call its hooks.
  const stripped = controllers.map((controller) => {
    for (const hook of ['onModuleInit', 'onApplicationBootstrap', 'onModuleDestroy']) delete controller.prototype[hook];
    return controller;
  });

  const [pipes, options] = await Promise.all(
    ['pipes', 'options'].map(async (kind) => build.setUp[kind] && (await load(build.setUp[kind])).given),
  );
  const imports = options ? [library.ValidationModule.forRoot(...options)] : [];
  const module = await Test.createTestingModule({ imports, controllers: stripped })
    .useMocker(mock ?? (() => ({})))
    .compile();
  const warnings = [];
  const ignore = () => {};
  const app = module.createNestApplication({
    logger: { log: ignore, error: ignore, warn: (text) => warnings.push(text) },
  });
  app.useGlobalPipes(...(pipes ?? []));
  app.useGlobalFilters({ catch: (error, host) => host.switchToHttp().getResponse().json({ error }) });
  await app.init();

  const express = app.getHttpAdapter().getInstance();
  const { stack } = Reflect.get(express, '_router') ?? express.router;
  for (const route of routes.values()) {
    const [{ handle }] = stack.find((layer) => layer.route?.path === route.path).route.stack;
    route.send = (request) =>
      new Promise((resolve) => {
        const response = { status: () => response, getHeader: ignore, json: resolve };
        const headers = { 'content-type': 'application/json' };
        handle({ method: 'POST', headers, query: {}, params: {}, ...structuredClone(request) }, response, (error) =>
          resolve({ error }),
        );
      });
  }
  return { routes, warnings, app };
}
