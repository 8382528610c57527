import { synchronous } from '../../../declaration/eventually.js';
import type { ValueModel } from '../../../declaration/model/value-model.js';
import { mismatch } from '../../../types/emitters.js';
import { lines, quote } from '../../code/code.js';
import { emitMistypedExit, emitRefusal, type Scope } from '../../code/scope.js';
import { withSource } from '../../mode/place.js';
import {
  asDefault,
  type ConversionPlan,
  convertsIfMistyped,
  judgesKey,
  mayHoldNotedDefault,
  placeAfterConversion,
  planConversion,
  recheckedFrom,
} from '../../plan/input-plan.js';
import type { Refusals } from '../../plan/value-plan.js';
import { emitNormalize, emitValue } from './emit-value.js';

/** Checks the variable as `from`, and marks the field as mistyped if that fails, since it cannot then be converted. */
function emitFrom(from: ValueModel, value: string, scope: Scope, exit: string, afterwards: string | false): string {
  const before = scope.code.name('failures');
  return lines(
    `const ${before} = state.failures + state.structuralFailures;`,
    emitValue(from, value, scope, {}),
    afterwards,
    `if (state.failures + state.structuralFailures !== ${before}) { state.structuralFailures++; ${emitMistypedExit(scope, exit)} }`,
  );
}

function emitRecheckSent(from: ValueModel, scope: Scope, exit: string): string {
  const sent = scope.code.name('sent');
  return lines(
    `let ${sent} = state.sentFor(out, ${quote(scope.slot.input.wireName)});`,
    `if (${sent} !== undefined) { ${emitFrom(from, sent, scope, exit, false)} }`,
  );
}

function emitConvert(
  { raw, keepsSent, convert, refusal, ifAsync }: ConversionPlan,
  scope: Scope,
  exit: string,
): string {
  const { code, slot } = scope;
  const { value } = slot;
  const { from, wireName } = slot.input;
  return lines(
    emitNormalize(raw, value, scope),
    `if (${value} !== undefined && ${value} !== null) {`,
    from && emitFrom(from, value, scope, exit, keepsSent && `state.keepSent(out, ${quote(wireName)}, ${value});`),
    `try { ${value} = ${code.ref(convert)}(${value}); } catch { ${emitRefusal(scope, refusal, value, exit)} }`,
    `${code.ref(synchronous)}(${value}, ${code.ref(ifAsync)});`,
    '}',
  );
}

function emitDefault(scope: Scope): string {
  const { input, value } = scope.slot;
  return lines(
    judgesKey(input) && `state.noteDefault(out, ${quote(input.wireName)});`,
    emitValue(asDefault(input), value, withSource(scope, 'instance'), {}),
  );
}

function emitConvertAndCheck(scope: Scope, refusals: Refusals, defaultValue?: string): string {
  const { input, value } = scope.slot;
  const exit = scope.code.name('bind');
  const [conversion, rechecked, ofValue] = [planConversion(scope), recheckedFrom(scope), placeAfterConversion(scope)];
  return lines(
    `${exit}: {`,
    conversion && emitConvert(conversion, scope, exit),
    rechecked && emitRecheckSent(rechecked, scope, exit),
    emitNormalize(input, value, ofValue),
    defaultValue !== undefined &&
      `if (${value} === undefined) { ${value} = ${defaultValue}; ${emitDefault(scope)} break ${exit}; }`,
    mayHoldNotedDefault(scope) &&
      `if (state.tookDefault(out, ${quote(input.wireName)})) { ${emitDefault(scope)} break ${exit}; }`,
    emitValue(input, value, ofValue, refusals),
    '}',
  );
}

/**
 * A field or a parameter, from the raw value in its slot. A default is an expression for a value that has its type
 * already, so it is checked as it stands.
 */
export function emitInput(scope: Scope, refusals: Refusals, defaultValue?: string): string {
  const { input, value } = scope.slot;
  const usual = emitConvertAndCheck(scope, refusals, defaultValue);
  const lacksType = convertsIfMistyped(scope) && mismatch(input.type, value, scope);
  if (!lacksType) return usual;
  const asJson = emitConvertAndCheck(withSource(scope, 'json'), refusals, defaultValue);
  return `if (${value} !== undefined && ${value} !== null && (${lacksType})) { ${asJson} } else { ${usual} }`;
}
