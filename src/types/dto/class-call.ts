// The call into the generated function of a nested DTO, or of a union's variant.
import type { Class } from '../../declaration/class.js';
import type { DtoType, UnionType } from '../../declaration/model/value-model.js';
import { lines } from '../../engine/code/code.js';
import { emitMistypedExit, isFromWire, type Mode, pathCode, type Scope } from '../../engine/code/scope.js';
import { checkInstance } from '../../engine/runtime/check-instance.js';
import { placeUnder } from '../../engine/runtime/finding.js';
import type { ClassFunctionRef } from '../../engine/runtime/validation-state.js';

/** The functions of one class: for the input as it comes, and for an instance that is there already. */
export interface ClassFunctions {
  readonly target: Class;
  readonly bind: ClassFunctionRef;
  readonly check: ClassFunctionRef;
}

export function functionsOf(target: Class, type: DtoType | UnionType, { linker, mode, part }: Scope): ClassFunctions {
  const nested: Mode = {
    source: mode.source,
    unknownProperties: mode.unknownProperties,
    isOnInput: mode.isOnInput,
    isForm: mode.isForm,
    openGroups: mode.openGroups,
    hasPart: part !== undefined,
    reply: mode.reply,
    partiality: type.kind === 'dto' ? type.partiality : undefined,
    groups: mode.groups.alongWithDefault(type.groups),
    tag: type.kind === 'union' && type.tagOn === 'value' ? type.tag : undefined,
  };
  return { target, bind: linker.link(target, nested), check: linker.link(target, { ...nested, source: 'instance' }) };
}

export function emitCall(functions: string, bind: string, value: string, scope: Scope): string {
  const { code, mode, nesting, part } = scope;
  const mark = code.name('mark');
  const depth = `depth + ${nesting + 1}`;
  const checkRef = part ? `${part}.wrap(${functions}.check)` : `${functions}.check`;
  const check = (): string => `${code.ref(checkInstance)}(state, ${checkRef}, ${value}, ${depth})`;
  let call = mode.source === 'instance' ? check() : `${bind}(${value}, state, ${depth}${part ? `, ${part}` : ''})`;
  if (mode.source === 'converted' || (isFromWire(mode.source) && scope.takesInstances))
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
export function emitCycleGuard(targets: readonly ClassFunctions[], scope: Scope, exit: string): string {
  const isCyclic = scope.mode.source !== 'instance' && targets.some(({ bind }) => !scope.linker.builtFunction(bind));
  return isCyclic ? `if (state.shouldSkipObject()) { ${emitMistypedExit(scope, exit)} }` : '';
}
