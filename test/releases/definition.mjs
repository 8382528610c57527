// The source of a computed type. The compiler cannot relate two copies of one, so they are compared as written.
import ts from 'typescript';
import { isOwn, nameOf } from './type-parts.mjs';

const printer = ts.createPrinter({ removeComments: true });

/**
 * `form` is the definition without its layout and without the names that only the package sees. `mentions` are the
 * package's types in it, in order. A mention `isResult` if the type is handed on as it is, and not tested or computed from.
 */
export function readDefinition(checker, definition) {
  const form = [];
  const mentions = [];
  const parameters = [...(definition.parent.typeParameters ?? [])].map(
    (node) => checker.getTypeAtLocation(node).symbol,
  );

  function read(node) {
    if (ts.isParenthesizedTypeNode(node)) return read(node.type);
    const symbol = ts.isIdentifier(node) ? symbolAt(checker, node) : undefined;
    if (symbol?.flags & ts.SymbolFlags.TypeParameter) {
      if (!parameters.includes(symbol)) parameters.push(symbol);
      form.push(`parameter ${parameters.indexOf(symbol)}`);
    } else if (isOwn(symbol)) {
      mentions.push({ symbol, isResult: isResult(node.parent, definition) });
      form.push('mention');
    } else {
      form.push([node.kind, node.operator, node.text, '(']);
      ts.forEachChild(node, read);
      form.push(')');
    }
  }

  read(definition);
  return { form: JSON.stringify(form), mentions };
}

function symbolAt(checker, node) {
  const symbol = checker.getSymbolAtLocation(node);
  return symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

function isResult(node, definition) {
  if (node === definition) return true;
  const { parent } = node;
  const handsOn = ts.isConditionalTypeNode(parent)
    ? node === parent.trueType || node === parent.falseType
    : [
        ts.isUnionTypeNode,
        ts.isIntersectionTypeNode,
        ts.isTupleTypeNode,
        ts.isNamedTupleMember,
        ts.isParenthesizedTypeNode,
      ].some((is) => is(parent));
  return handsOn && isResult(parent, definition);
}

export function textOf(node) {
  const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  return text.replace(/^(?:export |declare )+/, '').replaceAll(/\s+/g, ' ');
}

/** The declarations that a definition leans on, however deep, but for those whose names are `known`. */
export function newDeclarationsIn(checker, definition, known, found = new Set()) {
  for (const { symbol } of readDefinition(checker, definition).mentions) {
    const [declaration] = symbol.declarations;
    if (known.has(nameOf(symbol)) || found.has(declaration)) continue;
    newDeclarationsIn(checker, declaration, known, found.add(declaration));
  }
  return [...found];
}
