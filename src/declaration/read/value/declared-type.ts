// The type that a field's classes declare for it, by `@Valid` and by what TypeScript emitted. The nearest declaration wins.
import { emittedHint } from '../../../types/emitted-type.js';
import { type Hint, isCollectionHint, kindOfHint } from '../../../types/kit/hint.js';
import { joinHints } from '../../../types/readers.js';
import { lazyHint } from '../../../types/references.js';
import { type Class, parentOf, nameOf } from '../../class.js';
import { variantsOf } from '../../model/kinds.js';
import { isLiteral, type Literal } from '../../model/value-model.js';
import { demand } from '../../problems.js';
import { nearest, overrides } from '../../record/precedence.js';
import {
  type Declared,
  type DeclaredSetting,
  declaringLineage,
  isDto,
  ownRecord,
  settingsNamed,
} from '../../record/recorded.js';

/** What TypeScript emitted for a member on one class. */
export interface Emitted {
  readonly type: unknown;
  readonly declaredIn?: Class;
}

/** From the class, its parents and the sources of its mapped types, nearest first. */
export function emittedTypes(target: Class, key: string, metadataKey: string): Emitted[] {
  const record = ownRecord(target);
  const hasMember = (source: Class): boolean =>
    declaringLineage(source).some((link) => ownRecord(link)?.members.has(key));
  if (record?.mapped && !record.members.has(key)) return [];
  // A mapped type has only a copy.
  if (record?.sources) return record.sources.filter(hasMember).flatMap((each) => emittedTypes(each, key, metadataKey));
  const parent = parentOf(target);
  const inherited = parent ? emittedTypes(parent, key, metadataKey) : [];
  const prototype = target.prototype as object;
  if (!Reflect.hasOwnMetadata(metadataKey, prototype, key)) return inherited;
  return [{ type: Reflect.getOwnMetadata(metadataKey, prototype, key), declaredIn: target }, ...inherited];
}

/** Whether every value of the type is one of what was emitted. */
function satisfies(hint: Hint, emitted: Hint): boolean {
  if (emitted.kind !== 'class') return kindOfHint(hint) === emitted.kind;
  const isSubclass = (each: Class): boolean => each === emitted.target || each.prototype instanceof emitted.target;
  if (hint.kind === 'union') return variantsOf(hint).every(isSubclass);
  return hint.kind === 'class' && isSubclass(hint.target);
}

/** A parent's type, where a subclass has redeclared the field with one that TypeScript emitted. */
function narrowed(inherited: Hint, emitted: Hint): Hint {
  if (satisfies(inherited, emitted)) return inherited;
  const choices = inherited.kind === 'either' ? inherited.choices : [];
  const fits = (choice: Hint | Literal): boolean =>
    isLiteral(choice) ? choice === null || typeof choice === emitted.kind : satisfies(choice, emitted);
  const left = choices.filter(fits);
  if (left.some((choice) => choice !== null)) return { ...inherited, kind: 'either', choices: left };
  const element: Hint = { kind: 'any' };
  return {
    ...(isCollectionHint(emitted) ? { ...emitted, element } : emitted),
    constraints: inherited.constraints ?? [],
  };
}

export interface DeclaredType {
  /** What `@Valid` names. */
  readonly named: Hint | undefined;
  readonly emitted: Hint | undefined;
  /** The `@Valid` that is in force. */
  readonly valid: DeclaredSetting | undefined;
}

function joinedType(first: Hint, second: Hint): Hint {
  const joined = joinHints(first, second);
  demand(
    joined,
    'it has two @Valid with different types, and only one can hold. Keep one, or say which in a subclass.',
  );
  return joined;
}

function redeclared(named: Hint, emitted: Hint, isConverted: boolean, warn: (warning: string) => void): Hint {
  if (emitted.kind !== 'class' || isDto(emitted.target) || isConverted || satisfies(named, emitted))
    return narrowed(named, emitted);
  warn(
    `${nameOf(emitted.target)} has no rules, so the field is bound as its parent says. Decorate that class's fields, or repeat the parent's @Valid here.`,
  );
  return named;
}

export function declaredType(
  declared: readonly Declared[],
  allEmitted: readonly Emitted[],
  isConverted: boolean,
  warn: (warning: string) => void,
): DeclaredType {
  const nearestEmitted = nearest(allEmitted.filter(({ type }) => emittedHint(type)))[0];
  const emitted = emittedHint(nearestEmitted?.type);
  const valids = nearest(settingsNamed(declared, 'Valid').filter(({ args }) => args[0] !== undefined));
  const valid = valids.find(({ partial }) => !partial) ?? valids[0];
  if (!valid) return { named: undefined, emitted, valid };

  const named = valids
    .map(({ args }) => lazyHint(args[0], '@Valid', '@Valid(() => Type)'))
    .reduce((first, second) => joinedType(first, second));
  const isRedeclared =
    nearestEmitted !== undefined &&
    valids.every((each) => overrides(nearestEmitted, each)) &&
    !allEmitted.some(({ type, declaredIn }) => declaredIn === valid.declaredIn && type === nearestEmitted.type);
  return { named: isRedeclared && emitted ? redeclared(named, emitted, isConverted, warn) : named, emitted, valid };
}
