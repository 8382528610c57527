// The whole sample app over HTTP, for the specs beside its features.
import { afterEach, beforeEach } from '@jest/globals';
import { Test } from '@nestjs/testing';
import request from 'supertest';
import { AppModule } from '../sample-app/app.module.js';
import { Environment } from '../sample-app/config/environment.js';
import { serveDocs } from '../sample-app/docs/serve-docs.js';

/** Gives each test a new app, whose `environment` replaces that of the process, and `overrides` are `[token, value]` pairs. */
export function useSampleApp(environment = {}, overrides = []) {
  const sample = { app: undefined, http: undefined, warnings: [] };

  beforeEach(async () => {
    sample.warnings = [];
    const note = (message) => sample.warnings.push(message);
    const builder = Test.createTestingModule({ imports: [AppModule] })
      .setLogger({ log() {}, warn: note, error: note })
      .overrideProvider(Environment)
      .useValue(Object.assign(new Environment(), environment));
    for (const [token, value] of overrides) builder.overrideProvider(token).useValue(value);
    sample.app = (await builder.compile()).createNestApplication();
    serveDocs(sample.app);
    await sample.app.listen(0, '127.0.0.1');
    sample.http = request(sample.app.getHttpServer());
  });
  afterEach(() => sample.app.close());

  return sample;
}

/** The body of a 400 with these messages. */
export function refusal(response) {
  return { status: 'VALIDATION_ERROR: Validation error', response };
}
