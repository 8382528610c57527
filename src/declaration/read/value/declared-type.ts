// The type that a field's classes declare for it, by `@Valid` and by what TypeScript emitted. The nearest that tells wins.
import { type Class, lineageOf, nameOf } from '../../class.js';
import type { Literal } from '../../model/value-model.js';
import { variantsOf } from '../../model/walk.js';
import { demand } from '../../problems.js';
import { nearest, overrides } from '../../record/precedence.js';
import {
  type Declared,
  declaringLineage,
  type DeclaredSetting,
  isDto,
  ownRecord,
  settingsNamed,
} from '../../record/recorded.js';
import { emittedHint, type Hint, isCollectionHint, isLiteral } from './type-hints.js';
import { lazyHint } from './reference-hint.js';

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
  const parents = record?.sources?.filter(hasMember) ?? lineageOf(target).slice(1, 2);
  const inherited = parents.flatMap((parent) => emittedTypes(parent, key, metadataKey));
  const prototype = target.prototype as object;
  // A mapped type has only a copy.
  if (record?.sources || !Reflect.hasOwnMetadata(metadataKey, prototype, key)) return inherited;
  return [{ type: Reflect.getOwnMetadata(metadataKey, prototype, key), declaredIn: target }, ...inherited];
}

function joinAll<Part extends Hint | Literal>(first: readonly Part[], second: readonly Part[]): Part[] | undefined {
  const joined = first.map((part, index) => {
    const other = second[index];
    return isLiteral(part) || isLiteral(other) ? (part === other ? part : undefined) : other && join(part, other);
  });
  return first.length === second.length && !joined.includes(undefined) ? (joined as Part[]) : undefined;
}

function joinTypes(first: Hint, second: Hint): Hint | undefined {
  if (first.kind === 'any' || second.kind === 'any') return first.kind === 'any' ? second : first;
  if (isCollectionHint(first) && first.kind === second.kind) {
    const element = join(first.element as Hint, (second as typeof first).element as Hint);
    return element && { ...first, element };
  }
  if (first.kind === 'tuple' && second.kind === 'tuple') {
    const elements = joinAll(first.elements, second.elements);
    return elements && { ...first, elements };
  }
  if (first.kind === 'either' && second.kind === 'either') {
    const choices = joinAll(first.choices, second.choices);
    return choices && { ...first, choices };
  }
  if (first.kind === 'union' && second.kind === 'union') {
    const isSame =
      (['tag', 'tagOn', 'otherwise'] as const).every((name) => first[name] === second[name]) &&
      first.variants.size === second.variants.size &&
      [...first.variants].every(([name, variant]) => second.variants.get(name) === variant);
    return isSame ? first : undefined;
  }
  const isSame =
    first.kind === second.kind && (first.kind !== 'class' || first.target === (second as typeof first).target);
  return isSame ? first : undefined;
}

/** The type that two name, with the rules of both, or `undefined` if they differ. `Object` gives way to any other. */
function join(first: Hint, second: Hint): Hint | undefined {
  const type = joinTypes(first, second);
  return type && { ...type, constraints: [...new Set([first, second].flatMap(({ constraints = [] }) => constraints))] };
}

/** Whether every value of the type is one of what was emitted. */
function satisfies(hint: Hint, emitted: Hint): boolean {
  if (emitted.kind !== 'class') return (hint.kind === 'tuple' ? 'list' : hint.kind) === emitted.kind;
  const isHeir = (each: Class): boolean => each === emitted.target || each.prototype instanceof emitted.target;
  if (hint.kind === 'union') return variantsOf({ ...hint, groups: [] }).every(isHeir);
  return hint.kind === 'class' && isHeir(hint.target);
}

/** A parent's type, where a subclass has declared the field anew with one that TypeScript emitted. */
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
  /** The `@Valid` that holds. */
  readonly valid: DeclaredSetting | undefined;
}

function joinedType(first: Hint, second: Hint): Hint {
  const joined = join(first, second);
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
  const [told] = nearest(allEmitted.filter(({ type }) => emittedHint(type)));
  const emitted = emittedHint(told?.type);
  const valids = nearest(settingsNamed(declared, 'Valid').filter(({ args }) => args[0] !== undefined));
  const valid = valids.find(({ partial }) => !partial) ?? valids[0];
  if (!valid) return { named: undefined, emitted, valid };

  const named = valids
    .map(({ args }) => lazyHint(args[0], '@Valid', '@Valid(() => Type)'))
    .reduce((first, second) => joinedType(first, second));
  const isDeclaredAnew =
    told !== undefined &&
    valids.every((each) => overrides(told, each)) &&
    !allEmitted.some(({ type, declaredIn }) => declaredIn === valid.declaredIn && type === told.type);
  return { named: isDeclaredAnew && emitted ? redeclared(named, emitted, isConverted, warn) : named, emitted, valid };
}
