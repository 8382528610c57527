// One value: missing or not, its type, the rules that end its checks, what is inside it, its rules.
import { sentAs } from '../../../binding/sent-as.js';
import { isContainer } from '../../../declaration/model/kinds.js';
import type { ValueModel } from '../../../declaration/model/value-model.js';
import { mayBeContainer, strictReader } from '../../../declaration/model/walk.js';
import { emitterFor, mismatch } from '../../../types/emitters.js';
import type { InnerEmitters } from '../../../types/kit/type-emitter.js';
import { lines } from '../../code/code.js';
import { depthLeft, emitTooDeep, isFromWire, MISTYPED, type Scope } from '../../code/scope.js';
import { emitChecks, emitEndingRules, emitMissing } from './emit-rules.js';
import { emitType, type Refusals, typeRefusals } from './emit-type.js';

/** Whether `""` counts as not sent. In text it does for all but a string, and an enum's member is not just a string. */
function emptyIsAbsent(model: ValueModel, scope: Scope): boolean {
  const { type, emptyAsAbsent } = model;
  if (emptyAsAbsent || scope.mode.source !== 'text') return emptyAsAbsent;
  if (type.kind === 'either')
    return !type.literals.includes('') && type.branches.every((each) => emptyIsAbsent(each, scope));
  const reader = strictReader(model, scope.mode.groups)?.reader;
  return reader ? reader.read('', true) === undefined : type.kind !== 'string' && type.kind !== 'any';
}

/** Trims a raw value, changes its case, and replaces an empty one where that means absent or null. */
export function emitNormalize(model: ValueModel, value: string, scope: Scope): string {
  if (!isFromWire(scope.mode.source)) return scope.mode.reply?.emitRead(model, value, scope) ?? '';
  return lines(
    model.trim && `if (typeof ${value} === "string") ${value} = ${value}.trim();`,
    model.letterCase &&
      `if (typeof ${value} === "string") ${value} = ${value}.${model.letterCase === 'lower' ? 'toLowerCase' : 'toUpperCase'}();`,
    (model.emptyAsNull || emptyIsAbsent(model, scope)) &&
      `if (${value} === "") ${value} = ${model.emptyAsNull ? 'null' : 'undefined'};`,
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

function emitContents(
  { type, rules, contentsPosition }: ValueModel,
  value: string,
  scope: Scope,
  exit: string,
): string {
  const emit = (inside: Scope): string => emitterFor(type).emitContents?.(type, value, inside, exit, INNER) ?? '';
  if (!isContainer(type)) return emit(scope);
  // This step sorts the contents' violations among those of the value's own rules. A root with no rules needs none.
  const isBareRoot = scope.rankedPath.length === 0 && rules.length === 0;
  return lines(
    `if (${depthLeft(scope)} < 1) ${emitTooDeep(scope, exit)}`,
    emit(isBareRoot ? scope : { ...scope, rankedPath: [...scope.rankedPath, { rank: contentsPosition }] }),
  );
}

function emitPresent(model: ValueModel, value: string, scope: Scope, exit: string): string {
  return lines(
    emitType(model, value, scope, exit),
    emitEndingRules(model, value, scope, exit),
    emitChecks(model, value, scope, emitContents(model, value, scope, exit)),
  );
}

/** In a multipart body, a list or an object may have come as a JSON part, which the JSON rules read. */
function emitPresentOrJsonPart(model: ValueModel, value: string, scope: Scope, exit: string): string {
  const { code, mode } = scope;
  const usual = emitPresent(model, value, scope, exit);
  if (!mode.isForm || mode.source !== 'text' || !mayBeContainer(model)) return usual;
  const asJson = emitPresent(model, value, { ...scope, mode: { ...mode, source: 'json', isForm: false } }, exit);
  return `if (${code.ref(sentAs)}(${value})?.isJson) { ${asJson} } else { ${usual} }`;
}

/** Leaves the bound value in the variable, or marks the field as mistyped. */
export function emitValue(model: ValueModel, value: string, scope: Scope, refusals: Refusals): string {
  const exit = scope.code.name('check');
  // A list or record with a missing element does not have its declared type.
  const mistyped = scope.nesting > 0 && refusals.absent ? `${scope.slot.status} = ${MISTYPED};` : '';
  const hole = mistyped && !refusals.null ? `if (${value} === undefined) ${mistyped}` : mistyped;
  const bindsMissing = emitterFor(model.type).bindsMissing && refusals.absent && scope.mode.source !== 'instance';
  return lines(
    `${exit}: {`,
    !bindsMissing &&
      `if (${value} === undefined || ${value} === null) { ${emitMissing(model, value, scope, refusals)} ${hole} break ${exit}; }`,
    emitPresentOrJsonPart(model, value, scope, exit),
    '}',
  );
}
