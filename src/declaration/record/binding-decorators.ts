// The decorators that say how a field is read, and add no rule.
import type { Group } from '../model/groups.js';
import type { FieldDecorator } from '../typing/decorator-types.js';
import { decoratorFrom } from './decorator.js';
import type { Bound, RecordReference, TypeReference } from './type-reference.js';

/** The field may be narrower than what is bound (an enum for `String`), or wider (an interface for a DTO), at any depth. */
type Matches<Type> =
  unknown extends Bound<Type> ? unknown : { any: [{ within: Bound<Type> }, { holds: Bound<Type> }, ...Inside<Type>] };

type Inside<Type> = Type extends readonly (infer Element)[]
  ? [{ all: ['list', { each: Matches<Element> }] }]
  : Type extends RecordReference<infer Element>
    ? [{ all: ['record' | 'object', { each: Matches<Element> }] }]
    : [];

/** A string, or lists and records that end in strings. */
type Text<Deeper = 'string'> = { any: ['string', { all: ['list' | 'record', { each: Deeper }] }] };

/**
 * Binds the field as this type, or with no argument as the type that TypeScript emitted.
 * `groups` are switched on inside the nested value.
 */
export function Valid<const Type extends TypeReference = ObjectConstructor>(
  type?: () => Type,
  options?: { groups?: readonly Group[] },
): FieldDecorator<'Valid', Matches<Type>> {
  return decoratorFrom(arguments, { kind: 'setting', name: 'Valid', args: [type, options] });
}

/** The field's name on the wire: in the input, in paths, in messages and in schemas. */
export function JsonProperty(name: string): FieldDecorator<'JsonProperty'> {
  return decoratorFrom(arguments, { kind: 'setting', name: 'JsonProperty', args: [name] });
}

/** The field's name for people: `{label}` in messages, how other fields' messages refer to it, and `title` in schemas. */
export function Label(label: string): FieldDecorator<'Label'> {
  return decoratorFrom(arguments, { kind: 'setting', name: 'Label', args: [label] });
}

/**
 * The field is never read from input, as an entity's id or a role must not be. It keeps its default, and its key counts
 * as unknown. Its other decorators hold in `findViolations` only, and make it `readOnly` in schemas.
 */
export function Unbound(): FieldDecorator<'Unbound'> {
  return decoratorFrom(arguments, { kind: 'setting', name: 'Unbound', args: [] });
}

/** Trims a string, or each string of a list or record, before its checks. */
export function Trim(): FieldDecorator<'Trim', Text<Text<Text>>> {
  return decoratorFrom(arguments, { kind: 'setting', name: 'Trim', args: [] });
}

/** `""` counts as not sent, as an untouched form input means it. With `@Trim`, so does white space alone. */
export function EmptyAsAbsent(): FieldDecorator<'EmptyAsAbsent'> {
  return decoratorFrom(arguments, { kind: 'setting', name: 'EmptyAsAbsent', args: [] });
}

/** Splits text into the elements of a list, for `?ids=1,2,3`. Repeated keys are each split, and joined into one list. */
export function Split(separator: string = ','): FieldDecorator<'Split', 'list'> {
  return decoratorFrom(arguments, { kind: 'setting', name: 'Split', args: [separator] });
}

/**
 * Replaces a raw value that is not null or absent, before the type check. Returning `undefined` means absent.
 * If it throws, that is a `Type` violation.
 */
export function Convert<Raw = unknown>(convert: (raw: Raw) => unknown): FieldDecorator<'Convert'> {
  return decoratorFrom(arguments, { kind: 'setting', name: 'Convert', args: [convert] });
}
