// The classes that class-transformer makes of a field's value.
import type { Expression, Node } from 'typescript';
import { ts } from '../../source/compiler.js';
import { unwrapped } from '../../source/read/syntax.js';
import type { Classes, Dto, Field } from '../read/classes.js';
import { elementsOf, functionOf, propertiesOf, returnValueOf } from '../read/constants.js';
import { emittedName, typeOf } from '../read/declared-type.js';
import type { Mark } from '../read/marks.js';

export interface Variants {
  readonly tag: Expression;
  readonly subTypes: readonly { readonly name: Expression; readonly value: Expression }[];
}

/** What `@Type` names. `undefined` if there is no `@Type`, or if it picks by the input. */
export function typeNamedBy(mark: Mark | undefined, field: Field): Node | undefined {
  if (mark?.name !== 'Type') return undefined;
  const [given] = mark.args;
  if (!given) return emittedName(field.node);
  const picker = functionOf(given);
  const result = picker && returnValueOf(picker);
  const node = result && unwrapped(result);
  return node && (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) ? node : undefined;
}

/** The `discriminator` of a `@Type`. */
export function variantsOf(mark: Mark | undefined): Variants | undefined {
  const discriminator = propertiesOf(mark?.options.get('discriminator'));
  const tag = discriminator?.get('property');
  const subTypes = elementsOf(discriminator?.get('subTypes'))?.map((each) => {
    const properties = propertiesOf(each);
    return { name: properties?.get('name'), value: properties?.get('value') };
  });
  const isWhole = tag && subTypes?.every(({ name, value }) => name && value);
  return isWhole ? ({ tag, subTypes } as Variants) : undefined;
}

export function typeMarkIn(marks: readonly Mark[]): Mark | undefined {
  return marks.find(({ roles }) => roles.has('type'));
}

/** The classes that a field's `@Type` names, or else those that it is declared to hold. */
export function classesHeldBy(field: Field, marks: readonly Mark[], classes: Classes): Dto[] {
  const mark = typeMarkIn(marks);
  const named = typeNamedBy(mark, field);
  const names = [...(named ? [named] : []), ...(variantsOf(mark)?.subTypes.map(({ value }) => value) ?? [])];
  const held = names.flatMap((name) => classes.named(name) ?? []);
  if (held.length > 0) return held;
  const { declaration, element } = typeOf(field.node);
  return [declaration, element?.declaration].flatMap((each) => classes.declaredAt(each) ?? []);
}
