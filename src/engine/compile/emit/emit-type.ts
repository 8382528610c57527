// The type check of a value that is not null. After it, the variable holds a scalar of its type or a raw container.
import { WRONG_TYPE } from '../../../binding/binding-rules.js';
import { lacksOffset } from '../../../binding/json-scalars.js';
import { sentAs } from '../../../binding/sent-as.js';
import { readFormBoolean, whyNoNumber } from '../../../binding/text-scalars.js';
import { isContainer } from '../../../declaration/model/kinds.js';
import type { Reportable, ValueModel, ValueType } from '../../../declaration/model/value-model.js';
import { includesNull, strictReader } from '../../../declaration/model/walk.js';
import { emitterFor } from '../../../types/emitters.js';
import { expectedOf } from '../../../types/kit/type-emitter.js';
import { emitFailure, emitMistypedExit, isFromWire, type Scope, type Source } from '../../code/scope.js';

export function wrongType(type: ValueType, source: Source, variant?: string): Reportable {
  const own = emitterFor(type).wrongType?.(type, source, variant);
  if (own) return own;
  const expected = expectedOf(type);
  const explain = (raw: unknown): string => {
    const problem = source === 'text' && sentAs(raw)?.problem;
    if (problem) return problem;
    if (source === 'text' && !isContainer(type) && Array.isArray(raw) && raw.length > 1) return 'single';
    if (source === 'text' && expected === 'number') return whyNoNumber(raw);
    return expected === 'date' && isFromWire(source) && lacksOffset(raw) ? 'offset' : expected;
  };
  return { ...WRONG_TYPE, params: { expected }, variant: variant ?? explain };
}

/** What refuses a missing value when none of its own rules does. */
export interface Refusals {
  readonly absent?: Reportable | undefined;
  readonly null?: Reportable | undefined;
}

/** For an element or a whole input, which unlike a field is null only if its type says so. */
export function typeRefusals({ type }: ValueModel, source: Source): Refusals {
  const refusal = type.kind === 'any' ? undefined : wrongType(type, source);
  return { absent: refusal, null: includesNull(type) ? undefined : refusal };
}

function emitPlainType(type: ValueType, value: string, scope: Scope, exit: string): string {
  const { code, mode } = scope;
  const emitter = emitterFor(type);
  const refuse = (): string =>
    `${emitFailure(scope, 'failStructurally', wrongType(type, mode.source), value)} ${emitMistypedExit(scope, exit)}`;
  const parser = emitter.parser?.(type, mode);
  if (parser) return emitRead(`${code.ref(parser)}(${value})`, value, refuse(), scope);
  const check = emitter.mismatch ? `if (${emitter.mismatch(type, value, scope)}) { ${refuse()} }` : '';
  return emitter.emitTypeCheck?.(type, value, scope, check) ?? check;
}

function emitRead(call: string, value: string, otherwise: string, { code }: Scope): string {
  const read = code.name('read');
  return `const ${read} = ${call};\nif (${read} !== undefined) ${value} = ${read}; else { ${otherwise} }`;
}

export function emitType(model: ValueModel, value: string, scope: Scope, exit: string): string {
  const { code, mode } = scope;
  const strict = strictReader(model, scope.mode.groups);
  const { reader } = strict ?? model.rules.find((rule) => rule.reader) ?? {};
  // Where the rule may not apply, its look-up is only tried: what it does not know is an ordinary value of the type.
  const otherwise = strict
    ? `${emitFailure(scope, 'failStructurally', strict, value)} ${emitMistypedExit(scope, exit)}`
    : emitPlainType(model.type, value, scope, exit);
  if (!reader) return otherwise;
  const unlessHeld = (statements: string): string =>
    `if (!${code.ref(reader, 'reader')}.holds(${value})) { ${statements} }`;
  if (mode.source === 'instance' || mode.source === 'reply') return unlessHeld(otherwise);
  const moment = model.type.kind === 'date' ? ', state' : '';
  // A ticked checkbox comes with its hidden twin, which no look-up knows.
  const isCheckbox = mode.isForm && mode.source === 'text' && model.type.kind === 'boolean';
  const raw = isCheckbox
    ? `Array.isArray(${value}) ? ${code.ref(readFormBoolean)}(${value}) ?? ${value} : ${value}`
    : value;
  const call = `${code.ref(reader, 'reader')}.read(${raw}, ${mode.source === 'text'}${moment})`;
  const read = emitRead(call, value, otherwise, scope);
  return mode.source === 'converted' ? unlessHeld(read) : read;
}
