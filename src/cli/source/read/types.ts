// Questions about the compiler's types and symbols.
import type { Node, Symbol as TsSymbol, Type, TypeChecker } from 'typescript';
import { ts } from '../compiler.js';

export type Literal = string | number | boolean;

/** The symbol that an import or a re-export finally refers to. */
export function resolveAlias(symbol: TsSymbol, checker: TypeChecker): TsSymbol {
  return symbol.flags & ts.SymbolFlags.Alias
    ? checker.getAliasedSymbol(symbol)
    : checker.getExportSymbolOfSymbol(symbol);
}

/** The members of a union, or else the type alone. */
export function membersOf(type: Type): readonly Type[] {
  return type.isUnion() ? type.types : [type];
}

/** The members of a union, or else the type alone, except null and undefined. */
export function nonNullMembersOf(type: Type): Type[] {
  return membersOf(type).filter(({ flags }) => !(flags & (ts.TypeFlags.Null | ts.TypeFlags.VoidLike)));
}

export function takesAnything({ flags }: Type): boolean {
  return (flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
}

export function takesNull(type: Type): boolean {
  return takesAnything(type) || membersOf(type).some(({ flags }) => flags & ts.TypeFlags.Null);
}

export function takesUndefined(type: Type): boolean {
  return takesAnything(type) || membersOf(type).some(({ flags }) => flags & ts.TypeFlags.VoidLike);
}

/** The one value of a literal type or of an enum's member. */
export function literalOf(type: Type, checker: TypeChecker): Literal | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
  return type.flags & ts.TypeFlags.BooleanLiteral ? checker.typeToString(type) === 'true' : undefined;
}

/** The values of these types. `undefined` if the list is empty, or if one is not a literal. */
export function literalsOf(types: readonly Type[], checker: TypeChecker): Literal[] | undefined {
  const values = types.flatMap((type) => literalOf(type, checker) ?? []);
  return values.length > 0 && values.length === types.length ? values : undefined;
}

/** What this name means as a value at this place, before any import is followed. */
export function valueNamed(name: string, place: Node | undefined, checker: TypeChecker): TsSymbol | undefined {
  return checker.resolveName(name, place, ts.SymbolFlags.Value, false);
}

/** Whether the name is gone at run time, as after `import type`. */
export function isTypeOnly(symbol: TsSymbol): boolean {
  return symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration) ?? false;
}
