// The decorators that say how a field is read, and add no rule.
import type { Group } from '../model/groups.js';
import type { FieldDecorator } from '../typing/decorator-types.js';
import type { Given } from '../typing/type-requirements.js';
import { decoratorFrom } from './decorator.js';
import type { Bound, ComposedReference, FieldType, RecordReference, UnionReference } from './type-reference.js';

/** The field may be narrower than what is bound (an enum for `String`), or wider (an interface for a DTO), at any depth. */
type Matches<Type> =
  unknown extends Bound<Type>
    ? unknown
    : true extends HasBranches<Type>
      ? { binds: Bound<Type> }
      : { plainly: Bound<Type>; any: [{ within: Bound<Type> }, { holds: Bound<Type> }, ...Inside<Type>] };

/** Such a type may bind several kinds of value, and the field must have room for each. */
type HasBranches<Type> = Type extends ComposedReference
  ? true
  : Type extends readonly (infer Element)[] | RecordReference<infer Element>
    ? FieldType extends Element
      ? false
      : HasBranches<Element>
    : Type extends UnionReference<unknown, infer Otherwise>
      ? [Otherwise] extends [never]
        ? false
        : true
      : false;

type Inside<Type> = Type extends readonly (infer Element)[]
  ? [{ all: ['list', { each: Matches<Element> }] }]
  : Type extends RecordReference<infer Element>
    ? [{ all: ['record' | 'object', { each: Matches<Element> }] }]
    : [];

/** The compiler prints `_Fix` with this name when it is given anything else. */
type Lazy<Type, _Fix = 'Write @Valid(() => Type)'> = () => Type;

/** A string, a union with one, or lists and records that end in those. An object may be what `@Convert` makes of one. */
type Text<Deeper = 'string'> = {
  any: ['string', { some: string }, 'object', { all: ['list' | 'record', { each: Deeper }] }];
};

/**
 * Binds the field as this type, or with no argument as the type that TypeScript emitted.
 * `groups` are switched on inside the nested value.
 */
export function Valid<const Type extends FieldType = ObjectConstructor>(
  type?: Lazy<Type>,
  options?: { groups?: readonly Group[] },
): FieldDecorator<'Valid', Matches<Type>> {
  return decoratorFrom(arguments, { kind: 'setting', name: 'Valid', args: [type, options] });
}

/** The field's name on the wire: in the input, in paths, in messages and in schemas. */
export function JsonProperty(name: string): FieldDecorator<'JsonProperty'> {
  return decoratorFrom(arguments, { kind: 'setting', name: 'JsonProperty', args: [name] });
}

/**
 * Further names on input. Replies and schemas use the main name, and a violation the one that was sent. A guard sees
 * the keys as they were sent, so a field that a guard reads must have no alias.
 */
export function JsonAlias(...names: [string, ...string[]]): FieldDecorator<'JsonAlias'> {
  return decoratorFrom(arguments, { kind: 'setting', name: 'JsonAlias', args: [names] });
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

/**
 * Unless one of these groups is on, the field is not read from input, and is not sent by `@Returns` or `serialize`.
 * Only the option `groups`, `@Validated`, `@Returns` and `resolveGroups` open it. Its key then counts as unknown.
 */
export function OnlyInGroups(...groups: [Group, ...Group[]]): FieldDecorator<'OnlyInGroups'> {
  return decoratorFrom(arguments, { kind: 'setting', name: 'OnlyInGroups', args: [groups] });
}

/** Trims a string, or each string of a list or record, before its checks. `false` exempts the field from `@Conventions`. */
export function Trim(isOn: boolean = true): FieldDecorator<'Trim', Text<Text<Text>>> {
  return decoratorFrom(arguments, { kind: 'setting', name: 'Trim', args: isOn === false ? [false] : [] });
}

/** Puts a string, or each string of a list or record, in lower case before its checks, whatever the locale. */
export function ToLowerCase(): FieldDecorator<'ToLowerCase', Text<Text<Text>>> {
  return decoratorFrom(arguments, { kind: 'setting', name: 'ToLowerCase', args: [] });
}

/** Puts a string, or each string of a list or record, in upper case before its checks, whatever the locale. */
export function ToUpperCase(): FieldDecorator<'ToUpperCase', Text<Text<Text>>> {
  return decoratorFrom(arguments, { kind: 'setting', name: 'ToUpperCase', args: [] });
}

/** `""` counts as a sent null, so that a form can clear the field. With `@Trim`, so does white space alone. */
export function EmptyAsNull(): FieldDecorator<'EmptyAsNull'> {
  return decoratorFrom(arguments, { kind: 'setting', name: 'EmptyAsNull', args: [] });
}

/**
 * `""` counts as not sent, as an untouched form input means it. With `@Trim`, so does white space alone. `false` exempts
 * the field from `@Conventions`.
 */
export function EmptyAsAbsent(isOn: boolean = true): FieldDecorator<'EmptyAsAbsent'> {
  return decoratorFrom(arguments, { kind: 'setting', name: 'EmptyAsAbsent', args: isOn === false ? [false] : [] });
}

/** Splits text into the elements of a list, for `?ids=1,2,3`. Repeated keys are each split, and joined into one list. */
export function Split(
  separator: string = ',',
): FieldDecorator<'Split', { any: ['list', { some: readonly unknown[] }, 'object'] }> {
  return decoratorFrom(arguments, { kind: 'setting', name: 'Split', args: [separator] });
}

/**
 * Binds and checks the input as `from`, and once that has passed its built-in rules, makes the field's value of it.
 * `to` is the inverse conversion, for `@Returns`. Null and absent are not converted, `undefined` means absent, and a throw is a
 * `Type` violation.
 */
export function Convert<const From extends FieldType, Result>(
  convert: (value: Given<Bound<From>>) => Result,
  options: { from: () => From; to?: (value: Given<Result>) => Bound<From> },
): FieldDecorator<'Convert', { gives: Given<Result> }>;
/** The same on the raw value, before any check. Several on a field run from top to bottom. */
export function Convert<Raw = unknown>(convert: (raw: Raw) => unknown): FieldDecorator<'Convert'>;
export function Convert(convert: unknown, options?: unknown): unknown {
  return decoratorFrom(arguments, { kind: 'setting', name: 'Convert', args: [convert, options] });
}
