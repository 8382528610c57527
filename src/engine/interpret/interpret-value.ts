// One value: missing or not, its type, the rules that end its checks, what is inside it, its rules.
import { sentAs } from '../../binding/sent-as.js';
import type { Keyed } from '../../binding/shapes.js';
import { isContainer } from '../../declaration/model/kinds.js';
import type { ValueModel, ValueType } from '../../declaration/model/value-model.js';
import { interpreterFor, testFor } from '../../types/interpreters.js';
import type { InnerChecks } from '../../types/kit/type-interpreter.js';
import { scalarParser } from '../../types/scalar/parsers.js';
import { wrongType } from '../../types/wrong-types.js';
import { type Check, contained, inTurn, isMissing, unchanged } from '../closures/check.js';
import { depthLeft, refusing, type Scope, tooDeep } from '../closures/scope.js';
import type { ReplyReader } from '../mode/mode.js';
import {
  contentsPlace,
  isFieldValue,
  jsonPartPlace,
  planLookUp,
  planMissing,
  planNormalization,
  planRules,
  type Refusals,
  typeRefusals,
} from '../plan/value-plan.js';
import { interpretChecks, interpretEndingRules, interpretMissing } from './interpret-rules.js';

function interpretReplyRead(reader: ReplyReader, scope: Scope): Check {
  return (value, { state, input }) => {
    if (typeof value !== 'object' || value === null) return value;
    const isOrdinary = !reader.primitive && Object.getPrototypeOf(value) === reader.ordinary;
    if (isOrdinary && typeof (value as Keyed).then !== 'function') return value;
    return reader.read(value, state, isFieldValue(scope) ? input : undefined);
  };
}

export function interpretNormalization(model: ValueModel, scope: Scope): Check {
  const { methods, empty, reader } = planNormalization(model, scope);
  return inTurn(
    reader && interpretReplyRead(reader, scope),
    ...methods.map(
      (method): Check =>
        (value) =>
          typeof value === 'string' ? value[method]() : value,
    ),
    empty && ((value) => (value === '' ? (empty === 'null' ? null : undefined) : value)),
  );
}

function interpretPlainType(type: ValueType, scope: Scope): Check {
  const has = testFor(type);
  if (!has) return unchanged;
  const refuse = refusing(scope, wrongType(type, scope.mode.source));
  const parser = scalarParser(type, scope.mode);
  if (parser) return (value, frame) => parser(value) ?? refuse(value, frame);
  const check: Check = (value, frame) => (has(value) ? value : refuse(value, frame));
  return interpreterFor(type).typeCheck?.(type, scope, check) ?? check;
}

function interpretType(model: ValueModel, scope: Scope): Check {
  const lookUp = planLookUp(model, scope.mode);
  const otherwise = lookUp?.strict ? refusing(scope, lookUp.strict) : interpretPlainType(model.type, scope);
  if (!lookUp) return otherwise;
  const { reader, keepsHeld, reads, prepare, needsMoment } = lookUp;
  const isText = scope.mode.source === 'text';
  return (value, frame) => {
    if (keepsHeld && reader.holds(value)) return value;
    const moment = needsMoment ? frame.state : undefined;
    const read = reads ? reader.read(prepare ? prepare(value) : value, isText, moment) : undefined;
    return read === undefined ? otherwise(value, frame) : read;
  };
}

const INNER: InnerChecks = {
  value: (model, scope) => interpretValue(model, scope, {}),
  element: (model, scope) =>
    inTurn(interpretNormalization(model, scope), interpretValue(model, scope, typeRefusals(model, scope.mode.source))),
  present: interpretPresent,
  testFor,
};

function interpretPresent(model: ValueModel, scope: Scope): Check {
  const { type } = model;
  const contents = inTurn(
    isContainer(type) && ((value, frame) => (depthLeft(scope, frame) < 1 ? tooDeep(scope, value, frame) : value)),
    interpreterFor(type).contents?.(type, contentsPlace(model, scope), INNER),
  );
  const rules = planRules(model, scope.mode, contents !== unchanged);
  return contained(
    inTurn(
      interpretType(model, scope),
      interpretEndingRules(rules, type, scope),
      interpretChecks(rules, scope, contents),
    ),
  );
}

function interpretPresentOrJsonPart(model: ValueModel, scope: Scope): Check {
  const usual = interpretPresent(model, scope);
  const inPart = jsonPartPlace(model, scope);
  if (!inPart) return usual;
  const asJson = interpretPresent(model, inPart);
  return (value, frame) => (sentAs(value)?.isJson ? asJson : usual)(value, frame);
}

/** The check returns the bound value, or marks the field as mistyped. */
export function interpretValue(model: ValueModel, scope: Scope, refusals: Refusals): Check {
  const present = interpretPresentOrJsonPart(model, scope);
  const missing = planMissing(model, scope, refusals);
  if (!missing) return present;
  const ifNull = interpretMissing(missing.ifNull, scope);
  const ifAbsent = missing.ifAbsent === missing.ifNull ? ifNull : interpretMissing(missing.ifAbsent, scope);
  return (value, frame) => (isMissing(value) ? (value === null ? ifNull : ifAbsent) : present)(value, frame);
}
