// The type check of a value that is not null. After it, the variable holds a scalar of its type or a raw container.
import { KIND, WRONG_TYPE } from '../../../binding/binding-rules.js';
import { lacksOffset, readJsonBigInt, readJsonDate } from '../../../binding/json-scalars.js';
import { isDate, isKeyed, isOpaque } from '../../../binding/shapes.js';
import { gatherEntries } from '../../../binding/flat-keys.js';
import { readTextList, readTextObject, splitText } from '../../../binding/text-containers.js';
import {
  readFormBoolean,
  readTextBigInt,
  readTextBoolean,
  readTextDate,
  readTextNumber,
  whyNoNumber,
} from '../../../binding/text-scalars.js';
import { kindOf } from '../../../declaration/model/kinds.js';
import { isUpload } from '../../../declaration/model/upload.js';
import type { EitherType, Reportable, ValueModel, ValueType } from '../../../declaration/model/value-model.js';
import {
  branchesOf,
  childrenOf,
  includesNull,
  isContainer,
  mayBeContainer,
  strictReader,
} from '../../../declaration/model/walk.js';
import { isLiteral } from '../../../declaration/read/value/type-hints.js';
import { isDto } from '../../../declaration/record/recorded.js';
import { listedWithOr } from '../../../messages/template.js';
import { type Code, lines } from '../code.js';
import { emitFailure, emitMistypedExit, isFromWire, type Mode, type Scope, type Source } from '../scope.js';
import { emitHasOtherPrototype, emitIsNotPlain } from './emit-own-part.js';

const READERS: Record<Source, Partial<Record<ValueType['kind'], (raw: unknown) => unknown>>> = {
  json: { date: readJsonDate, bigint: readJsonBigInt },
  text: { date: readTextDate, bigint: readTextBigInt, number: readTextNumber, boolean: readTextBoolean },
  instance: {},
  reply: {},
};

/** What turns a raw value into a scalar of this type, where that takes more than a test. */
export function plainReader({ kind }: ValueType, { source, isForm }: Mode): ((raw: unknown) => unknown) | undefined {
  return isForm && source === 'text' && kind === 'boolean' ? readFormBoolean : READERS[source][kind];
}

function expectedOf(type: ValueType): string {
  return type.kind === 'record' || type.kind === 'any' ? 'object' : kindOf(type);
}

function fitsNoBranch({ choices, branches }: EitherType, source: Source, variant: string | undefined): Reportable {
  const takesOne = source === 'text' && !branches.some(mayBeContainer);
  const why = (raw: unknown): string => (takesOne && Array.isArray(raw) && raw.length > 1 ? 'single' : 'either');
  const spell = (nameOfKind: (kind: string) => string): string[] =>
    choices.map((choice) => (isLiteral(choice) ? JSON.stringify(choice) : nameOfKind(expectedOf(choice.type))));
  return {
    ...WRONG_TYPE,
    variant: variant ?? why,
    params: { expected: spell(String).join(' | ') },
    shown: { choices: '' },
    shownIn: (locale, words) => ({
      choices: listedWithOr(
        spell((kind) => words(KIND, kind)),
        locale,
      ),
    }),
  };
}

export function wrongType(type: ValueType, source: Source, variant?: string): Reportable {
  if (type.kind === 'tuple' && !variant)
    return { ...WRONG_TYPE, params: { expected: 'list', length: type.elements.length }, variant: 'tuple' };
  if (type.kind === 'either') return fitsNoBranch(type, source, variant);
  const expected = expectedOf(type);
  const explain = (raw: unknown): string => {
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

function hasNoFields(value: object): boolean {
  return Array.isArray(value) || isUpload(value) || (isOpaque(value) && !isDto(value.constructor));
}

/** The objects at one place of a reply are mostly of one class, so only the first of an ordinary class is looked into. */
function emitHasNoFields(value: string, code: Code, isReply: boolean): string {
  if (!isReply) return `${emitIsNotPlain(code, value)} && ${code.ref(hasNoFields)}(${value})`;
  const last = {
    prototype: Object.prototype,
    hasNoFields(object: object): boolean {
      if (!isKeyed(object) || typeof object.then === 'function') return hasNoFields(object);
      this.prototype = Object.getPrototypeOf(object) ?? Object.prototype;
      return false;
    },
  };
  const name = code.ref(last, 'last');
  return `${emitHasOtherPrototype(value, `${name}.prototype`)} && ${name}.hasNoFields(${value})`;
}

/** An expression that is true for a value that does not have this type as it stands. */
export function mismatch(
  type: ValueType,
  value: string,
  { code, mode }: { code: Code; mode?: Mode },
): string | undefined {
  switch (type.kind) {
    case 'any':
    case 'either':
      return undefined;
    case 'string':
      return `typeof ${value} !== "string"`;
    case 'boolean':
      return `typeof ${value} !== "boolean"`;
    case 'bigint':
      return `typeof ${value} !== "bigint"`;
    case 'number':
      return `!Number.isFinite(${value})`;
    case 'date':
      return `!${code.ref(isDate)}(${value})`;
    case 'file':
      return `!${code.ref(isUpload)}(${value})`;
    case 'instance':
      return `!(${value} instanceof ${code.ref(type.target)})`;
    case 'list':
      return `!Array.isArray(${value})`;
    case 'tuple':
      return `!Array.isArray(${value}) || ${value}.length !== ${type.elements.length}`;
    case 'record':
      return `!${code.ref(isKeyed)}(${value})`;
    default:
      return `typeof ${value} !== "object" || (${emitHasNoFields(value, code, mode?.source === 'reply')})`;
  }
}

export function separatorIn({ mode, slot, nesting }: Scope): string | undefined {
  return isFromWire(mode.source) && nesting === 0 ? slot.input.split : undefined;
}

/** Whether a list can be sent as JSON text. To a list of strings, that text is one of them. */
export function takesJsonText(list: ValueType): boolean {
  return list.kind === 'tuple' || childrenOf(list).some(mayBeContainer);
}

function openContainer(type: ValueType, value: string, scope: Scope): string {
  const { code, mode } = scope;
  if (mode.source === 'reply' && type.kind === 'record')
    return `${value} = ${code.ref(mode.reply?.asRecord)}(${value});`;
  const isText = mode.source === 'text';
  const split = separatorIn(scope);
  if (kindOf(type) === 'list') {
    return lines(
      isText && `${value} = ${code.ref(readTextList)}(${value}, ${takesJsonText(type)});`,
      split !== undefined && `${value} = ${code.ref(splitText)}(${value}, ${code.ref(split)});`,
    );
  }
  return isText && isContainer(type) ? `${value} = ${code.ref(readTextObject)}(${value});` : '';
}

function emitPlainType(type: ValueType, value: string, scope: Scope, exit: string): string {
  const { code, mode } = scope;
  const refuse = (): string =>
    `${emitFailure(scope, 'failStructurally', wrongType(type, mode.source), value)} ${emitMistypedExit(scope, exit)}`;
  const reader = plainReader(type, mode);
  if (reader) return emitRead(`${code.ref(reader)}(${value})`, value, refuse(), scope);
  const test = mismatch(type, value, scope);
  const hasFlatEntries = mode.source === 'text' && type.kind === 'record' && mayBeContainer(type.element);
  return lines(
    openContainer(type, value, scope),
    test && `if (${test}) { ${refuse()} }`,
    hasFlatEntries && emitGatherEntries(type.element, value, scope),
  );
}

function emitGatherEntries(element: ValueModel, value: string, { code, hasFlatKeys, nesting }: Scope): string {
  const holdsObjects = branchesOf(element).every(({ type }) => isContainer(type) && kindOf(type) !== 'list');
  return `${value} = ${code.ref(gatherEntries)}(${value}, ${holdsObjects}, ${hasFlatKeys === true && nesting === 0});`;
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
  if (!isFromWire(mode.source)) return `if (!${code.ref(reader, 'reader')}.holds(${value})) { ${otherwise} }`;
  const moment = model.type.kind === 'date' ? ', state' : '';
  return emitRead(
    `${code.ref(reader, 'reader')}.read(${value}, ${mode.source === 'text'}${moment})`,
    value,
    otherwise,
    scope,
  );
}
