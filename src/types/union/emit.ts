// Picks a union's variant, and calls the function of that class.
import type { UnionType } from '../../declaration/model/value-model.js';
import { lines, quote } from '../../engine/code/code.js';
import { emitMistypedExit, pathCode, type Scope } from '../../engine/code/scope.js';
import { MISTYPED, PASSED } from '../../engine/mode/place.js';
import { emitCall, emitCycleGuard, emitObjectCheck, objectMismatch } from '../dto/emit.js';
import type { TypeEmitter } from '../kit/type-emitter.js';
import { planChoice } from './choice.js';

function emitUnion(type: UnionType, value: string, scope: Scope, exit: string): string {
  const { code } = scope;
  const { variants, tagKey, usualKey, find, refuse } = planChoice(type, scope);
  const sibling = type.tagOn === 'owner' ? scope.siblings?.get(type.tag) : undefined;
  const given = sibling?.value ?? (tagKey === undefined ? value : `${value}[${quote(tagKey)}]`);
  const byName = new Map([...type.variants].map(([name, target]) => [name, variants.get(target)]));
  const usual =
    usualKey === undefined
      ? ''
      : `(Object.hasOwn(${value}, ${quote(usualKey)}) ? ${code.ref(byName, 'byName')}.get(${value}[${quote(usualKey)}]) : undefined) ?? `;
  const report = `${code.ref(refuse, 'refuse')}(state, ${given}, ${pathCode(scope)});`;
  // A sibling that has failed already is not reported again, for this field or for another element.
  const refusal = sibling
    ? `if (${sibling.status} === ${PASSED}) ${report} else state.structuralFailures++; ${sibling.status} = ${MISTYPED};`
    : report;
  const functions = code.name('functions');
  return lines(
    `const ${functions} = ${usual}${code.ref(variants, 'variants')}.get(${code.ref(find, 'findVariant')}(${given}));`,
    `if (${functions} === undefined) { ${refusal} ${emitMistypedExit(scope, exit)} }`,
    emitCycleGuard([...variants.values()], scope, exit),
    emitCall(functions, `${functions}.bind.call`, value, scope),
  );
}

export const unionEmitter: TypeEmitter<UnionType> = {
  mismatch: objectMismatch,
  emitTypeCheck: emitObjectCheck,
  emitContents: emitUnion,
};
