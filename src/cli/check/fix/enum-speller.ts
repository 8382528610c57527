// From a union of literals to the enum rule that takes just those.
import type { Node, Symbol as TsSymbol, Type, TypeChecker } from 'typescript';
import { ts } from '../../source/compiler.js';
import type { Annotated } from '../../source/read/syntax.js';
import {
  type Literal,
  literalOf,
  literalsOf,
  membersOf,
  nonNullMembersOf,
  resolveAlias,
} from '../../source/read/types.js';
import { isReadyAt, nameFor, syntaxOf } from './names-in-scope.js';
import { spellCall, type Spelling, spellList, spellLiteral, spellMember, spellName } from './spelling.js';

/** The enum that has this member. One with a single member is its own type. */
function enumOf(type: Type, checker: TypeChecker): TsSymbol[] {
  if (!isEnumMember(type)) return [];
  const { symbol } = type;
  const node = symbol.valueDeclaration;
  const found = node && ts.isEnumMember(node) ? checker.getSymbolAtLocation(node.parent.name) : symbol;
  return found ? [found] : [];
}

/** The members of an enum or a constant, by its type, so that the rule compiles and a package's constant serves too. */
function membersIn(symbol: TsSymbol, checker: TypeChecker): object | undefined {
  const type = checker.getTypeOfSymbol(symbol);
  const element = checker.isArrayLikeType(type) ? type.getNumberIndexType() : undefined;
  if (element) return literalsOf(nonNullMembersOf(element), checker);
  const entries = type.getProperties().map((each) => [each.name, literalOf(checker.getTypeOfSymbol(each), checker)]);
  return entries.every(([, value]) => value !== undefined) ? (Object.fromEntries(entries) as object) : undefined;
}

/** A rule that refers to the enum or the constant from which the type is derived. */
function ruleFrom(
  symbol: TsSymbol,
  values: readonly Literal[],
  place: Node,
  checker: TypeChecker,
): Spelling | undefined {
  const name = isReadyAt(symbol, place) ? nameFor(symbol, place, checker) : undefined;
  const source = name && membersIn(symbol, checker);
  if (!name || !source || !values.every((value) => Object.values(source).includes(value))) return undefined;
  const whole = spellName(name, source);
  const chosen = Object.entries(source).filter(([, value]) => values.includes(value as Literal));
  const subset = spellList(chosen.map(([key]) => spellMember(whole, key)));
  if (symbol.flags & ts.SymbolFlags.ConstEnum) return spellCall('ValueOfEnum', subset);
  if (chosen.length === Object.keys(source).length) return spellCall('ValueOfEnum', whole);
  return symbol.flags & ts.SymbolFlags.Enum ? spellCall('EnumSubset', whole, subset) : undefined;
}

/** The compiler keeps a union's members in an order of its own. */
export function inSourceOrder(members: readonly Type[], place: Annotated, checker: TypeChecker): Type[] {
  const unions = syntaxOf(place.type, checker).filter(ts.isUnionTypeNode);
  const written = unions
    .flatMap(({ types }) => types)
    .flatMap((node) => {
      const type = checker.getTypeFromTypeNode(node);
      return ts.isTypeReferenceNode(node) && type.aliasSymbol ? [] : membersOf(type);
    });
  return members.toSorted((first, second) => written.indexOf(first) - written.indexOf(second));
}

/** `undefined` unless all of these types are literals, and are more than a boolean. */
export function enumRuleFor(members: readonly Type[], place: Annotated, checker: TypeChecker): Spelling | undefined {
  const values = literalsOf(inSourceOrder(members, place, checker), checker);
  if (!values || (values.length === 2 && isBoolean(values))) return undefined;
  const enums = [...new Set(members.flatMap((each) => enumOf(each, checker)))];
  const constants = syntaxOf(place.type, checker)
    .filter(ts.isIdentifier)
    .flatMap((name) => checker.getSymbolAtLocation(name) ?? [])
    .map((symbol) => resolveAlias(symbol, checker))
    .filter(({ flags }) => flags & ts.SymbolFlags.Variable);
  const rule = (enums.length > 0 ? enums : constants)
    .map((each) => ruleFrom(each, values, place, checker))
    .find(Boolean);
  // A field of an enum's type takes no plain literal.
  return rule ?? (enums.length > 0 ? undefined : spellCall('ValueOfEnum', spellList(values.map(spellLiteral))));
}

export function isBoolean(values: readonly Literal[]): boolean {
  return values.includes(true) && values.includes(false);
}

export function isEnumMember({ flags }: Type): boolean {
  return (flags & ts.TypeFlags.EnumLiteral) !== 0;
}
