// What happens to a field or a parameter besides the checks of its value: its conversion and its default.
import type { InputModel, Reportable, ValueModel } from '../../declaration/model/value-model.js';
import { classesIn, namesResult, rulesWithin } from '../../declaration/model/walk.js';
import { wrongType } from '../../types/wrong-types.js';
import { isFromWire, type RootRole, type Source } from '../mode/mode.js';
import { type Place, withSource } from '../mode/place.js';
import { type Refusals, typeRefusals } from './value-plan.js';

export function rootRefusals(input: InputModel, { isRequired }: RootRole, source: Source): Refusals {
  return isRequired ? typeRefusals(source === 'instance' ? input : (input.from ?? input), source) : {};
}

/** `Number(text)` and `new Date(text)` say in this way that they failed, and the compiler takes both for their type. */
function refusingNaN(convert: (sent: unknown) => unknown): (sent: unknown) => unknown {
  return (sent) => {
    const result = convert(sent);
    const isNumeric = typeof result === 'number' || result instanceof Date;
    if (isNumeric && !Number.isFinite(Number(result))) throw new RangeError('The conversion returned no value.');
    return result;
  };
}

export interface ConversionPlan {
  /** How the raw value is normalised first. */
  readonly raw: ValueModel;
  /** A later stage of a sequence sees only the converted value, so what was sent is kept if that may have rules for it. */
  readonly keepsSent: boolean;
  readonly convert: (sent: unknown) => unknown;
  /** The violation if `convert` throws. */
  readonly refusal: Reportable;
  /** The error if `convert` returns a promise. */
  readonly ifAsync: string;
}

export function planConversion({ mode, slot: { input }, siblings }: Place): ConversionPlan | undefined {
  const { convert, from } = input;
  if (!convert || !isFromWire(mode.source)) return undefined;
  const mayBeNeeded = (sent: ValueModel): boolean =>
    classesIn(sent).length > 0 || rulesWithin(sent).some((rule) => rule.ask || !mode.groups.runs(rule));
  return {
    raw: from ?? { ...input, trim: false, letterCase: undefined },
    keepsSent: siblings !== undefined && from !== undefined && mayBeNeeded(from),
    convert: from ? refusingNaN(convert) : convert,
    refusal: wrongType((from ?? input).type, mode.source, 'converted'),
    ifAsync: `${input.place}: @Convert returned a promise. Make it synchronous.`,
  };
}

/** The `from` of a converted field, where a later stage checks what was sent for it again. */
export function recheckedFrom({ mode, slot: { input }, siblings }: Place): ValueModel | undefined {
  const isLaterStage = mode.source === 'instance' && (mode.isOnInput || mode.reply !== undefined);
  return input.convert && isLaterStage && siblings ? input.from : undefined;
}

/** What a `@Convert` with `from` returns has its type, except that a DTO in it may still be a plain object. */
export function placeAfterConversion<Given extends Place>(place: Given): Given {
  const { mode, slot } = place;
  if (!slot.input.from) return place;
  const result = { ...slot.input, from: undefined };
  const holdsDto = classesIn(result).length > 0 || namesResult(result);
  const isConverted = mode.source === 'converted' || (isFromWire(mode.source) && holdsDto);
  return withSource(place, isConverted ? 'converted' : 'instance');
}

/** Inside the result of a conversion, a field's own `@Convert` or `@Split` runs only on a value that lacks its type. */
export function convertsIfMistyped({ mode, slot: { input } }: Place): boolean {
  return mode.source === 'converted' && (input.convert ?? input.split) !== undefined;
}

/** Whether a rule asks if the key was sent. The field's default is then noted, for the later stages. */
export function judgesKey({ rules }: InputModel): boolean {
  return rules.some((rule) => rule.judgesKey);
}

/** Whether the value, which is checked as it stands, may be a default that was noted. */
export function mayHoldNotedDefault({ mode, slot, siblings }: Place): boolean {
  return mode.source === 'instance' && siblings !== undefined && judgesKey(slot.input);
}

/** A default was not sent, so the rules on the key are left out. */
export function asDefault(input: InputModel): ValueModel {
  return { ...input, rules: input.rules.filter((rule) => !rule.judgesKey) };
}
