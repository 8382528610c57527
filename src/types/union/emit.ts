// Picks a union's variant, and calls the function of that class.
import { DUPLICATE_KEY, UNKNOWN_MEMBER, WRONG_TYPE } from '../../binding/binding-rules.js';
import type { Class } from '../../declaration/class.js';
import { hasOtherSpellings, tagOnWire } from '../../declaration/model/field-keys.js';
import { variantsOf } from '../../declaration/model/kinds.js';
import type { Reportable, UnionType } from '../../declaration/model/value-model.js';
import { lines, quote } from '../../engine/code/code.js';
import {
  emitFailure,
  emitMistypedExit,
  isFromWire,
  MISTYPED,
  PASSED,
  type Scope,
  type Slot,
} from '../../engine/code/scope.js';
import { type ClassFunctions, emitCall, emitCycleGuard, functionsOf } from '../dto/class-call.js';
import { emitObjectCheck, objectMismatch } from '../dto/emit.js';
import type { TypeEmitter } from '../kit/type-emitter.js';
import {
  defaultTagOf,
  type SentTag,
  sentTag,
  variantByBoundTag,
  variantByClass,
  variantByFunction,
  variantBySentTag,
} from './pick.js';

interface Choice {
  /** An expression for the functions of the variant, or `undefined`. */
  readonly pick: string;
  /** The statements that report an object which is no variant. */
  readonly refuse: string;
}

/** Makes an expression for a function that returns the functions of the class that `find` returns. */
type Finder = <Given>(find: (given: Given) => Class | undefined) => string;

function unknownTag({ variants }: UnionType): Reportable {
  return { ...UNKNOWN_MEMBER, params: { allowed: [...variants.keys()] } };
}

function byOwnerTag(type: UnionType, _value: string, scope: Scope, finder: Finder): Choice {
  const sibling = scope.siblings?.get(type.tag) as Slot;
  const atSibling: Scope = { ...scope, slot: sibling, rankedPath: [sibling.step] };
  return {
    pick: `${finder(variantByBoundTag(type, sibling.input))}(${sibling.value})`,
    // A tag that has failed already is not reported again, for this field or for another element.
    refuse: `if (${sibling.status} === ${PASSED}) ${emitFailure(atSibling, 'failStructurally', unknownTag(type), sibling.value)} else state.structuralFailures++;
      ${sibling.status} = ${MISTYPED};`,
  };
}

function byBoundTag(type: UnionType, value: string, scope: Scope, finder: Finder): Choice {
  const tag = `${value}[${quote(type.tag)}]`;
  const fallback = scope.mode.source === 'converted' ? defaultTagOf(type) : undefined;
  const atTag: Scope = { ...scope, rankedPath: [...scope.rankedPath, { rank: -1, segment: tagOnWire(type) }] };
  const read = fallback === undefined ? tag : `${tag} ?? ${scope.code.ref(fallback, 'defaultTag')}`;
  return {
    pick: `${finder(variantByBoundTag(type))}(${read})`,
    refuse: emitFailure(atTag, 'failStructurally', unknownTag(type), tag),
  };
}

/** The tag to report, of an object that is no variant. */
function refusedTag(type: UnionType, input: object): SentTag {
  const tags = variantsOf(type).map((variant) => sentTag(type.tagOf(variant).keys, input));
  return (
    tags.find(({ isRepeated }) => isRepeated) ?? tags.find(({ value }) => value !== undefined) ?? (tags[0] as SentTag)
  );
}

function bySentTag(type: UnionType, value: string, scope: Scope, finder: Finder): Choice {
  const { code, mode, takesInstances } = scope;
  const [bySent, byBound] = [variantBySentTag(type, mode), variantByBoundTag(type)];
  // An instance that a pipe made has its tag bound already, and under the property's name.
  const orBound = (input: object): Class | undefined => {
    const isInstance = variantsOf(type).some((variant) => input instanceof variant);
    const variant = byBound(Reflect.get(input, type.tag));
    if (isInstance) return variant;
    const isRenamed = variant && type.tagOf(variant).field && refusedTag(type, input).value === undefined;
    return bySent(input) ?? (isRenamed ? variant : undefined);
  };
  const wireName = quote(tagOnWire(type));
  const exact = (tag: unknown): Class | undefined => (typeof tag === 'string' ? type.variants.get(tag) : undefined);
  // The usual tag is a variant's very name, under the one key that it can have.
  const usual = variantsOf(type).some((variant) => hasOtherSpellings(type.tagOf(variant).keys))
    ? ''
    : `(Object.hasOwn(${value}, ${wireName}) ? ${finder(exact)}(${value}[${wireName}]) : undefined) ?? `;
  const tag = code.name('tag');
  const atTag: Scope = { ...scope, rankedPath: [...scope.rankedPath, `{ rank: -1, segment: ${tag}.key }`] };
  const fail = (rule: Reportable): string => emitFailure(atTag, 'failStructurally', rule, `${tag}.value`);
  return {
    pick: `${usual}${finder(takesInstances ? orBound : bySent)}(${value})`,
    refuse: lines(
      `const ${tag} = ${code.ref(refusedTag)}(${code.ref(type, 'union')}, ${value});`,
      `if (${tag}.isRepeated) ${fail(DUPLICATE_KEY)} else ${fail(unknownTag(type))}`,
    ),
  };
}

function byFunction(type: UnionType, value: string, scope: Scope, finder: Finder): Choice {
  const { mode, linker } = scope;
  const isBound = mode.source === 'instance' || mode.source === 'reply';
  const finders = [
    (isBound || mode.source === 'converted' || scope.takesInstances) && finder(variantByClass(type)),
    !isBound && finder(variantByFunction(type, mode, linker.maxDepth)),
  ];
  const noVariant = { ...WRONG_TYPE, params: { expected: 'object' }, variant: 'converted' };
  return {
    pick: finders.flatMap((find) => (find ? `${find}(${value})` : [])).join(' ?? '),
    refuse: emitFailure(scope, 'failStructurally', noVariant, value),
  };
}

function emitUnion(type: UnionType, value: string, scope: Scope, exit: string): string {
  const { code, mode } = scope;
  const variants = new Map(variantsOf(type).map((target) => [target, functionsOf(target, type, scope)]));
  const finder: Finder = (find) =>
    code.ref((given: never): ClassFunctions | undefined => variants.get(find(given) as Class), 'findVariant');
  const choose = { owner: byOwnerTag, function: byFunction, value: isFromWire(mode.source) ? bySentTag : byBoundTag };
  const { pick, refuse } = choose[type.tagOn](type, value, scope, finder);
  const functions = code.name('functions');
  return lines(
    `const ${functions} = ${pick};`,
    `if (${functions} === undefined) { ${refuse} ${emitMistypedExit(scope, exit)} }`,
    emitCycleGuard([...variants.values()], scope, exit),
    emitCall(functions, `${functions}.bind.call`, value, scope),
  );
}

export const unionEmitter: TypeEmitter<UnionType> = {
  mismatch: objectMismatch,
  emitTypeCheck: emitObjectCheck,
  emitContents: emitUnion,
};
