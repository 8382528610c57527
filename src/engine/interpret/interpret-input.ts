// A field or a parameter: its conversion, its default, and then its value.
import { synchronous } from '../../declaration/eventually.js';
import type { InputModel, ValueModel } from '../../declaration/model/value-model.js';
import { testFor } from '../../types/interpreters.js';
import { type Check, contained, Frame, inTurn, isMissing } from '../closures/check.js';
import { giveUp, refusing, type Scope } from '../closures/scope.js';
import type { Linker, Mode, RootFunction, RootRole } from '../mode/mode.js';
import { rootPlace, slotFor, withSource } from '../mode/place.js';
import {
  asDefault,
  type ConversionPlan,
  convertsIfMistyped,
  judgesKey,
  mayHoldNotedDefault,
  placeAfterConversion,
  planConversion,
  recheckedFrom,
  rootRefusals,
} from '../plan/input-plan.js';
import type { Refusals } from '../plan/value-plan.js';
import { interpretNormalization, interpretValue } from './interpret-value.js';

export type ReadDefault = (frame: Frame) => unknown;

/** Checks the value as `from`, and marks the field as mistyped if that fails, since it cannot then be converted. */
function interpretFrom(from: ValueModel, scope: Scope, keepsSent: boolean): Check {
  const check = interpretValue(from, scope, {});
  return (given, frame) => {
    const { state } = frame;
    const before = state.failures + state.structuralFailures;
    const value = check(given, frame);
    if (keepsSent) state.keepSent(frame.out, scope.slot.input.wireName, value);
    if (state.failures + state.structuralFailures === before) return value;
    state.structuralFailures++;
    return giveUp(scope, value, frame);
  };
}

function interpretRecheck(from: ValueModel, scope: Scope): Check {
  const check = interpretFrom(from, scope, false);
  return (value, frame) => {
    const sent = frame.state.sentFor(frame.out, scope.slot.input.wireName);
    if (sent !== undefined) check(sent, frame);
    return value;
  };
}

function interpretConversion({ raw, keepsSent, convert, refusal, ifAsync }: ConversionPlan, scope: Scope): Check {
  const { from } = scope.slot.input;
  const refuse = refusing(scope, refusal);
  const run = inTurn(from && interpretFrom(from, scope, keepsSent), (sent, frame) => {
    let value: unknown;
    try {
      value = convert(sent);
    } catch {
      return refuse(sent, frame);
    }
    return synchronous(value, ifAsync);
  });
  return inTurn(interpretNormalization(raw, scope), (value, frame) => (isMissing(value) ? value : run(value, frame)));
}

function interpretDefault(scope: Scope): Check {
  const { input } = scope.slot;
  const check = interpretValue(asDefault(input), withSource(scope, 'instance'), {});
  if (!judgesKey(input)) return check;
  return (value, frame) => {
    frame.state.noteDefault(frame.out, input.wireName);
    return check(value, frame);
  };
}

function interpretValueOrDefault(scope: Scope, refusals: Refusals, readDefault?: ReadDefault): Check {
  const { input } = scope.slot;
  const usual = interpretValue(input, placeAfterConversion(scope), refusals);
  if (!readDefault && !mayHoldNotedDefault(scope)) return usual;
  const ofDefault = interpretDefault(scope);
  return readDefault
    ? (value, frame) => (value === undefined ? ofDefault(readDefault(frame), frame) : usual(value, frame))
    : (value, frame) => (frame.state.tookDefault(frame.out, input.wireName) ? ofDefault : usual)(value, frame);
}

function interpretConvertAndCheck(scope: Scope, refusals: Refusals, readDefault?: ReadDefault): Check {
  const [conversion, rechecked] = [planConversion(scope), recheckedFrom(scope)];
  const check = inTurn(
    conversion && interpretConversion(conversion, scope),
    rechecked && interpretRecheck(rechecked, scope),
    interpretNormalization(scope.slot.input, placeAfterConversion(scope)),
    interpretValueOrDefault(scope, refusals, readDefault),
  );
  return (conversion ?? rechecked) ? contained(check) : check;
}

/** A default has its type already, so it is checked as it stands. */
export function interpretInput(scope: Scope, refusals: Refusals, readDefault?: ReadDefault): Check {
  const usual = interpretConvertAndCheck(scope, refusals, readDefault);
  const hasType = convertsIfMistyped(scope) && testFor(scope.slot.input.type);
  if (!hasType) return usual;
  const asJson = interpretConvertAndCheck(withSource(scope, 'json'), refusals, readDefault);
  return (value, frame) => (isMissing(value) || hasType(value) ? usual : asJson)(value, frame);
}

export function interpretRoot(input: InputModel, role: RootRole, mode: Mode, linker: Linker): RootFunction {
  const scope: Scope = {
    ...rootPlace(slotFor(input, 0), role, mode, linker),
    part: mode.hasPart ? ({ part }) => part : undefined,
  };
  const check = interpretInput(scope, rootRefusals(input, role, mode.source));
  return (raw, state, part) => check(raw, new Frame(state, 0, part));
}
