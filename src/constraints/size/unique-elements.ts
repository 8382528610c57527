import { synchronous } from '../../declaration/eventually.js';
import { kindOf } from '../../declaration/model/kinds.js';
import type { ListType } from '../../declaration/model/value-model.js';
import { valuesWithin } from '../../declaration/model/walk.js';
import { demand } from '../../declaration/problems.js';
import type { Constraint, ConstraintOptions, ValueAt } from '../../declaration/typing/decorator-types.js';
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
  // Never called: it lets the compiler tell which field the decorator stands on.
  ((target: Target, key: Key, place: never, unused: never) => void);

type Selector = (element: unknown) => unknown;

// Up to here, comparing each element with the others is faster than a set.
const SHORT_LIST = 16;

function isPlain(value: unknown): boolean {
  return typeof value !== 'object' && !Number.isNaN(value);
}

function areDistinct(values: readonly unknown[], holder: object): boolean {
  if (values.length < 2) return true;
  if (values.length <= SHORT_LIST && values.every(isPlain)) {
    return values.every((value, index) => !values.includes(value, index + 1));
  }
  // Numbers and bigints go in as text too: their hashes have no seed, so a client could make them all collide.
  const keys = new ValueKeys(holder);
  const seen = new Set<string>();
  return values.every((value) => seen.size < seen.add(keys.keyOf(value)).size);
}

function selected(element: unknown, by: Selector): unknown {
  if (element === null || element === undefined) return element;
  return synchronous(by(element), "@UniqueElements's by returned a promise. Make it synchronous, or use @Assert.");
}

/**
 * No two elements of the list are equal by value: key order does not matter, and dates go by instant. With `by`, no two
 * give an equal result; it never gets a null element. It takes linear time. Null and absent pass.
 */
export const UniqueElements = defineFactory<
  <Owner = unknown, Key extends PropertyKey = PropertyKey, Element = ElementAt<Owner, Key>>(
    options?: { by?: (element: Element) => unknown } & ConstraintOptions<Owner>,
  ) => ListConstraint<'UniqueElements', Element, Owner, Key>
>({
  name: 'UniqueElements',
  accepts: ['list'],
  message: 'must only contain unique elements',
  options: ['by'],
  prepare({ type }, _args: [], { by }: { by?: Selector }) {
    demand(by === undefined || typeof by === 'function', 'by must be a function, as in (item) => item.sku.');
    const { element } = type as ListType;
    const bindsAsSent =
      /^(?:string|number|boolean)$/.test(element.type.kind) &&
      !element.trim &&
      !element.letterCase &&
      !element.rules.some((rule) => rule.reader);
    // Objects that are sent alike can still differ in a default, such as a fresh id.
    const mayDifferOnceBound = valuesWithin(element).some((each) => kindOf(each.type) === 'object');
    return {
      test: by
        ? (list: unknown[]) =>
            areDistinct(
              list.map((each) => selected(each, by)),
              list,
            )
        : (list: unknown[]) => areDistinct(list, list),
      jsonSchema: () => (mayDifferOnceBound ? undefined : { uniqueItems: true }),
      exactSchema: !by && bindsAsSent,
    };
  },
});
