// From a declaration to the places that use it, and from a piece of code to the declarations that it uses.
import type { Identifier, NamedDeclaration, Node, PropertyAccessExpression, SourceFile } from 'typescript';
import { ts } from '../../source/compiler.js';
import { bindingsOf, importsOf } from '../../source/imports.js';
import { isInAppSource } from '../../source/read/origins.js';
import { findAll, nodeIdOf, wrappedExpression } from '../../source/read/syntax.js';
import { declarationOf } from './names.js';

export function nameOf(declaration: Node | undefined): string | undefined {
  const { name } = (declaration ?? {}) as NamedDeclaration;
  return name && ts.isMemberName(name) ? name.text : undefined;
}

/** Whether the name is used at run time. Types, imports, exports and the name of a declaration are no uses. */
export function isValueUse(name: Identifier): boolean {
  const { parent } = name;
  const isNaming =
    (parent as NamedDeclaration).name === name &&
    !ts.isPropertyAccessExpression(parent) &&
    !ts.isShorthandPropertyAssignment(parent);
  const isErased = (node: Node): boolean =>
    ts.isExpressionWithTypeArguments(node)
      ? ts.isPartOfTypeNode(node)
      : ts.isTypeNode(node) || ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
  return !isNaming && !ts.findAncestor(parent, isErased);
}

/** The `a.b` of the name `b`, or else the name. */
export function withReceiver(name: Identifier): Identifier | PropertyAccessExpression {
  const { parent } = name;
  return ts.isPropertyAccessExpression(parent) && parent.name === name ? parent : name;
}

/** The expression with the parentheses, casts and `await` around it. */
export function outermost(node: Node): Node {
  const { parent } = node;
  return ts.isAwaitExpression(parent) || wrappedExpression(parent) === node ? outermost(parent) : node;
}

export function isInside(node: Node, around: Node): boolean {
  return (
    node.getSourceFile().fileName === around.getSourceFile().fileName &&
    around.pos <= node.pos &&
    node.end <= around.end
  );
}

export class References {
  /** By the name that the declaration has, which an import may have changed. */
  readonly #byName = new Map<string, Identifier[]>();

  constructor(files: readonly SourceFile[]) {
    const aliases = new Set(
      files.flatMap((file) => [
        ...importsOf(file)
          .flatMap(bindingsOf)
          .flatMap(({ node, local }) => (ts.isImportSpecifier(node) && !node.propertyName ? [] : local)),
        ...findAll(file, ts.isExportSpecifier).flatMap(({ name, propertyName }) => (propertyName ? name.text : [])),
      ]),
    );
    for (const name of files.flatMap((file) => findAll(file, ts.isIdentifier)).filter(isValueUse)) {
      const key = (aliases.has(name.text) && nameOf(declarationOf(name))) || name.text;
      if (!this.#byName.get(key)?.push(name)) this.#byName.set(key, [name]);
    }
  }

  /** The uses of a declaration as a value, except for its `export default`. */
  to(declaration: Node): Identifier[] {
    return (this.#byName.get(nameOf(declaration) ?? '') ?? []).filter((name) => {
      const found = ts.isExportAssignment(name.parent) ? undefined : declarationOf(name);
      return found !== undefined && found.kind === declaration.kind && nodeIdOf(found) === nodeIdOf(declaration);
    });
  }
}

/** The root, and the app's functions, constants and classes that it uses, at any depth. `partsOf` limits the search. */
export function codeBehind(root: Node, partsOf: (node: Node) => readonly Node[] = (node) => [node]): Node[] {
  const found = new Set([root]);
  for (const node of found) {
    for (const name of partsOf(node).flatMap((part) => findAll(part, ts.isIdentifier))) {
      const declaration = withReceiver(name) === name && isValueUse(name) ? declarationOf(name) : undefined;
      const isCode =
        declaration &&
        (ts.isFunctionDeclaration(declaration) || ts.isVariableDeclaration(declaration) || ts.isClassLike(declaration));
      if (isCode && isInAppSource(declaration)) found.add(declaration);
    }
  }
  return [...found];
}
