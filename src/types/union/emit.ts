// Reads a union's tag, and calls the function of the variant that it names.
import { UNKNOWN_MEMBER } from '../../binding/binding-rules.js';
import { tagOnWire } from '../../declaration/model/field-keys.js';
import type { InputModel, UnionType } from '../../declaration/model/value-model.js';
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
import type { Step } from '../../engine/runtime/ranked-path.js';
import { type ClassFunctions, emitCall, emitCycleGuard, functionsOf } from '../dto/class-call.js';
import { emitObjectCheck, objectMismatch } from '../dto/emit.js';
import type { TypeEmitter } from '../kit/type-emitter.js';

/** What a field holds once this name has been sent for it, where its enum is taken by name or in any case. */
function boundTag(name: string, field: InputModel | undefined): string {
  const { letterCase, rules = [] } = field ?? {};
  const normalized = letterCase ? name[letterCase === 'lower' ? 'toLowerCase' : 'toUpperCase']() : name;
  const member = rules.find(({ reader }) => reader)?.reader?.read(normalized, true);
  return typeof member === 'object' ? normalized : String((member ?? normalized) as string);
}

/** A tag may also come as the number or boolean that a variant's name spells. */
function variantFinder(
  variants: ReadonlyMap<string, ClassFunctions>,
  otherwise: ClassFunctions | undefined,
): (tag: unknown) => ClassFunctions | undefined {
  return (tag) => {
    if (typeof tag === 'object' || tag === undefined) return undefined;
    return variants.get(String(tag as string)) ?? (typeof tag === 'string' ? otherwise : undefined);
  };
}

/** The variants by the tag that the generated code will read: as it was sent, or as it was bound. */
function variantsByTag(type: UnionType, variants: Map<string, ClassFunctions>, scope: Scope): typeof variants {
  if (type.tagOn === 'value' && isFromWire(scope.mode.source)) return variants;
  const fieldOf = ({ target }: ClassFunctions): InputModel | undefined =>
    type.tagOn === 'owner' ? scope.siblings?.get(type.tag)?.input : type.tagField(target);
  const bound = [...variants].map(([name, variant]) => [boundTag(name, fieldOf(variant)), variant] as const);
  return new Map(type.tagOn === 'owner' ? [...bound, ...variants] : [...variants, ...bound]);
}

function emitUnion(type: UnionType, value: string, scope: Scope, exit: string): string {
  const { code, mode } = scope;
  const unknownTag = { ...UNKNOWN_MEMBER, params: { allowed: [...type.variants.keys()] } };
  const variants = new Map([...type.variants].map(([name, target]) => [name, functionsOf(target, type, scope)]));
  const otherwise = type.otherwise && functionsOf(type.otherwise, type, scope);
  const find = variantFinder(variantsByTag(type, variants, scope), otherwise);
  const [tag, functions] = [code.name('tag'), code.name('functions')];
  let read: string;
  let refuse: string;
  if (type.tagOn === 'owner') {
    const sibling = scope.siblings?.get(type.tag) as Slot;
    const atSibling: Scope = { ...scope, slot: sibling, rankedPath: [sibling.step] };
    read = sibling.value;
    // A tag that has failed already is not reported again, for this field or for another element.
    refuse = `if (${sibling.status} === ${PASSED}) ${emitFailure(atSibling, 'failStructurally', unknownTag, tag)} else state.structuralFailures++;
      ${sibling.status} = ${MISTYPED};`;
  } else {
    const wireName = tagOnWire(type);
    const step: Step = { rank: -1, segment: wireName };
    const asBound = `${value}[${quote(type.tag)}]`;
    const asSent = `Object.hasOwn(${value}, ${quote(wireName)}) ? ${value}[${quote(wireName)}] : ${scope.takesInstances ? asBound : 'undefined'}`;
    read = isFromWire(mode.source) ? asSent : asBound;
    refuse = emitFailure({ ...scope, rankedPath: [...scope.rankedPath, step] }, 'failStructurally', unknownTag, tag);
  }
  return lines(
    `const ${tag} = ${read}, ${functions} = ${code.ref(find)}(${tag});`,
    `if (${functions} === undefined) { ${refuse} ${emitMistypedExit(scope, exit)} }`,
    emitCycleGuard([...variants.values(), ...(otherwise ? [otherwise] : [])], scope, exit),
    emitCall(functions, `${functions}.bind.call`, value, scope),
  );
}

export const unionEmitter: TypeEmitter<UnionType> = {
  mismatch: objectMismatch,
  emitTypeCheck: emitObjectCheck,
  emitContents: emitUnion,
};
