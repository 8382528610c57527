// The type check of a value that is not null. After it, the variable holds a scalar of its type or a raw container.
import { WRONG_TYPE } from '../../../binding/binding-rules.js';
import { lacksOffset, readJsonBigInt, readJsonDate } from '../../../binding/json-scalars.js';
import { isDate, isKeyed, isOpaque } from '../../../binding/shapes.js';
import { gatherBrackets, readTextList, readTextObject, splitText } from '../../../binding/text-containers.js';
import {
  readTextBigInt,
  readTextBoolean,
  readTextDate,
  readTextNumber,
  whyNoNumber,
} from '../../../binding/text-scalars.js';
import type { Reportable, Rule, ValueModel, ValueType } from '../../../declaration/model/value-model.js';
import { isContainer } from '../../../declaration/model/walk.js';
import { kindOf } from '../../../declaration/read/read-value.js';
import { isDto } from '../../../declaration/record/recorded.js';
import { lines } from '../code.js';
import { emitFailure, emitMistypedExit, type Scope, type Source } from '../scope.js';
import { emitIsNotPlain } from './emit-own-part.js';

const READERS: Record<Source, Partial<Record<ValueType['kind'], (raw: unknown) => unknown>>> = {
  json: { date: readJsonDate, bigint: readJsonBigInt },
  text: { date: readTextDate, bigint: readTextBigInt, number: readTextNumber, boolean: readTextBoolean },
  instance: {},
};

export function wrongType(type: ValueType, source: Source, variant?: string): Reportable {
  const expected = type.kind === 'record' || type.kind === 'any' ? 'object' : kindOf(type);
  const explain = (raw: unknown): string => {
    if (source === 'text' && !isContainer(type) && Array.isArray(raw) && raw.length > 1) return 'single';
    if (source === 'text' && expected === 'number') return whyNoNumber(raw);
    return expected === 'date' && source !== 'instance' && lacksOffset(raw) ? 'offset' : expected;
  };
  return { ...WRONG_TYPE, params: { expected }, variant: variant ?? explain };
}

/** The rule whose look-up or parser replaces the type check: one that runs whatever the owner holds. */
export function strictReader({ rules }: ValueModel, { mode }: Scope): Rule | undefined {
  return rules.find((rule) => rule.reader && !rule.applyIf && mode.groups.runs(rule));
}

function hasNoFields(value: object): boolean {
  return Array.isArray(value) || (isOpaque(value) && !isDto(value.constructor));
}

function mismatch(type: ValueType, value: string, { code }: Scope): string | undefined {
  switch (type.kind) {
    case 'any':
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
    case 'instance':
      return `!(${value} instanceof ${code.ref(type.target)})`;
    case 'list':
      return `!Array.isArray(${value})`;
    case 'record':
      return `!${code.ref(isKeyed)}(${value})`;
    default:
      return `typeof ${value} !== "object" || (${emitIsNotPlain(code, value)} && ${code.ref(hasNoFields)}(${value}))`;
  }
}

function openContainer(type: ValueType, value: string, { code, mode, slot, nesting }: Scope): string {
  const isText = mode.source === 'text';
  const split = mode.source !== 'instance' && nesting === 0 ? slot.input.split : undefined;
  if (type.kind === 'list') {
    return lines(
      isText && `${value} = ${code.ref(readTextList)}(${value}, ${isContainer(type.element.type)});`,
      split !== undefined && `${value} = ${code.ref(splitText)}(${value}, ${code.ref(split)});`,
    );
  }
  return isText && isContainer(type) ? `${value} = ${code.ref(readTextObject)}(${value});` : '';
}

function emitPlainType(type: ValueType, value: string, scope: Scope, exit: string): string {
  const { code, mode } = scope;
  const refuse = (): string =>
    `${emitFailure(scope, 'failStructurally', wrongType(type, mode.source), value)} ${emitMistypedExit(scope, exit)}`;
  const reader = READERS[mode.source][type.kind];
  if (reader) return emitRead(`${code.ref(reader)}(${value})`, value, refuse(), scope);
  const test = mismatch(type, value, scope);
  const hasFlatKeys = mode.source === 'text' && type.kind === 'record' && isContainer(type.element.type);
  return lines(
    openContainer(type, value, scope),
    test && `if (${test}) { ${refuse()} }`,
    hasFlatKeys && `${value} = ${code.ref(gatherBrackets)}(${value});`,
  );
}

function emitRead(call: string, value: string, otherwise: string, { code }: Scope): string {
  const read = code.name('read');
  return `const ${read} = ${call};\nif (${read} !== undefined) ${value} = ${read}; else { ${otherwise} }`;
}

export function emitType(model: ValueModel, value: string, scope: Scope, exit: string): string {
  const { code, mode } = scope;
  const strict = strictReader(model, scope);
  const { reader } = strict ?? model.rules.find((rule) => rule.reader) ?? {};
  // Where the rule may not apply, its look-up is only tried: what it does not know is an ordinary value of the type.
  const otherwise = strict
    ? `${emitFailure(scope, 'failStructurally', strict, value)} ${emitMistypedExit(scope, exit)}`
    : emitPlainType(model.type, value, scope, exit);
  if (!reader) return otherwise;
  if (mode.source === 'instance') return `if (!${code.ref(reader, 'reader')}.holds(${value})) { ${otherwise} }`;
  const moment = model.type.kind === 'date' ? ', state' : '';
  return emitRead(
    `${code.ref(reader, 'reader')}.read(${value}, ${mode.source === 'text'}${moment})`,
    value,
    otherwise,
    scope,
  );
}
