// The type that a field is bound to: the one that its rules demanded, and a stricter one only with a notice.
import { ts } from '../../../source/compiler.js';
import { call, type Code, code, print } from '../../code/code.js';
import { Unportable } from '../../code/unportable.js';
import { constantOf } from '../../read/constants.js';
import { type DeclaredKind, type DeclaredType, emittedNode, typeOf } from '../../read/declared-type.js';
import { isSet, type Mark, sourceBehind } from '../../read/marks.js';
import { isActive } from '../../read/profile.js';
import { typeMarkIn, typeNamedBy } from '../../usage/nested.js';
import { conditionsIn } from './conditions.js';
import { CAUTION, type FieldContext } from './field-context.js';
import { nestedClassOf, noteUnknownValues } from './nested-class.js';
import { checksKind, kindDemandedBy } from './rule-kinds.js';

export interface BoundType {
  readonly kind: DeclaredKind | 'dto';
  /** The type argument of `@Valid`. */
  readonly reference: Code;
  readonly element?: BoundType;
  /** The value contains a DTO, which binding instantiates in place of `@Type`. */
  readonly isNested?: boolean;
}

export const ANY: BoundType = { kind: 'any', reference: ['Object'] };

const REFERENCES: Partial<Record<DeclaredKind, Code>> = {
  string: ['String'],
  number: ['Number'],
  boolean: ['Boolean'],
  date: ['Date'],
  object: print(call('recordOf', ['Object'])),
};

function plain(kind: DeclaredKind): BoundType {
  return kind === 'list' ? listOf(ANY) : { kind, reference: REFERENCES[kind] ?? ANY.reference };
}

function listOf(element: BoundType): BoundType {
  return { kind: 'list', reference: code`[${element.reference}]`, element };
}

function kindsDemandedBy(marks: readonly Mark[]): DeclaredKind[] {
  return [...new Set(marks.map(kindDemandedBy))].filter((kind) => kind !== 'any');
}

function runsInEveryUse({ uses }: FieldContext, marks: readonly Mark[]): boolean {
  return uses.every(({ profile }) => marks.some((mark) => isActive(mark, profile)));
}

/** The kind that `@Type`, or implicit conversion, turns a value or each of its elements into. */
export function convertedKind({ field, marks, uses }: FieldContext): DeclaredKind | undefined {
  const mark = typeMarkIn(marks);
  const isImplicit = !mark && uses.some(({ profile }) => profile.enableImplicitConversion) && emittedNode(field.node);
  const name =
    isImplicit || mark?.args.length === 0 ? typeOf(field.node).kind : typeNamedBy(mark, field)?.getText().toLowerCase();
  return ['string', 'number', 'boolean', 'date'].find((kind) => kind === name) as DeclaredKind | undefined;
}

/** For a value whose type no rule checked. Text stays text, since the handler may count on that. */
function uncheckedType(context: FieldContext, { kind }: DeclaredType, what: string): BoundType {
  const isConverted = convertedKind(context) === kind;
  const isPlain = kind === 'string' || isConverted || (!context.hasText && (kind === 'number' || kind === 'boolean'));
  const wasChecked = context.isTypedAlready || context.active.some((mark) => checksKind(mark, kind));
  if (isPlain && !context.hasInstances) {
    if (!wasChecked)
      context.notice('now-typed', `No rule checked the type of ${what}. What is not a ${kind} is now refused.`);
    return plain(kind);
  }
  if (kind !== 'any' && !wasChecked)
    context.notice(
      'unchecked',
      `No rule checked the type of ${what}, and Object keeps it so. Give @Valid the real type to have it checked.`,
    );
  return ANY;
}

/** `undefined` if the rules and the declaration disagree, which only the bridge can keep. */
function checkedType(
  context: FieldContext,
  marks: readonly Mark[],
  declared: DeclaredType,
  what: string,
): BoundType | undefined {
  const [kind, other] = kindsDemandedBy(marks);
  if (!kind) return uncheckedType(context, declared, what);
  if (other || (declared.kind !== 'any' && declared.kind !== kind)) return undefined;
  if (
    !context.isTypedAlready &&
    !runsInEveryUse(
      context,
      marks.filter((mark) => kindDemandedBy(mark) === kind),
    )
  ) {
    context.notice('now-typed', `Only some groups checked the type of ${what}. Now all do.`);
  }
  return plain(kind);
}

function nestedType(context: FieldContext, declared: DeclaredType, isList: boolean): BoundType | undefined {
  const nested = context.active.filter(({ roles }) => roles.has('nested'));
  if (nested.length === 0) return undefined;
  const reference = nestedClassOf(context);
  noteUnknownValues(context, reference !== undefined);
  if (!reference && nested.some(({ name }) => !name))
    throw new Unportable('a decorator of your own looks inside it, and its type names no class');
  if (declared.element?.kind === 'list') throw new Unportable('it is a list of lists of nested objects');
  const held = (isList ? declared.element?.kinds : declared.kinds) ?? ['any'];
  if (!reference && !held.some((kind) => ['object', 'list', 'any'].includes(kind))) return undefined;
  if (!runsInEveryUse(context, nested)) context.notice('nested', 'Only some groups looked inside it. Now all do.');
  // With no class to look into, `@ValidateNested` still refuses what is not an object.
  const isNested = reference !== undefined;
  const dto: BoundType = reference ? { kind: 'dto', reference, isNested } : plain('object');
  if (isList) return { ...listOf(dto), isNested };
  const isConditional = conditionsIn(context.active, context.field.key).others.length > 0;
  const taken = declared.kinds.filter((kind) => isConditional || ['object', 'list', 'any'].includes(kind));
  const isOpen = declared.kinds.length === 1 && declared.kind === 'any';
  const kinds =
    isOpen && (reference || !kindsDemandedBy(context.active).includes('object'))
      ? (['object', 'list'] as const)
      : taken;
  if (kinds.length <= 1 && kinds[0] !== 'list') return dto;
  const branches = kinds.map(
    (kind) => (kind === 'object' ? dto : kind === 'list' ? listOf(dto) : plain(kind)).reference,
  );
  return { kind: 'any', reference: print(call('eitherOf', branches)), isNested };
}

/** For a field that is declared as something else than its nested class, such as an ORM's type for JSON. */
function withNeverCast(context: FieldContext, type: BoundType): BoundType {
  context.notice(
    'cast',
    'Its declared type does not describe the class that it is bound to. Declare it as that class, and take out `as never`.',
  );
  return { ...type, reference: code`${type.reference} as never` };
}

export function boundTypeOf(context: FieldContext): BoundType {
  const { field, active, hasJson, hasInstances, caution } = context;
  const declared = typeOf(field.node);
  const each = active.filter((mark) => isSet(mark, 'each'));
  const whole = active.filter((mark) => !each.includes(mark));
  const [wholeKind = 'list', otherKind] = kindsDemandedBy(whole);
  const saysList = kindsDemandedBy(whole).includes('list');
  const isList = saysList || declared.kind === 'list';
  const listed = (type: BoundType): BoundType => {
    const wasChecked =
      saysList || context.isTypedAlready || active.some((mark) => !mark.name && /\bIsArray\(/.test(sourceBehind(mark)));
    const outcome =
      hasJson && context.settings.coerceJson
        ? 'now becomes a list of one in a request. A direct call refuses it'
        : 'is now refused';
    if (type.kind === 'list' && !wasChecked && (hasJson || hasInstances))
      context.notice('lone-value', `A lone value passed in place of the list, and ${outcome}.`);
    return type;
  };

  const nested = nestedType(context, declared, isList);
  if (nested) return listed(caution >= CAUTION.untyped ? withNeverCast(context, nested) : nested);
  if (caution >= CAUTION.untyped || active.some(({ isOpaque }) => isOpaque)) return ANY;
  // No client is there to fix a value, such as a setting, that its condition kept from being checked.
  if (hasInstances && conditionsIn(active, field.key).others.length > 0) return ANY;
  if (!isList)
    return declared.kind === 'any' && each.length > 0
      ? ANY
      : (checkedType(context, active, declared, 'its value') ?? ANY);
  if (wholeKind !== 'list' || otherKind || (declared.kind !== 'list' && declared.kind !== 'any')) return ANY;
  if (!saysList && (hasInstances || kindsDemandedBy(each).length === 0))
    return uncheckedType(context, declared, 'its value');
  return listed(
    listOf(checkedType(context, each, declared.element ?? { kind: 'any', kinds: [] }, 'its elements') ?? ANY),
  );
}

/** Whether `@Valid` need not name the type, since every compiler emits it. A class may be lost to an import cycle. */
export function isEmitted({ field: { node } }: FieldContext, { kind }: BoundType): boolean {
  if (!node.type)
    return (
      ts.isPropertyDeclaration(node) && node.initializer !== undefined && typeof constantOf(node.initializer) === kind
    );
  return node.type.getText() === (kind === 'date' ? 'Date' : kind) && kind !== 'any' && kind !== 'object';
}
