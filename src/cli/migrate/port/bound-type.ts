// The type that a field is bound to: the one that its rules demanded, and no stricter one without a word.
import type { Node } from 'typescript';
import { ts } from '../../source/compiler.js';
import { classesHeldBy, typeMarkIn, typeNamedBy, variantsOf } from '../plan/nested.js';
import { constantOf } from '../read/constants.js';
import { type DeclaredType, emittedName, emittedNode, type Kind, typeOf } from '../read/declared-type.js';
import { isSet, type Mark } from '../read/marks.js';
import { declarationOf } from '../read/names.js';
import { isActive } from '../read/profile.js';
import { call, type Code, code, list, print } from './code.js';
import { kindDemandedBy } from './rule-kinds.js';
import { CAUTION, type Subject, Unportable } from './subject.js';

export interface BoundType {
  readonly kind: Kind | 'dto';
  /** What `@Valid` is given. */
  readonly reference: Code;
  readonly element?: BoundType;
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

function nestedClass(subject: Subject): Code | undefined {
  const { field, marks, uses, app } = subject;
  const mark = typeMarkIn(marks);
  const held = classesHeldBy(field, marks, app.classes);
  if (!held.every((dto) => subject.willHaveRules(dto))) return undefined;
  if (!mark) {
    const name = [field.node.type ?? []]
      .flat()
      .flatMap(function names(node: Node): Node[] {
        return ts.isIdentifier(node) ? [node] : node.getChildren().flatMap(names);
      })
      .find((each) => held.length > 0 && app.classes.named(each) === held[0]);
    if (name && emittedName(field.node) === name && uses.every(({ profile }) => profile.enableImplicitConversion))
      return [name];
    if (!uses.some(({ profile }) => profile.whitelist)) return undefined;
    subject.notice(
      'nested',
      `Without @Type, whitelist took every key out of its value. They are now ${name ? 'bound and checked' : 'kept, unchecked'}.`,
    );
    return name && [name];
  }
  const named = typeNamedBy(mark, field);
  const variants = variantsOf(mark);
  if (!named || mark.isOpaque || (mark.options.has('discriminator') && !variants)) {
    throw new Unportable('its @Type picks a class in a way that cannot be read');
  }
  if (variants) {
    const subTypes = variants.subTypes.map(({ name, value }) => {
      const tag = constantOf(name);
      if (typeof tag !== 'string') throw new Unportable('a name among its subTypes is not a constant string');
      return code`${/^[A-Z_]\w*$/i.test(tag) ? tag : { text: tag }}: ${value}`;
    });
    subject.notice(
      'nested',
      'A value whose tag is missing or unknown is now refused, and the tag stays on the instance.',
    );
    return print(call('unionOf', [variants.tag, code`{ ${list(subTypes)} }`]));
  }
  const declaration = declarationOf(named);
  if (app.classes.named(named) || (declaration && ts.isParameter(declaration))) return [named];
  if (declaration && ts.isClassLike(declaration))
    throw new Unportable(`the source of ${named.getText()} is not in the project`);
  return undefined;
}

function nestedType(subject: Subject, declared: DeclaredType, isList: boolean): BoundType | undefined {
  const nested = subject.active.filter(({ roles }) => roles.has('nested'));
  if (nested.length === 0) return undefined;
  if (nested.some(({ name }) => !name)) throw new Unportable('its @ValidateNested is inside a decorator of your own');
  if (/^(?:Readonly)?(?:Map|Set)\b/.test(subject.field.node.type?.getText() ?? ''))
    throw new Unportable('it is a Map or a Set of nested classes');
  const reference = nestedClass(subject);
  if (!reference) return undefined;
  if (!holdsAlways(subject, nested)) subject.notice('nested', 'Only some groups looked inside it. Now all do.');
  const dto: BoundType = { kind: 'dto', reference };
  if (isList) return listOf(dto);
  if (declared.kinds.length === 1 && declared.kind === 'any') {
    return { kind: 'any', reference: print(call('eitherOf', [dto.reference, listOf(dto).reference])) };
  }
  if (declared.kinds.length === 1) return dto;
  const branches = declared.kinds.map((kind) =>
    kind === 'object' ? dto : kind === 'list' ? listOf(dto) : plain(kind),
  );
  return {
    kind: 'any',
    reference: print(
      call(
        'eitherOf',
        branches.map((each) => each.reference),
      ),
    ),
  };
}

export function boundTypeOf(subject: Subject): BoundType {
  const { field, active, hasJson, caution } = subject;
  const declared = typeOf(field.node);
  const each = active.filter((mark) => isSet(mark, 'each'));
  const whole = active.filter((mark) => !each.includes(mark));
  const [wholeKind = 'list', otherKind] = kindsDemandedBy(whole);
  const saysList = kindsDemandedBy(whole).includes('list');
  const isList = saysList || declared.kind === 'list';
  const listed = (type: BoundType): BoundType => {
    if (type.kind === 'list' && !saysList && hasJson)
      subject.notice('lone-value', 'A lone value passed in place of the list, and is now refused.');
    return type;
  };

  const nested = nestedType(subject, declared, isList);
  if (nested) return listed(nested);
  if (caution >= CAUTION.untyped || active.some(({ isOpaque }) => isOpaque)) return ANY;
  if (!isList)
    return declared.kind === 'any' && each.length > 0 ? ANY : (verified(subject, active, declared, 'its value') ?? ANY);
  if (wholeKind !== 'list' || otherKind || (declared.kind !== 'list' && declared.kind !== 'any')) return ANY;
  if (!saysList && kindsDemandedBy(each).length === 0) return unverified(subject, declared, 'its value');
  return listed(listOf(verified(subject, each, declared.element ?? { kind: 'any', kinds: [] }, 'its elements') ?? ANY));
}

/** Whether every compiler emits this very type for the field, so that `@Valid` need not name it. A circular import can lose a class. */
export function isEmitted({ field: { node } }: Subject, { kind }: BoundType): boolean {
  if (!node.type)
    return (
      ts.isPropertyDeclaration(node) && node.initializer !== undefined && typeof constantOf(node.initializer) === kind
    );
  return node.type.getText() === (kind === 'date' ? 'Date' : kind) && kind !== 'any' && kind !== 'object';
}
