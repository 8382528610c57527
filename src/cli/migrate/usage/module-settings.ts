// The module's settings, which are those of the pipe that most of the app uses.
import { ts } from '../../source/compiler.js';
import { findAll } from '../../source/read/syntax.js';
import { constantOf, propertiesOf } from '../read/constants.js';
import { errorOptionsOf, type Pipe } from '../read/pipes.js';
import { PLAIN_PROFILE, type Profile, type UnknownKeys, unknownKeysOf } from '../read/profile.js';
import { isTestFile } from '../read/test-files.js';
import type { App } from './app.js';
import type { Usage } from './usage.js';

export interface ModuleSettings {
  /** The pipe whose errors the module's are shaped after. */
  readonly pipe: Pipe | undefined;
  readonly profile: Profile;
  readonly unknownProperties: UnknownKeys;
  readonly coerceJson: boolean;
}

function mainPipe({ globalPipes, parameters }: App): Pipe | undefined {
  const keyOf = (pipe: Pipe): string =>
    typeof pipe.profile === 'string' ? '' : pipe.profile.key + errorOptionsOf(pipe);
  const local = parameters
    .flatMap(({ pipes }) => pipes)
    .filter((pipe) => keyOf(pipe) && !pipe.items && !isTestFile(pipe.node));
  const uses = new Map<string, number>();
  for (const key of local.map(keyOf)) uses.set(key, (uses.get(key) ?? 0) + 1);
  const usesOf = (pipe: Pipe): number => uses.get(keyOf(pipe)) ?? 0;
  return globalPipes.find(({ node }) => !isTestFile(node)) ?? local.toSorted((a, b) => usesOf(b) - usesOf(a))[0];
}

export function moduleSettingsOf(app: App, usage: Usage): ModuleSettings {
  const pipe = mainPipe(app);
  const profile = pipe && typeof pipe.profile !== 'string' ? pipe.profile : PLAIN_PROFILE;
  const [setUp] = app.setUps;
  if (!setUp) {
    const coerceJson =
      profile.enableImplicitConversion &&
      [...usage.profiles.values()].flat().every((each) => each.enableImplicitConversion);
    return { pipe, profile, unknownProperties: unknownKeysOf(profile), coerceJson };
  }
  // Classes that already use this library depend on the existing settings.
  const given = findAll(setUp, ts.isObjectLiteralExpression).flatMap((options) => propertiesOf(options) ?? []);
  const setting = (name: string): unknown => constantOf(given.find((options) => options.has(name))?.get(name));
  const unknownProperties = (setting('unknownProperties') ?? 'strip') as UnknownKeys;
  return { pipe, profile, unknownProperties, coerceJson: setting('coerceJson') === true };
}
