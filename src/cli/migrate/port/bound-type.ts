// The type that a field is bound to: the one that its rules demanded, and no stricter one without a word.
import { ts } from '../../source/compiler.js';
import { typeMarkIn, typeNamedBy } from '../plan/nested.js';
import { constantOf } from '../read/constants.js';
import { type DeclaredType, emittedNode, type Kind, typeOf } from '../read/declared-type.js';
import { isSet, type Mark } from '../read/marks.js';
import { isActive } from '../read/profile.js';
import { call, type Code, code, print } from './code.js';
import { conditionsIn } from './rules/conditions.js';
import { nestedClassOf, noteUnknownValues } from './nested-class.js';
import { kindDemandedBy } from './rules/rule-kinds.js';
import { CAUTION, type Subject, Unportable } from './subject.js';

export interface BoundType {
  readonly kind: Kind | 'dto';
  /** What `@Valid` is given. */
  readonly reference: Code;
  readonly element?: BoundType;
  /** It holds a DTO, which binding makes in place of `@Type`. */
  readonly isNested?: boolean;
}

export const ANY: BoundType = { kind: 'any', reference: ['Object'] };

const REFERENCES: Partial<Record<Kind, Code>> = {
  string: ['String'],
  number: ['Number'],
  boolean: ['Boolean'],
  date: ['Date'],
  object: print(call('recordOf', ['Object'])),
};

function plain(kind: Kind): BoundType {
  return kind === 'list' ? listOf(ANY) : { kind, reference: REFERENCES[kind] ?? ANY.reference };
}

function listOf(element: BoundType): BoundType {
  return { kind: 'list', reference: code`[${element.reference}]`, element };
}

function kindsDemandedBy(marks: readonly Mark[]): Kind[] {
  return [...new Set(marks.map(kindDemandedBy))].filter((kind) => kind !== 'any');
}

function holdsAlways({ uses }: Subject, marks: readonly Mark[]): boolean {
  return uses.every(({ profile }) => marks.some((mark) => isActive(mark, profile)));
}

/** The kind that `@Type`, or implicit conversion, turns a value or each of its elements into. */
export function convertedKind({ field, marks, uses }: Subject): Kind | undefined {
  const mark = typeMarkIn(marks);
  const isImplicit = !mark && uses.some(({ profile }) => profile.enableImplicitConversion) && emittedNode(field.node);
  const name =
    isImplicit || mark?.args.length === 0 ? typeOf(field.node).kind : typeNamedBy(mark, field)?.getText().toLowerCase();
  return ['string', 'number', 'boolean', 'date'].find((kind) => kind === name) as Kind | undefined;
}

/** For a value that no rule held to a kind. Text stays text, since the handler may count on that. */
function unverified(subject: Subject, { kind }: DeclaredType, what: string): BoundType {
  const isConverted = convertedKind(subject) === kind;
  const isPlain = kind === 'string' || isConverted || (!subject.hasText && (kind === 'number' || kind === 'boolean'));
  if (isPlain && !subject.hasInstances) {
    subject.notice('now-typed', `No rule checked the type of ${what}. What is not a ${kind} is now refused.`);
    return plain(kind);
  }
  if (kind !== 'any')
    subject.notice(
      'unchecked',
      `No rule checked the type of ${what}, and Object keeps it so. Give @Valid the real type to have it checked.`,
    );
  return ANY;
}

/** Nothing if the rules and the declaration disagree, which only the bridge can keep. */
function verified(
  subject: Subject,
  marks: readonly Mark[],
  declared: DeclaredType,
  what: string,
): BoundType | undefined {
  const [kind, other] = kindsDemandedBy(marks);
  if (!kind) return unverified(subject, declared, what);
  if (other || (declared.kind !== 'any' && declared.kind !== kind)) return undefined;
  if (
    !holdsAlways(
      subject,
      marks.filter((mark) => kindDemandedBy(mark) === kind),
    )
  ) {
    subject.notice('now-typed', `Only some groups checked the type of ${what}. Now all do.`);
  }
  return plain(kind);
}

function nestedType(subject: Subject, declared: DeclaredType, isList: boolean): BoundType | undefined {
  const nested = subject.active.filter(({ roles }) => roles.has('nested'));
  const reference = nested.length > 0 ? nestedClassOf(subject) : undefined;
  if (nested.length > 0) noteUnknownValues(subject, reference !== undefined);
  if (!reference) {
    if (nested.some(({ name }) => !name))
      throw new Unportable('a decorator of your own looks inside it, and its type names no class');
    return undefined;
  }
  if (!holdsAlways(subject, nested)) subject.notice('nested', 'Only some groups looked inside it. Now all do.');
  const dto: BoundType = { kind: 'dto', reference, isNested: true };
  if (isList) return { ...listOf(dto), isNested: true };
  if (declared.kinds.length === 1 && declared.kind !== 'any') return dto;
  const kinds = declared.kinds.length === 1 ? (['object', 'list'] as const) : declared.kinds;
  const branches = kinds.map(
    (kind) => (kind === 'object' ? dto : kind === 'list' ? listOf(dto) : plain(kind)).reference,
  );
  return { kind: 'any', reference: print(call('eitherOf', branches)), isNested: true };
}

/** For a field that is declared as something else than its nested class, such as an ORM's type for JSON. */
function pastTheCompiler(subject: Subject, type: BoundType): BoundType {
  subject.notice(
    'cast',
    'Its declared type does not describe the class that it is bound to. Declare it as that class, and take out `as never`.',
  );
  return { ...type, reference: code`${type.reference} as never` };
}

export function boundTypeOf(subject: Subject): BoundType {
  const { field, active, hasJson, hasInstances, caution } = subject;
  const declared = typeOf(field.node);
  const each = active.filter((mark) => isSet(mark, 'each'));
  const whole = active.filter((mark) => !each.includes(mark));
  const [wholeKind = 'list', otherKind] = kindsDemandedBy(whole);
  const saysList = kindsDemandedBy(whole).includes('list');
  const isList = saysList || declared.kind === 'list';
  const listed = (type: BoundType): BoundType => {
    if (type.kind === 'list' && !saysList && (hasJson || hasInstances))
      subject.notice('lone-value', 'A lone value passed in place of the list, and is now refused.');
    return type;
  };

  const nested = nestedType(subject, declared, isList);
  if (nested) return listed(caution >= CAUTION.untyped ? pastTheCompiler(subject, nested) : nested);
  if (caution >= CAUTION.untyped || active.some(({ isOpaque }) => isOpaque)) return ANY;
  // No client is there to mend a value, such as a setting, that its condition kept from being checked.
  if (hasInstances && conditionsIn(active, field.key).others.length > 0) return ANY;
  if (!isList)
    return declared.kind === 'any' && each.length > 0 ? ANY : (verified(subject, active, declared, 'its value') ?? ANY);
  if (wholeKind !== 'list' || otherKind || (declared.kind !== 'list' && declared.kind !== 'any')) return ANY;
  if (!saysList && (hasInstances || kindsDemandedBy(each).length === 0))
    return unverified(subject, declared, 'its value');
  return listed(listOf(verified(subject, each, declared.element ?? { kind: 'any', kinds: [] }, 'its elements') ?? ANY));
}

/** Whether `@Valid` need not name the type, since every compiler emits it. A class may be lost to a circular import. */
export function isEmitted({ field: { node } }: Subject, { kind }: BoundType): boolean {
  if (!node.type)
    return (
      ts.isPropertyDeclaration(node) && node.initializer !== undefined && typeof constantOf(node.initializer) === kind
    );
  return node.type.getText() === (kind === 'date' ? 'Date' : kind) && kind !== 'any' && kind !== 'object';
}
