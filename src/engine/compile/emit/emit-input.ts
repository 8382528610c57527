import { synchronous } from '../../../declaration/eventually.js';
import { lines } from '../code.js';
import { emitFailure, type Scope, emitMistypedExit } from '../scope.js';
import type { Refusals } from './emit-rules.js';
import { wrongType } from './emit-type.js';
import { emitNormalize, emitValue } from './emit-value.js';

function emitConvert(scope: Scope, exit: string): string {
  const { input, value } = scope.slot;
  if (!input.convert || scope.mode.source === 'instance') return '';
  const refusal = emitFailure(scope, 'failStructurally', wrongType(input.type, scope.mode.source, 'converted'), value);
  return lines(
    emitNormalize({ ...input, trim: false }, value, scope),
    `if (${value} !== undefined && ${value} !== null) {`,
    `try { ${value} = ${scope.code.ref(input.convert)}(${value}); } catch { ${refusal} ${emitMistypedExit(scope, exit)} }`,
    `${scope.code.ref(synchronous)}(${value}, ${scope.code.ref(`${input.place}: @Convert returned a promise. Make it synchronous.`)});`,
    '}',
  );
}

/**
 * A field or a parameter, from the raw value in its slot.
 * A default is an expression for a value that has its type already, so it is checked as it stands.
 */
export function emitInput(scope: Scope, refusals: Refusals, defaultValue?: string): string {
  const { input, value } = scope.slot;
  const exit = scope.code.name('bind');
  const asItStands: Scope = { ...scope, mode: { ...scope.mode, source: 'instance' } };
  return lines(
    `${exit}: {`,
    emitConvert(scope, exit),
    emitNormalize(input, value, scope),
    defaultValue !== undefined &&
      `if (${value} === undefined) { ${value} = ${defaultValue}; ${emitValue(input, value, asItStands, {})} break ${exit}; }`,
    emitValue(input, value, scope, refusals),
    '}',
  );
}
