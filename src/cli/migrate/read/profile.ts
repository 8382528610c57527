// The options of a `ValidationPipe`, or of a direct call, that decide what each decorator means.
import type { Expression } from 'typescript';
import { constantOf, groupsIn, type Properties, propertiesOf } from './constants.js';
import { isSet, type Mark } from './marks.js';

const SWITCHES = [
  'transform',
  'whitelist',
  'forbidNonWhitelisted',
  'skipMissingProperties',
  'skipNullProperties',
  'skipUndefinedProperties',
  'forbidUnknownValues',
  'always',
  'strictGroups',
  'validateCustomDecorators',
] as const;
const TRANSFORM_SWITCHES = ['enableImplicitConversion', 'excludeExtraneousValues', 'exposeDefaultValues'] as const;

/** The options that the migration drops, each with the value that changes nothing and what is different without it. */
const DROPPED: Readonly<Record<string, readonly [usual: unknown, difference: string]>> = {
  stopAtFirstError: [false, 'a field may now have several errors'],
  dismissDefaultMessages: [false, 'a rule with no message of yours now has one of ours, where it had an empty one'],
  validationError: [null, 'an error now always has its value, and never its target'],
  errorFormat: ['list', 'messages now come as a list'],
  maxErrorMessagesLength: [null, "the module's limits.maxViolations now bounds the errors"],
  'transformOptions.exposeUnsetFields': [true, 'a field that is not sent is now never a key of the instance'],
};

/** Every option that is ported, or has no effect on a result. Any other makes the classes that it applies to stay. */
const UNDERSTOOD: readonly string[] = [
  ...SWITCHES,
  ...TRANSFORM_SWITCHES.map((name) => `transformOptions.${name}`),
  'groups',
  'transformOptions',
  'exceptionFactory',
  'errorHttpStatusCode',
  'disableErrorMessages',
  'items',
  'optional',
  'enableDebugMessages',
  'transformOptions.enableCircularCheck',
  ...Object.keys(DROPPED),
];

type Switch = (typeof SWITCHES)[number] | (typeof TRANSFORM_SWITCHES)[number];

export type Profile = Readonly<Record<Switch, boolean>> & {
  readonly groups: ReadonlyMap<string, Expression>;
  /** For pipes in turn that run different rules: one profile for each choice of rules. A value must meet them all. */
  readonly passes?: readonly Profile[];
  /** Equal for profiles that mean the same. */
  readonly key: string;
};

export type UnknownKeys = 'strip' | 'keep' | 'reject';

function profileFrom(isOn: (name: Switch) => boolean, groups: Profile['groups']): Profile {
  const switches = Object.fromEntries([...SWITCHES, ...TRANSFORM_SWITCHES].map((name) => [name, isOn(name)]));
  return { ...(switches as Record<Switch, boolean>), groups, key: JSON.stringify([switches, [...groups.keys()]]) };
}

export const PLAIN_PROFILE: Profile = profileFrom(() => false, new Map());

function flattened(options: Properties): Properties {
  const inner = [...(propertiesOf(options.get('transformOptions')) ?? [])];
  return new Map([...options, ...inner.map(([name, value]) => [`transformOptions.${name}`, value] as const)]);
}

/** A sentence for each of these options that the migration drops. */
export function droppedOptionsIn(options: Properties): string[] {
  const given = flattened(options);
  return Object.entries(DROPPED).flatMap(([name, [usual, difference]]) =>
    given.has(name) && constantOf(given.get(name)) !== usual ? `Its option ${name} is dropped: ${difference}.` : [],
  );
}

/** A profile, or why there is none. */
export function readProfile(options: Properties | undefined): Profile | string {
  const inner = propertiesOf(options?.get('transformOptions'));
  const groups = groupsIn(options?.get('groups'));
  if (!options || !inner || !groups) return 'its options are not spelled out in the source';
  const unsupported = [...flattened(options).keys()].find((name) => !UNDERSTOOD.includes(name));
  if (unsupported) return `its option ${unsupported} has no counterpart`;
  const valueOf = (name: Switch): Expression | undefined =>
    ((TRANSFORM_SWITCHES as readonly string[]).includes(name) ? inner : options).get(name);
  const varying = [...SWITCHES, ...TRANSFORM_SWITCHES].find(
    (name) => valueOf(name) && constantOf(valueOf(name)) === undefined,
  );
  if (varying) return `its option ${varying} is not a constant`;
  return profileFrom((name) => Boolean(constantOf(valueOf(name))), groups);
}

function mergeProfiles(profiles: readonly Profile[]): Profile {
  return profileFrom(
    (name) =>
      /^s(?:kip|trict)/.test(name) ? profiles.every((each) => each[name]) : profiles.some((each) => each[name]),
    new Map(profiles.flatMap(({ groups }) => [...groups])),
  );
}

/** The same options, where only these passes look at the value. */
export function withPasses(profile: Profile, passes: readonly Profile[]): Profile {
  const { key } = profileFrom((name) => profile[name], profile.groups);
  return { ...profile, passes, key: [key, ...passes.map((pass) => pass.key)].join() };
}

/** What a value must meet to pass these pipes in turn. */
export function profileOfChain(profiles: readonly Profile[]): Profile {
  const choiceOf = ({ groups, always, strictGroups }: Profile): string =>
    JSON.stringify([[...groups.keys()].toSorted(), always, strictGroups]);
  const choices = [...new Set(profiles.map(choiceOf))];
  const passes = choices.map((choice) => mergeProfiles(profiles.filter((each) => choiceOf(each) === choice)));
  return passes.length > 1 ? withPasses(mergeProfiles(profiles), passes) : mergeProfiles(profiles);
}

export function passesOf(profile: Profile): readonly Profile[] {
  return profile.passes ?? [profile];
}

export function unknownKeysOf({ excludeExtraneousValues, whitelist, forbidNonWhitelisted }: Profile): UnknownKeys {
  if (excludeExtraneousValues) return 'strip';
  return whitelist ? (forbidNonWhitelisted ? 'reject' : 'strip') : 'keep';
}

/** Whether class-validator runs this mark. With no groups it runs all, and with some it skips those that have none. */
export function isActive(mark: Mark, profile: Profile): boolean {
  if (profile.passes) return profile.passes.some((pass) => isActive(mark, pass));
  const groups = mark.groups ?? [];
  if (mark.options.has('always') ? isSet(mark, 'always') : groups.length === 0 && profile.always) return true;
  if (profile.groups.size > 0) return groups.some((group) => profile.groups.has(group));
  return !profile.strictGroups || groups.length === 0;
}
