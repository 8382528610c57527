// One value: missing or not, its type, the rules that end its checks, what is inside it, its rules.
import { sentAs } from '../../../binding/sent-as.js';
import { isContainer } from '../../../declaration/model/kinds.js';
import type { ValueModel } from '../../../declaration/model/value-model.js';
import { emitterFor, mismatch } from '../../../types/emitters.js';
import type { InnerEmitters } from '../../../types/kit/type-emitter.js';
import { lines } from '../../code/code.js';
import { emitHasOtherPrototype } from '../../code/own-keys.js';
import { depthLeft, emitTooDeep, type Scope } from '../../code/scope.js';
import type { ReplyReader } from '../../mode/mode.js';
import {
  contentsPlace,
  isFieldValue,
  jsonPartPlace,
  planMissing,
  planNormalization,
  planRules,
  type Refusals,
  typeRefusals,
} from '../../plan/value-plan.js';
import { emitChecks, emitEndingRules, emitMissing } from './emit-rules.js';
import { emitType } from './emit-type.js';

function emitReplyRead(given: ReplyReader, value: string, scope: Scope): string {
  const reader = scope.code.ref(given, 'reader');
  const isObject = `typeof ${value} === "object" && ${value} !== null`;
  // The declared type is asked for first: the type check asks the same, and the optimiser then does so once.
  const needsReading = given.primitive
    ? `typeof ${value} !== "${given.primitive}" && ${isObject}`
    : `${isObject} && (${emitHasOtherPrototype(value, `${reader}.ordinary`)} || typeof ${value}.then === "function")`;
  return `if (${needsReading}) ${value} = ${reader}.read(${value}, state${isFieldValue(scope) ? ', input' : ''});`;
}

export function emitNormalize(model: ValueModel, value: string, scope: Scope): string {
  const { methods, empty, reader } = planNormalization(model, scope);
  return lines(
    reader && emitReplyRead(reader, value, scope),
    ...methods.map((method) => `if (typeof ${value} === "string") ${value} = ${value}.${method}();`),
    empty && `if (${value} === "") ${value} = ${empty};`,
  );
}

function emitElement(model: ValueModel, element: string, scope: Scope): string {
  return lines(
    emitNormalize(model, element, scope),
    emitValue(model, element, scope, typeRefusals(model, scope.mode.source)),
  );
}

const INNER: InnerEmitters = {
  value: (model, value, scope) => emitValue(model, value, scope, {}),
  element: emitElement,
  present: emitPresent,
  mismatch,
};

function emitPresent(model: ValueModel, value: string, scope: Scope, exit: string): string {
  const { type } = model;
  const typeCheck = emitType(model, value, scope, exit);
  const contents = lines(
    isContainer(type) && `if (${depthLeft(scope)} < 1) ${emitTooDeep(scope, exit)}`,
    emitterFor(type).emitContents?.(type, value, contentsPlace(model, scope), exit, INNER),
  );
  const rules = planRules(model, scope.mode, contents !== '');
  return lines(typeCheck, emitEndingRules(rules, type, value, scope, exit), emitChecks(rules, value, scope, contents));
}

function emitPresentOrJsonPart(model: ValueModel, value: string, scope: Scope, exit: string): string {
  const usual = emitPresent(model, value, scope, exit);
  const inPart = jsonPartPlace(model, scope);
  if (!inPart) return usual;
  return `if (${scope.code.ref(sentAs)}(${value})?.isJson) { ${emitPresent(model, value, inPart, exit)} } else { ${usual} }`;
}

function emitIfMissing(model: ValueModel, value: string, scope: Scope, refusals: Refusals, exit: string): string {
  const missing = planMissing(model, scope, refusals);
  if (!missing) return '';
  const ifNull = emitMissing(missing.ifNull, value, scope);
  const either =
    missing.ifAbsent === missing.ifNull
      ? ifNull
      : `if (${value} === null) { ${ifNull} } else { ${emitMissing(missing.ifAbsent, value, scope)} }`;
  return `if (${value} === undefined || ${value} === null) { ${either} break ${exit}; }`;
}

/** Leaves the bound value in the variable, or marks the field as mistyped. */
export function emitValue(model: ValueModel, value: string, scope: Scope, refusals: Refusals): string {
  const exit = scope.code.name('check');
  return lines(
    `${exit}: {`,
    emitIfMissing(model, value, scope, refusals, exit),
    emitPresentOrJsonPart(model, value, scope, exit),
    '}',
  );
}
