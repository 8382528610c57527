// From a TypeScript type to the decorators that bind just that type.
import type { Type, TypeChecker } from 'typescript';
import { isDto } from '../../../declaration/record/recorded.js';
import { isUploadClass } from '../../../types/file/upload.js';
import { ts } from '../../source/compiler.js';
import { elementTypeOf } from '../../source/read/list-types.js';
import type { Annotated } from '../../source/read/syntax.js';
import { literalOf, nonNullMembersOf, takesAnything, takesNull } from '../../source/read/types.js';
import { scalarSample } from '../evaluate/samples.js';
import { enumRuleFor, inSourceOrder, isBoolean, isEnumMember } from '../fix/enum-speller.js';
import { nameFor } from '../fix/names-in-scope.js';
import { spellBuiltIn, spellCall, type Spelling, spellLiteral, spellName, spellObject } from '../fix/spelling.js';
import type { StandIns } from '../stand-in/stand-ins.js';
import { spellContainer, spellResult } from './kinds.js';

const SCALARS = { string: String, number: Number, bigint: BigInt, boolean: Boolean, object: Date };

/** A type that nests deeper than this is assumed to be recursive. */
const MAX_DEPTH = 6;

interface Nesting {
  readonly depth: number;
  /** The type is in a position that no `@Each` can narrow, as in `eitherOf`, so a wider type would not compile. */
  readonly isExact: boolean;
}

function allDefined<Value>(values: readonly (Value | undefined)[]): Value[] | undefined {
  return values.includes(undefined) ? undefined : (values as Value[]);
}

export class TypeSpeller {
  readonly #checker: TypeChecker;

  constructor(
    private readonly standIns: StandIns,
    private readonly place: Annotated,
  ) {
    this.#checker = standIns.checker;
  }

  /** What `@Valid` takes for this type. A union of literals is spelled as its kind, and left to `enumRule`. */
  reference(type: Type, { depth, isExact }: Nesting = { depth: 0, isExact: false }): Spelling | undefined {
    if (takesAnything(type)) return spellBuiltIn(Object);
    const members = nonNullMembersOf(type);
    if (members.length === 0 || depth > MAX_DEPTH) return undefined;
    // A field takes null by itself, and an element only if its type says so.
    const hasNull = depth > 0 && takesNull(type);
    const isOneKind = new Set(members.map((each) => this.#scalar(each))).size === 1;
    if (isOneKind && !hasNull) return this.#branch(members, { depth, isExact });

    const byKind = new Map<unknown, Type[]>();
    for (const each of inSourceOrder(members, this.place, this.#checker)) {
      const kind = this.#scalar(each) ?? this.#checker.isArrayLikeType(each);
      byKind.set(kind, [...(byKind.get(kind) ?? []), each]);
    }
    const branches = allDefined([...byKind.values()].flatMap((each) => this.#choices(each, depth)));
    return branches && spellCall('eitherOf', ...branches, ...(hasNull ? [spellLiteral(null)] : []));
  }

  /** The rule for a type of literals, or for lists and records that end in one. */
  enumRule(type: Type, depth: number = 0): Spelling | undefined {
    const members = nonNullMembersOf(type);
    if (depth > MAX_DEPTH || (depth > 0 && takesNull(type))) return undefined;
    const element = members.length === 1 ? elementTypeOf(members[0] as Type, this.#checker) : undefined;
    if (!element) return enumRuleFor(members, this.place, this.#checker);
    const inner = this.enumRule(element, depth + 1);
    return inner && spellCall('Each', inner);
  }

  /** For the members of a union that are sent as one kind of JSON. */
  #choices(members: readonly Type[], depth: number): (Spelling | undefined)[] {
    const values = allDefined(members.map((each) => (isEnumMember(each) ? undefined : literalOf(each, this.#checker))));
    if (values && !isBoolean(values)) return values.map(spellLiteral);
    return [this.#branch(members, { depth, isExact: true })];
  }

  #branch(members: readonly Type[], { depth, isExact }: Nesting): Spelling | undefined {
    const checker = this.#checker;
    const first = members[0] as Type;
    const scalar = this.#scalar(first);
    if (scalar) return isExact ? this.#exactScalar(spellBuiltIn(scalar), members) : spellBuiltIn(scalar);
    const inner = (type: Type, isInnerExact: boolean = isExact): Spelling | undefined =>
      this.reference(type, { depth: depth + 1, isExact: isInnerExact });
    if (members.length > 1) return spellResult(members, { checker, inner }) ?? this.#taggedUnion(members);
    return spellContainer(first, { checker, inner }) ?? this.#dto(first);
  }

  #exactScalar(kind: Spelling, members: readonly Type[]): Spelling | undefined {
    const values = allDefined(members.map((each) => literalOf(each, this.#checker)));
    if (!values) {
      const { String: text, Number: number, BigInt: bigint, Object: date } = ts.TypeFlags;
      return members.some(({ flags }) => flags & (text | number | bigint | date)) ? kind : undefined;
    }
    if (isBoolean(values)) return kind;
    const rule = enumRuleFor(members, this.place, this.#checker);
    return rule && spellCall('constrained', kind, rule);
  }

  #scalar(type: Type): (typeof SCALARS)[keyof typeof SCALARS] | undefined {
    const sample = literalOf(type, this.#checker) ?? scalarSample(type);
    return sample === undefined ? undefined : SCALARS[typeof sample as keyof typeof SCALARS];
  }

  #dto(type: Type): Spelling | undefined {
    // `Readonly<Dto>` is how classes that name each other are written.
    const { symbol } = (type.aliasSymbol?.name === 'Readonly' && type.aliasTypeArguments?.[0]) || type;
    const target = symbol && this.standIns.classNamed(symbol);
    const name = isDto(target) || isUploadClass(target) ? nameFor(symbol, this.place, this.#checker) : undefined;
    return name && spellName(name, target);
  }

  #taggedUnion(given: readonly Type[]): Spelling | undefined {
    const members = inSourceOrder(given, this.place, this.#checker);
    const variants = allDefined(members.map((each) => this.#dto(each)));
    for (const { name: tag } of (variants && members[0]?.getProperties()) ?? []) {
      const names = allDefined(
        members.map((each) => {
          const property = each.getProperty(tag);
          return property && literalOf(this.#checker.getTypeOfSymbol(property), this.#checker)?.toString();
        }),
      );
      if (!names || new Set(names).size < members.length) continue;
      return spellCall(
        'unionOf',
        spellLiteral(tag),
        spellObject(names.map((name, index) => [name, variants?.[index] as Spelling])),
      );
    }
    return undefined;
  }
}
