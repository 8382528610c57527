// From a TypeScript type to the decorators that bind just that type.
import type { Node, Symbol as TsSymbol, Type, TypeChecker, TypeNode, TypeReference } from 'typescript';
import type { Class } from '../../../declaration/class.js';
import { isDto } from '../../../declaration/record/recorded.js';
import { ts } from '../../source/compiler.js';
import { givenMembersOf, type Literal, literalOf, literalsOf, resolved, takesAnything } from '../../source/types.js';
import { scalarSample } from '../evaluate/samples.js';
import { isPlainData } from '../evaluate/unknown.js';
import type { StandIns } from '../stand-in/stand-ins.js';
import { isReadyAt, nameFor, syntaxOf } from './names-in-scope.js';
import { builtIn, call, list, literal, member, named, object, type Spelling } from './spelling.js';

const SCALARS = { string: String, number: Number, bigint: BigInt, boolean: Boolean, object: Date };

/** Deeper than this, a type is taken to hold itself. */
const MAX_DEPTH = 6;

function allDefined<Value>(values: readonly (Value | undefined)[]): Value[] | undefined {
  return values.includes(undefined) ? undefined : (values as Value[]);
}

export class Speller {
  readonly #checker: TypeChecker;

  constructor(
    private readonly standIns: StandIns,
    private readonly place: Node & { readonly type?: TypeNode },
  ) {
    this.#checker = standIns.checker;
  }

  /** What `@Valid` takes for this type. A union of literals is spelled as its kind, and left to `enumRule`. */
  reference(type: Type, depth: number = 0): Spelling | undefined {
    if (takesAnything(type)) return builtIn(Object);
    const members = givenMembersOf(type);
    const [first] = members;
    if (!first || depth > MAX_DEPTH) return undefined;
    const scalars = new Set(members.map((each) => this.#scalar(each)));
    const [scalar] = scalars;
    if (scalar && scalars.size === 1) return builtIn(scalar);
    if (members.length > 1) return this.#taggedUnion(members);
    const element = this.#elementOf(first);
    const inner = element && this.reference(element, depth + 1);
    if (inner) return this.#checker.isArrayType(first) ? list([inner]) : call('recordOf', inner);
    if (first.flags & ts.TypeFlags.NonPrimitive) return call('recordOf', builtIn(Object));
    return this.#dto(first);
  }

  /** The rule for a type of literals, or for lists and records that end in one. */
  enumRule(type: Type, depth: number = 0): Spelling | undefined {
    const members = givenMembersOf(type);
    const values = literalsOf(members, this.#checker);
    if (values) return values.length === 2 && values.every(isBoolean) ? undefined : this.#ruleFor(members, values);
    const element = members.length === 1 && depth < MAX_DEPTH ? this.#elementOf(members[0] as Type) : undefined;
    const inner = element && this.enumRule(element, depth + 1);
    return inner && call('Each', inner);
  }

  #scalar(type: Type): (typeof SCALARS)[keyof typeof SCALARS] | undefined {
    const sample = literalOf(type, this.#checker) ?? scalarSample(type);
    return sample === undefined ? undefined : SCALARS[typeof sample as keyof typeof SCALARS];
  }

  #elementOf(type: Type): Type | undefined {
    if (this.#checker.isArrayType(type)) return this.#checker.getTypeArguments(type as TypeReference)[0];
    return type.getProperties().length === 0 ? type.getStringIndexType() : undefined;
  }

  #dto(type: Type): Spelling | undefined {
    // `Readonly<Dto>` is how classes that name each other are written.
    const { symbol } = (type.aliasSymbol?.name === 'Readonly' && type.aliasTypeArguments?.[0]) || type;
    const target: Class | undefined = symbol && this.standIns.classNamed(symbol);
    const name = isDto(target) ? nameFor(symbol, this.place, this.#checker) : undefined;
    return name && named(name, target);
  }

  #taggedUnion(members: readonly Type[]): Spelling | undefined {
    const variants = allDefined(members.map((each) => this.#dto(each)));
    for (const { name: tag } of (variants && members[0]?.getProperties()) ?? []) {
      const names = allDefined(
        members.map((each) => {
          const property = each.getProperty(tag);
          return property && literalOf(this.#checker.getTypeOfSymbol(property), this.#checker)?.toString();
        }),
      );
      if (!names || new Set(names).size < members.length) continue;
      return call('unionOf', literal(tag), object(names.map((name, index) => [name, variants?.[index] as Spelling])));
    }
    return undefined;
  }

  #ruleFor(members: readonly Type[], values: readonly Literal[]): Spelling | undefined {
    const syntax = syntaxOf(this.place.type, this.#checker);
    const enums = new Set(
      members.flatMap(({ flags, symbol }) => (flags & ts.TypeFlags.EnumLiteral ? enumOf(symbol, this.#checker) : [])),
    );
    const mentioned = syntax.filter(ts.isIdentifier).flatMap((name) => this.#checker.getSymbolAtLocation(name) ?? []);
    for (const symbol of [...enums, ...mentioned.map((each) => resolved(each, this.#checker))]) {
      const rule = this.#ruleFrom(symbol, values, enums.size > 0);
      if (rule) return rule;
    }
    // An enum's members do not take plain literals.
    if (enums.size > 0) return undefined;
    const written = syntax
      .filter(ts.isLiteralTypeNode)
      .map((node) => literalOf(this.#checker.getTypeFromTypeNode(node), this.#checker));
    const inOrder = values.toSorted((a, b) => written.indexOf(a) - written.indexOf(b));
    return call('ValueOfEnum', list(inOrder.map(literal)));
  }

  /** By the enum or the constant that the type was made from. */
  #ruleFrom(symbol: TsSymbol, values: readonly Literal[], isEnumType: boolean): Spelling | undefined {
    const { Enum, ConstEnum, Variable } = ts.SymbolFlags;
    if (!(symbol.flags & (isEnumType ? Enum : Variable)) || !isReadyAt(symbol, this.place)) return undefined;
    const name = nameFor(symbol, this.place, this.#checker);
    const source = name && this.#membersIn(symbol);
    if (!name || !source) return undefined;
    const whole = named(name, source);
    const chosen = Object.keys(source).filter((key) => values.includes(source[key] as Literal));
    if (!values.every((value) => Object.values(source).includes(value))) return undefined;
    const isAll = chosen.length === Object.keys(source).length;
    if (isAll && !(symbol.flags & ConstEnum)) return call('ValueOfEnum', whole);
    if (!isEnumType) return undefined;
    const subset = list(chosen.map((key) => member(whole, key)));
    return symbol.flags & ConstEnum ? call('ValueOfEnum', subset) : call('EnumSubset', whole, subset);
  }

  /** By its type, so that the rule compiles and a package's constant serves too. */
  #membersIn(symbol: TsSymbol): Record<string, unknown> | undefined {
    const checker = this.#checker;
    const type = checker.getTypeOfSymbol(symbol);
    const element = checker.isArrayLikeType(type) ? type.getNumberIndexType() : undefined;
    const source: unknown = element
      ? literalsOf(givenMembersOf(element), checker)
      : Object.fromEntries(
          type.getProperties().map((each) => [each.name, literalOf(checker.getTypeOfSymbol(each), checker)]),
        );
    return isPlainData(source) && !Object.values(source).includes(undefined) ? source : undefined;
  }
}

function isBoolean(value: unknown): boolean {
  return typeof value === 'boolean';
}

/** The enum that has this member. One with a single member is its own type. */
function enumOf(symbol: TsSymbol, checker: TypeChecker): TsSymbol[] {
  const node = symbol.valueDeclaration;
  const found = node && ts.isEnumMember(node) ? checker.getSymbolAtLocation(node.parent.name) : symbol;
  return found ? [found] : [];
}
