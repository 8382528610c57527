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
const UNSUPPORTED = ['expectedType', 'validatorPackage', 'transformerPackage'];
const UNSUPPORTED_TRANSFORM = ['groups', 'version', 'strategy', 'excludePrefixes', 'ignoreDecorators', 'targetMaps'];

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

/** A profile, or why there is none. */
export function readProfile(options: Properties | undefined): Profile | string {
  const inner = propertiesOf(options?.get('transformOptions'));
  const groups = groupsIn(options?.get('groups'));
  if (!options || !inner || !groups) return 'its options are not spelled out in the source';
  const unsupported =
    UNSUPPORTED.find((name) => options.has(name)) ?? UNSUPPORTED_TRANSFORM.find((name) => inner.has(name));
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
