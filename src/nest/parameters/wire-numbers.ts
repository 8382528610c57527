// GraphQL hands over an `ID` as text, and gRPC an `int64` as a `Long` object or as text, whatever the handler declares.
import { isPlainObject } from '../../binding/shapes.js';
import { readTextNumber } from '../../binding/text-scalars.js';
import { fieldForKey } from '../../declaration/model/field-keys.js';
import { childrenOf, classesOf, isCollection, isContainer, kindOf } from '../../declaration/model/kinds.js';
import type { ValueModel } from '../../declaration/model/value-model.js';
import { asSent, branchesOf, convertsRawValue } from '../../declaration/model/walk.js';
import { modelOf } from '../../declaration/read/read-class.js';

interface Long {
  /** The mark that the `long` package puts on its prototype, so that its copies know each other. */
  readonly __isLong__: unknown;
  toString(): string;
}

function isLong(value: unknown): value is Long {
  return typeof value === 'object' && value !== null && '__isLong__' in value && !Object.hasOwn(value, '__isLong__');
}

/** The types that a value may be sent as. */
function sentTypesOf(model: ValueModel): readonly ValueModel[] {
  return convertsRawValue(model) ? [] : branchesOf(asSent(model));
}

function modelsAt(key: string | number, { type }: ValueModel): readonly ValueModel[] {
  if (isCollection(type)) return [type.element];
  if (typeof key === 'number') return childrenOf(type).slice(key, key + 1);
  return classesOf(type).flatMap((target) => fieldForKey(modelOf(target), key) ?? []);
}

/** A number that would lose digits stays text, which a bigint or a string takes, and a number refuses. */
function scalarFor(value: string | Long, types: readonly ValueModel[]): unknown {
  const takes = (kind: string): boolean => types.some(({ type }) => kindOf(type) === kind);
  if (takes('any') || (typeof value === 'string' && takes('string'))) return value;
  const text = value.toString();
  if (takes('number')) return readTextNumber(text) ?? text;
  return takes('bigint') || takes('string') ? text : value;
}

/** A copy of the value in which each such number is spelt as JSON would spell it for its declared type. */
export function withJsonNumbers(value: unknown, models: readonly ValueModel[], depthLeft: number): unknown {
  const types = models.flatMap(sentTypesOf);
  if (types.length === 0 || depthLeft < 0) return value;
  const inside = (each: unknown, key: string | number): unknown =>
    withJsonNumbers(
      each,
      types.flatMap((type) => modelsAt(key, type)),
      depthLeft - 1,
    );
  if (typeof value === 'string' || isLong(value)) return scalarFor(value, types);
  if (!types.some(({ type }) => isContainer(type))) return value;
  if (Array.isArray(value)) return value.map(inside);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, inside(each, key)]));
}
