// The parts that a type is compared by, as the compiler gives them.
import ts from 'typescript';

export const hasModifier = (node, flags) => node !== undefined && (ts.getCombinedModifierFlags(node) & flags) !== 0;
export const isHidden = (node) => hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier);
export const isOptional = (member) => (member.flags & ts.SymbolFlags.Optional) !== 0;
export const alternativesOf = (type) => (type.isUnion() ? type.types : [type]);

const NAMED = ts.SymbolFlags.Interface | ts.SymbolFlags.Class | ts.SymbolFlags.TypeAlias;

/** A type with a name that this package declares, and not TypeScript or another package. */
export function isOwn(symbol) {
  const file = symbol?.flags & NAMED ? symbol.declarations?.[0].getSourceFile() : undefined;
  return file !== undefined && !file.fileName.includes('/node_modules/');
}

/** An API report numbers the names that clash, as in `Text_2`. */
export const nameOf = (symbol) => symbol.name.replace(/_\d+$/, '');

export const symbolOf = (type) => type.aliasSymbol ?? type.symbol;
export const areNamedAlike = (first, second) => Boolean(first && second) && nameOf(first) === nameOf(second);

function isGeneric(type) {
  return type.isUnionOrIntersection() ? type.types.some(isGeneric) : Boolean(type.flags & ts.TypeFlags.Instantiable);
}

/** A conditional or mapped type that has no members until a program gives its arguments. */
export function isComputed(type) {
  if (type.flags & ts.TypeFlags.Conditional) return true;
  if (!(type.objectFlags & ts.ObjectFlags.Mapped)) return false;
  return !type.aliasSymbol || (type.aliasTypeArguments ?? []).some(isGeneric);
}

/** A type that is all said by its members and signatures. */
export function hasShape(type) {
  if (type.isIntersection()) return type.types.every(hasShape);
  if (type.flags & ts.TypeFlags.NonPrimitive) return true;
  if (!(type.flags & ts.TypeFlags.Object) || isComputed(type)) return false;
  return !(type.objectFlags & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference)) || isOwn(type.symbol);
}

export function membersOf(checker, type) {
  const members = checker.getPropertiesOfType(type).filter((member) => !isHidden(member.valueDeclaration));
  return new Map(members.map((member) => [member.name, member]));
}

/** A signature's parameters, with a tuple of rest parameters spread out. */
export function parametersOf(checker, signature) {
  return signature.parameters.flatMap((parameter) => {
    const type = checker.getTypeOfSymbol(parameter);
    const node = parameter.valueDeclaration;
    if (!node.dotDotDotToken) return [{ type, isRequired: !node.questionToken, isRest: false }];
    if (!checker.isTupleType(type)) return [{ type, isRequired: false, isRest: true }];
    return type.target.elementFlags.map((flags, index) => ({
      type: checker.getTypeArguments(type)[index],
      isRequired: Boolean(flags & ts.ElementFlags.Required),
      isRest: Boolean(flags & ts.ElementFlags.Variable),
    }));
  });
}

export function typeParametersOf(checker, symbol) {
  return (symbol.declarations[0].typeParameters ?? []).map((node) => checker.getTypeAtLocation(node));
}
