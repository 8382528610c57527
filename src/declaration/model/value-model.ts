// A field or a parameter once it has been read and checked: its type, its rules and how it is bound.
import type { Class } from '../class.js';
import type { RequestContext } from './constraint-context.js';
import type { Group } from './groups.js';
import type { RuleBody, TimeFormat, Wording } from './rule-body.js';
import type { Violation } from './violation.js';

export type ScalarKind = 'string' | 'number' | 'boolean' | 'bigint' | 'date';

/** How a deep `PartialType` makes a nested class partial. */
export interface Partiality {
  /** Whether a rule stays on the field that holds a nested DTO. Throws if the user must choose. */
  keeps(rule: Rule): boolean;
  /** Equal for two partialities that produce the same models. */
  readonly key: string;
  /** A `ClassModel`, whose own nested classes are partial too. */
  modelOf(target: Class): unknown;
}

export interface DtoType {
  readonly kind: 'dto';
  readonly target: Class;
  /** The groups that `@Valid` switches on inside the value. */
  readonly groups: readonly Group[];
  readonly partiality?: Partiality | undefined;
}

/** The keys under which a client can send a field. */
export interface FieldKeys {
  /** Its main name. */
  readonly wireName: string;
  readonly aliases: readonly string[];
  readonly ignoresKeyCase: boolean;
}

/** How one variant of a union reads the tag. */
export interface VariantTag {
  readonly keys: FieldKeys;
  /** The variant's own declaration of the tag, if it has one. */
  readonly field: FieldModel | undefined;
  /** That field's default, if it is bound. */
  readonly defaultValue: unknown;
  readonly needsPlainText: boolean;
}

export interface UnionType {
  readonly kind: 'union';
  /** Empty where a function picks the variant. */
  readonly tag: string;
  readonly tagOn: 'value' | 'owner' | 'function';
  /** The user's function from a raw object to the name of its variant. */
  readonly pick?: ((input: object) => unknown) | undefined;
  readonly variants: ReadonlyMap<string, Class>;
  /** The class for any other tag that is a string or a number. */
  readonly otherwise?: Class | undefined;
  readonly groups: readonly Group[];
  /** It is read on demand, as a variant may contain this union. */
  tagOf(variant: Class): VariantTag;
}

export interface ListType {
  readonly kind: 'list';
  readonly element: ValueModel;
}

export interface RecordType {
  readonly kind: 'record';
  readonly element: ValueModel;
  readonly key: ValueModel;
}

export interface TupleType {
  readonly kind: 'tuple';
  readonly elements: readonly ValueModel[];
}

export type Literal = string | number | boolean | null;

export function isLiteral(choice: unknown): choice is Literal {
  return choice === null || ['string', 'number', 'boolean'].includes(typeof choice);
}

export interface EitherType {
  readonly kind: 'either';
  /** The types and literals, in the order in which they were written. */
  readonly choices: readonly (ValueModel | Literal)[];
  /** The choices that are types. No two are of one kind, and none is an `either`. */
  readonly branches: readonly ValueModel[];
  readonly literals: readonly Literal[];
}

export interface ResultType {
  readonly kind: 'result';
  readonly inner: ValueModel;
}

export interface ScalarType {
  readonly kind: ScalarKind;
  /** The date and time formats that a string's constraints name. */
  readonly timeFormats?: readonly TimeFormat[];
}

/** A class without rules, whose instances `@Convert` makes. */
export interface ClassInstanceType {
  readonly kind: 'instance';
  readonly target: Class;
}

/** Every kind of type. Each phase has a table with these keys, so a kind that one of them lacks does not compile. */
export interface TypeByKind extends Record<ScalarKind, ScalarType> {
  any: { readonly kind: 'any' };
  file: { readonly kind: 'file' };
  instance: ClassInstanceType;
  dto: DtoType;
  union: UnionType;
  list: ListType;
  record: RecordType;
  tuple: TupleType;
  either: EitherType;
  result: ResultType;
}

export type Kind = keyof TypeByKind;
export type ValueType = TypeByKind[Kind];

/** What it takes to turn a failure into a violation. */
export interface Reportable {
  readonly name: string;
  readonly code: string;
  readonly wording: Wording;
  /** The user's own message. */
  readonly message?: string | ((violation: Violation, context: { readonly locale: string }) => string) | undefined;
  readonly params?: RuleBody['params'];
  readonly shown?: RuleBody['shown'];
  readonly variant?: RuleBody['variant'];
  readonly cause?: RuleBody['cause'];
  readonly offenders?: RuleBody['offenders'];
  readonly payload?: unknown;
  /** `shown`, for text that depends on the language. `words` returns another of the library's messages in that. */
  shownIn?(locale: string, words: (source: Reportable, variant: string) => string): RuleBody['shown'];
  readonly isUserDefined?: boolean | undefined;
  /** Its parameters are not known in advance, as with a user's rule. */
  readonly open?: boolean;
}

export interface RuleOptions extends Reportable {
  /** Never empty. */
  readonly groups: readonly Group[];
  readonly applyIf: ((owner: never, context: RequestContext) => unknown) | undefined;
  /** The decorator's place among those of its member or class. */
  readonly position: number;
}

export interface Rule extends Readonly<RuleBody>, RuleOptions {
  readonly asksAboutAbsent?: boolean;
}

export interface ValueModel {
  readonly type: ValueType;
  readonly rules: readonly Rule[];
  /** Where the violations from inside a list, record or object sort among those of `rules`. */
  readonly contentsPosition: number;
  readonly trim: boolean;
  readonly letterCase: 'lower' | 'upper' | undefined;
  readonly emptyAsAbsent: boolean;
  readonly emptyAsNull: boolean;
  /** What the input is bound as before `@Convert` makes this value of it. */
  readonly from?: ValueModel | undefined;
}

/** How a value's strings are normalised before its checks, and what an empty string means. */
export type Normalization = Pick<ValueModel, 'trim' | 'letterCase' | 'emptyAsAbsent' | 'emptyAsNull'>;

export const NO_NORMALIZATION: Normalization = {
  trim: false,
  letterCase: undefined,
  emptyAsAbsent: false,
  emptyAsNull: false,
};

/** A field, a handler's parameter or the root of a validation. */
export interface InputModel extends ValueModel {
  /** `Class.field`, for the programmer. */
  readonly place: string;
  readonly wireName: string;
  readonly label: string | undefined;
  /** Runs every `@Convert` of the input, from top to bottom. */
  readonly convert: ((raw: unknown) => unknown) | undefined;
  /** The inverse conversion: `@Convert`'s option `to`. */
  readonly convertBack: ((value: unknown) => unknown) | undefined;
  readonly split: string | undefined;
  /** What is suspect in its declaration. Each names its place. */
  readonly warnings: readonly string[];
}

export interface FieldModel extends InputModel, FieldKeys {
  readonly key: string;
  /** A sent null counts as not sent. */
  readonly nullAsAbsent: boolean;
  readonly access: 'field' | 'getter' | 'method';
  /** It has `@Unbound`, and other decorators or none. Its rules do not run on input. */
  readonly unbound: 'with rules' | 'alone' | undefined;
  /** The groups of its `@OnlyInGroups`. Unless the caller opens one of them, the field is neither read nor sent. */
  readonly onlyInGroups: readonly Group[] | undefined;
  /** For a getter or method: where its rules report, if the user says. */
  readonly reportOn: ReadonlyMap<Rule, readonly string[]>;
  /** The class whose default for this field a `PartialType` dropped. */
  readonly defaultDroppedFrom: Class | undefined;
}

/** Whether the member is read from the input: a field, unless it has `@Unbound`. */
export function isBound({ access, unbound }: FieldModel): boolean {
  return access === 'field' && !unbound;
}

/** Whether `@OnlyInGroups` lets the field be read and sent while these groups are open. */
export function isOpen(
  { onlyInGroups }: Pick<FieldModel, 'onlyInGroups'>,
  openGroups: ReadonlySet<Group> | undefined,
): boolean {
  return onlyInGroups === undefined || onlyInGroups.some((group) => openGroups?.has(group));
}

/** A field, reached from a class through none or more nested ones. */
export interface FieldPath {
  readonly chain: readonly FieldModel[];
  /** The last of the chain. */
  readonly field: FieldModel;
  /** The dotted path on the wire. */
  readonly wireName: string;
  /** How a message refers to it: its label, else its path on the wire. */
  readonly label: string;
}
