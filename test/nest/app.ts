// Starts a real app on 127.0.0.1, on either platform.
import { afterAll, afterEach, beforeAll } from '@jest/globals';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Test } from '@nestjs/testing';
import { DeclarationError, ValidationModule } from 'nestjs-constraints';
import supertest from 'supertest';

export const PLATFORMS = ['express', 'fastify'];

const ignore = () => undefined;

/** `options` are the module's, or `null` for an app without it. The rest is the root module's metadata. */
export async function compile({ options = {}, imports = [], ...metadata }) {
  const warnings = [];
  const errors = [];
  const logger = { log: ignore, warn: (text) => warnings.push(text), error: (error) => errors.push(error) };
  const module = await Test.createTestingModule({
    ...metadata,
    imports: [...(options ? [ValidationModule.forRoot(options)] : []), ...imports],
  })
    .setLogger(logger)
    .compile();
  return { module, logger, warnings, errors };
}

export async function listen(platform, { module, logger, warnings, errors }, prepare?) {
  const adapter = platform === 'fastify' ? new FastifyAdapter() : new ExpressAdapter();
  const app = module.createNestApplication(adapter, { logger, forceCloseConnections: true });
  await prepare?.(app);
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();
  return { app, url, http: supertest(url), warnings, errors };
}

async function start(platform, { prepare, ...setup }) {
  return listen(platform, await compile(setup), prepare);
}

/** One app for all tests of the enclosing block. */
export function serve(platform, setup) {
  const served = {};
  beforeAll(async () => void Object.assign(served, await start(platform, setup)));
  afterAll(() => served.app?.close());
  return served;
}

/** A function that starts an app, which is closed when the test ends. */
export function starter(platform) {
  const apps = [];
  afterEach(() => Promise.all(apps.splice(0).map((app) => app.close())));
  return async (setup) => {
    const served = await (setup.module ? listen(platform, setup) : start(platform, setup));
    apps.push(served.app);
    return served;
  };
}

/** The problems that keep an app from starting. */
export async function problemsAtStart(setup) {
  try {
    const { module } = await compile(setup);
    await (await module.init()).close();
  } catch (error) {
    if (error instanceof DeclarationError) return error.problems;
    throw error;
  }
  return [];
}

/** The default error body. */
export function refusal(response) {
  return { status: 'VALIDATION_ERROR: Validation error', response };
}
