import { synchronous } from '../../declaration/eventually.js';
import { kindOf } from '../../declaration/model/kinds.js';
import type { ListType } from '../../declaration/model/value-model.js';
import { valuesWithin } from '../../declaration/model/walk.js';
import { demand } from '../../declaration/problems.js';
import type { Constraint, ConstraintOptions, ValueAt } from '../../declaration/typing/decorator-types.js';
import { demandBoolean } from '../kit/argument-checks.js';
import { defineFactory } from '../kit/define-built-in.js';
import { ValueKeys } from './value-keys.js';

/** The type of the elements of a class's list, or `unknown` where there is no class to look at. */
export type ElementAt<Owner, Key> =
  ValueAt<Owner, Key> extends readonly (infer Element)[] ? NonNullable<Element> : unknown;

/** A constraint for a list, whose options may take one of its elements. */
export type ListConstraint<Name extends string, Element, Target, Key> = Constraint<
  Name,
  { within: readonly (Element | null | undefined)[] },
  Target
> &
  // Never called: it lets the compiler infer the field on which the decorator is declared.
  ((target: Target, key: Key, place: never, unused: never) => void);

type Selector = (element: unknown) => unknown;

// Up to this length, comparing each element with the others is faster than a set.
const SHORT_LIST = 16;

function isPlain(value: unknown): boolean {
  return typeof value !== 'object' && !Number.isNaN(value);
}

/** The index of each value that equals an earlier one. */
function* repeatsIn(values: readonly unknown[], holder: object): Generator<number, void> {
  // Numbers and bigints go in as text too: their hashes have no seed, so a client could make them all collide.
  const keys = new ValueKeys(holder);
  const seen = new Set<string>();
  for (let index = 0; index < values.length; index++) {
    if (seen.size === seen.add(keys.keyOf(values[index])).size) yield index;
  }
}

function areDistinct(values: readonly unknown[], holder: object): boolean {
  if (values.length < 2) return true;
  if (values.length <= SHORT_LIST && values.every(isPlain)) {
    return values.every((value, index) => !values.includes(value, index + 1));
  }
  return repeatsIn(values, holder).next().done === true;
}

function selected(element: unknown, by: Selector): unknown {
  if (element === null || element === undefined) return element;
  return synchronous(by(element), "@UniqueElements's by returned a promise. Make it synchronous, or use @Assert.");
}

/**
 * No two elements of the list are equal by value: key order does not matter, and dates are compared by instant. With
 * `by`, its results are compared instead; it is never called with a null element. With `reportEach`, each repeat is
 * reported at its own index. It takes linear time. Null and absent pass.
 */
export const UniqueElements = defineFactory<
  <Owner = unknown, Key extends PropertyKey = PropertyKey, Element = ElementAt<Owner, Key>>(
    options?: { by?: (element: Element) => unknown; reportEach?: boolean } & ConstraintOptions<Owner>,
  ) => ListConstraint<'UniqueElements', Element, Owner, Key>
>({
  name: 'UniqueElements',
  accepts: ['list'],
  message: { default: 'must only contain unique elements', each: 'must not repeat an earlier element' },
  options: ['by', 'reportEach'],
  prepare({ type }, _args: [], { by, reportEach = false }: { by?: Selector; reportEach?: boolean }) {
    demand(by === undefined || typeof by === 'function', 'by must be a function, as in (item) => item.sku.');
    demandBoolean('reportEach', reportEach);
    const compared = (list: unknown[]): unknown[] => (by ? list.map((each) => selected(each, by)) : list);
    const { element } = type as ListType;
    const bindsAsSent =
      /^(?:string|number|boolean)$/.test(element.type.kind) &&
      !element.trim &&
      !element.letterCase &&
      !element.rules.some((rule) => rule.reader);
    // Objects that are sent alike can still differ in a default, such as a fresh id.
    const mayDifferOnceBound = valuesWithin(element).some((each) => kindOf(each.type) === 'object');
    return {
      test: (list: unknown[]) => areDistinct(compared(list), list),
      ...(reportEach && { variant: 'each', offenders: (list: unknown[]) => repeatsIn(compared(list), list) }),
      jsonSchema: () => (mayDifferOnceBound ? undefined : { uniqueItems: true }),
      exactSchema: !by && bindsAsSent,
    };
  },
});
