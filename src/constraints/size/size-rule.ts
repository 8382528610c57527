// What `Size` and `Length` share.
import { countOf } from '../../binding/shapes.js';
import type { Params, RuleBody, Wording } from '../../declaration/model/rule-body.js';
import type { ValueType } from '../../declaration/model/value-model.js';
import { demand } from '../../declaration/problems.js';

/** At least one of the two bounds. Both are inclusive. */
export type SizeBounds = { min: number; max?: number } | { min?: number; max: number };

interface Measure {
  readonly keyword: string;
  atLeast(min: number): (value: never) => boolean;
  atMost(max: number): (value: never) => boolean;
}

function countCodePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; count++) at += (text.codePointAt(at) as number) > 0xffff ? 2 : 1;
  return count;
}

// A code point is one or two units of `length`, which therefore decides most cases by itself.
const STRING: Measure = {
  keyword: 'Length',
  atLeast: (min) => (text: string) =>
    text.length >= 2 * min - 1 || (text.length >= min && countCodePoints(text) >= min),
  atMost: (max) => (text: string) => text.length <= max || (text.length <= 2 * max && countCodePoints(text) <= max),
};

const LIST: Measure = {
  keyword: 'Items',
  atLeast: (min) => (list: unknown[]) => list.length >= min,
  atMost: (max) => (list: unknown[]) => list.length <= max,
};

const RECORD: Measure = {
  keyword: 'Properties',
  atLeast: (min) => (record: object) => countOf(record) >= min,
  atMost: (max) => (record: object) => countOf(record) <= max,
};

export function sizeWording(noun: string): Wording {
  return {
    default: `${noun} must be between {min} and {max}`,
    min: `${noun} must be at least {min}`,
    max: `${noun} must be at most {max}`,
  };
}

export function demandCount(name: string, count: unknown): void {
  demand(Number.isSafeInteger(count) && (count as number) >= 0, `${name} must be a whole number, 0 or more.`);
}

function lengthSql(column: string, { min, max }: SizeBounds): string {
  if (min === undefined) return `char_length(${column}) <= ${max}`;
  return max === undefined ? `char_length(${column}) >= ${min}` : `char_length(${column}) BETWEEN ${min} AND ${max}`;
}

/** Checks the bounds, and returns the `params` and the variant for the message. */
export function readBounds({ min, max }: SizeBounds): { params: Params; variant: string } {
  demand(min !== undefined || max !== undefined, 'has no bound. Give it min, max or both, as in { max: 30 }.');
  if (min !== undefined) demandCount('min', min);
  if (max !== undefined) demandCount('max', max);
  if (min === undefined) return { params: { max }, variant: 'max' };
  if (max === undefined) return { params: { min }, variant: 'min' };
  demand(min <= max, `has min ${min} above max ${max}, so nothing passes. Swap them.`);
  return { params: { min, max }, variant: 'default' };
}

export function sizeRule({ kind }: ValueType, bounds: SizeBounds): RuleBody {
  const { min, max } = bounds;
  const { params, variant } = readBounds(bounds);
  const measure = kind === 'string' ? STRING : kind === 'list' ? LIST : RECORD;
  return {
    params,
    variant,
    shown: min === undefined ? { min: '0' } : max === undefined ? { max: '∞' } : {},
    jsonSchema: () =>
      Object.fromEntries(Object.entries(params).map(([name, bound]) => [name + measure.keyword, bound])),
    exactSchema: true,
    sql: (column) => (kind === 'string' ? lengthSql(column, bounds) : undefined),
    ...(max !== undefined && { limit: measure.atMost(max) }),
    ...(min && { test: measure.atLeast(min), shallow: true }),
  };
}
