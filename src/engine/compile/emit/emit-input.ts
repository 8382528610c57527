import { synchronous } from '../../../declaration/eventually.js';
import type { ValueModel } from '../../../declaration/model/value-model.js';
import { classesIn, namesResult, rulesWithin } from '../../../declaration/model/walk.js';
import { mismatch } from '../../../types/emitters.js';
import { lines, quote } from '../../code/code.js';
import { emitFailure, emitMistypedExit, isFromWire, type Scope, type Source } from '../../code/scope.js';
import { type Refusals, wrongType } from './emit-type.js';
import { emitNormalize, emitValue } from './emit-value.js';

function withSource(scope: Scope, source: Source): Scope {
  return { ...scope, mode: { ...scope.mode, source } };
}

/** What a `@Convert` with `from` returns has its type, except that a DTO in it may still be a plain object. */
function resultScope(scope: Scope): Scope {
  const { source } = scope.mode;
  const result = { ...scope.slot.input, from: undefined };
  const holdsDto = classesIn(result).length > 0 || namesResult(result);
  return withSource(scope, source === 'converted' || (isFromWire(source) && holdsDto) ? 'converted' : 'instance');
}

/** Checks the variable as `from`, and gives up on the field if that fails, since no value can then be made for it. */
function emitFrom(from: ValueModel, value: string, scope: Scope, exit: string, afterwards: string | false): string {
  const before = scope.code.name('failures');
  return lines(
    `const ${before} = state.failures + state.structuralFailures;`,
    emitValue(from, value, scope, {}),
    afterwards,
    `if (state.failures + state.structuralFailures !== ${before}) { state.structuralFailures++; ${emitMistypedExit(scope, exit)} }`,
  );
}

/** A later stage of a sequence sees only the converted value, so what was sent is kept if that may have rules for it. */
function emitKeepSent(from: ValueModel, { slot, siblings, mode }: Scope): string | false {
  const mayBeNeeded =
    classesIn(from).length > 0 || rulesWithin(from).some((rule) => rule.ask || !mode.groups.runs(rule));
  return siblings !== undefined && mayBeNeeded && `state.keepSent(out, ${quote(slot.input.wireName)}, ${slot.value});`;
}

function emitRecheckSent(scope: Scope, exit: string): string {
  const { code, mode, siblings, slot } = scope;
  const { from, wireName } = slot.input;
  if (!from || !(mode.isOnInput || mode.reply) || !siblings) return '';
  const sent = code.name('sent');
  return lines(
    `let ${sent} = state.sentFor(out, ${quote(wireName)});`,
    `if (${sent} !== undefined) { ${emitFrom(from, sent, scope, exit, false)} }`,
  );
}

/** `Number(text)` and `new Date(text)` say in this way that they failed, and the compiler takes both for their type. */
function refusingNaN(convert: (sent: unknown) => unknown): (sent: unknown) => unknown {
  return (sent) => {
    const result = convert(sent);
    const isNumeric = typeof result === 'number' || result instanceof Date;
    if (isNumeric && !Number.isFinite(Number(result))) throw new RangeError('The conversion gave no value.');
    return result;
  };
}

function emitConvert(scope: Scope, exit: string): string {
  const { input, value } = scope.slot;
  const { convert, from } = input;
  if (scope.mode.source === 'reply' || scope.mode.source === 'converted') return '';
  if (scope.mode.source === 'instance') return emitRecheckSent(scope, exit);
  const refusal = emitFailure(
    scope,
    'failStructurally',
    wrongType((from ?? input).type, scope.mode.source, 'converted'),
    value,
  );
  return lines(
    emitNormalize(from ?? { ...input, trim: false, letterCase: undefined }, value, scope),
    `if (${value} !== undefined && ${value} !== null) {`,
    from && emitFrom(from, value, scope, exit, emitKeepSent(from, scope)),
    `try { ${value} = ${scope.code.ref(from && convert ? refusingNaN(convert) : convert)}(${value}); } catch { ${refusal} ${emitMistypedExit(scope, exit)} }`,
    `${scope.code.ref(synchronous)}(${value}, ${scope.code.ref(`${input.place}: @Convert returned a promise. Make it synchronous.`)});`,
    '}',
  );
}

/** Checks a default as it stands. It was not sent, so the rules on the key are left out, in later stages too. */
function emitDefault(scope: Scope): string {
  const { input, value } = scope.slot;
  const rules = input.rules.filter(({ judgesKey }) => !judgesKey);
  return lines(
    rules.length < input.rules.length && `state.noteDefault(out, ${quote(input.wireName)});`,
    emitValue({ ...input, rules }, value, withSource(scope, 'instance'), {}),
  );
}

function emitConvertAndCheck(scope: Scope, refusals: Refusals, defaultValue?: string): string {
  const { input, value } = scope.slot;
  const exit = scope.code.name('bind');
  const ofValue = input.from ? resultScope(scope) : scope;
  const isRecheckOfKey =
    scope.mode.source === 'instance' && scope.siblings !== undefined && input.rules.some(({ judgesKey }) => judgesKey);
  return lines(
    `${exit}: {`,
    input.convert && emitConvert(scope, exit),
    emitNormalize(input, value, ofValue),
    defaultValue !== undefined &&
      `if (${value} === undefined) { ${value} = ${defaultValue}; ${emitDefault(scope)} break ${exit}; }`,
    isRecheckOfKey && `if (state.tookDefault(out, ${quote(input.wireName)})) { ${emitDefault(scope)} break ${exit}; }`,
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
  // Inside the result of a conversion, a field's own `@Convert` or `@Split` runs only on a value that lacks its type.
  const converts = scope.mode.source === 'converted' && (input.convert ?? input.split) !== undefined;
  const lacksType = converts && mismatch(input.type, value, scope);
  if (!lacksType) return usual;
  const asJson = emitConvertAndCheck(withSource(scope, 'json'), refusals, defaultValue);
  return `if (${value} !== undefined && ${value} !== null && (${lacksType})) { ${asJson} } else { ${usual} }`;
}
