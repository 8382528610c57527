// The call into a nested DTO's function, or into that of a union's variant.
import { UNKNOWN_MEMBER } from '../../../binding/binding-rules.js';
import type { Class } from '../../../declaration/class.js';
import type { DtoType, InputModel, UnionType } from '../../../declaration/model/value-model.js';
import { modelOf } from '../../../declaration/read/read-class.js';
import { tagOnWire } from '../../../declaration/read/union-tag.js';
import { checkInstance, type ClassFunctionRef } from '../../runtime/check-instance.js';
import { placeUnder } from '../../runtime/finding.js';
import type { Step } from '../../runtime/ranked-path.js';
import { lines, quote } from '../code.js';
import {
  emitFailure,
  emitMistypedExit,
  isFromWire,
  MISTYPED,
  type Mode,
  PASSED,
  pathCode,
  type Scope,
  type Slot,
} from '../scope.js';

/** The functions of one class: for the input as it comes, and for an instance that is there already. */
interface ClassFunctions {
  readonly target: Class;
  readonly bind: ClassFunctionRef;
  readonly check: ClassFunctionRef;
}

function functionsOf(target: Class, type: DtoType | UnionType, { linker, mode }: Scope): ClassFunctions {
  const nested: Mode = {
    source: mode.source,
    unknownProperties: mode.unknownProperties,
    isOnInput: mode.isOnInput,
    isForm: mode.isForm,
    reply: mode.reply,
    partiality: type.kind === 'dto' ? type.partiality : undefined,
    groups: mode.groups.alongWithDefault(type.groups),
    tag: type.kind === 'union' && type.tagOn === 'value' ? type.tag : undefined,
  };
  return { target, bind: linker.link(target, nested), check: linker.link(target, { ...nested, source: 'instance' }) };
}

function emitCall(functions: string, bind: string, value: string, scope: Scope): string {
  const { code, mode, nesting } = scope;
  const mark = code.name('mark');
  const depth = `depth + ${nesting + 1}`;
  const check = (): string => `${code.ref(checkInstance)}(state, ${functions}.check, ${value}, ${depth})`;
  let call = mode.source === 'instance' ? check() : `${bind}(${value}, state, ${depth})`;
  if (isFromWire(mode.source) && scope.takesInstances)
    call = `${value} instanceof ${functions}.target ? ${check()} : ${call}`;
  if (scope.rankedPath.length === 0) return `${value} = ${call};`;
  return lines(
    `const ${mark} = state.size;`,
    `${value} = ${call};`,
    `if (state.size !== ${mark}) ${code.ref(placeUnder)}(${pathCode(scope)}, state.findings, ${mark});`,
  );
}

/** Only a class that is nested in itself can follow a cycle in the input. It is known by its function, which is still
 * being generated when it is needed here. */
function emitCycleGuard(targets: readonly ClassFunctions[], scope: Scope, exit: string): string {
  const isCyclic = scope.mode.source !== 'instance' && targets.some(({ bind }) => !scope.linker.builtFunction(bind));
  return isCyclic ? `if (state.shouldSkipObject()) { ${emitMistypedExit(scope, exit)} }` : '';
}

export function emitDto(type: DtoType, value: string, scope: Scope, exit: string): string {
  const { code, linker } = scope;
  const functions = functionsOf(type.target, type, scope);
  const built = linker.builtFunction(functions.bind);
  return lines(
    emitCycleGuard([functions], scope, exit),
    emitCall(code.ref(functions), built ? code.ref(built) : `${code.ref(functions.bind)}.call`, value, scope),
  );
}

/** What a field holds once this name has been sent for it, where its enum is taken by name or in any case. */
function boundTag(name: string, field: InputModel | undefined): string {
  const { letterCase, rules = [] } = field ?? {};
  const tidied = letterCase ? name[letterCase === 'lower' ? 'toLowerCase' : 'toUpperCase']() : name;
  const member = rules.find(({ reader }) => reader)?.reader?.read(tidied, true);
  return typeof member === 'object' ? tidied : String((member ?? tidied) as string);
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

/** The variants by the tag that the generated code will have in hand: as it was sent, or as it was bound. */
function byTagInHand(type: UnionType, variants: Map<string, ClassFunctions>, scope: Scope): typeof variants {
  if (type.tagOn === 'value' && isFromWire(scope.mode.source)) return variants;
  const fieldOf = ({ target }: ClassFunctions): InputModel | undefined =>
    type.tagOn === 'owner'
      ? scope.siblings?.get(type.tag)?.input
      : modelOf(target).fields.find(({ key }) => key === type.tag);
  const bound = [...variants].map(([name, variant]) => [boundTag(name, fieldOf(variant)), variant] as const);
  return new Map(type.tagOn === 'owner' ? [...bound, ...variants] : [...variants, ...bound]);
}

export function emitUnion(type: UnionType, value: string, scope: Scope, exit: string): string {
  const { code, mode } = scope;
  const unknownTag = { ...UNKNOWN_MEMBER, params: { allowed: [...type.variants.keys()] } };
  const variants = new Map([...type.variants].map(([name, target]) => [name, functionsOf(target, type, scope)]));
  const otherwise = type.otherwise && functionsOf(type.otherwise, type, scope);
  const find = variantFinder(byTagInHand(type, variants, scope), otherwise);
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
