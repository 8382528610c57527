// Source that moves to another file, where the names in it must be imported.
import { dirname, posix, relative, resolve } from 'node:path';
import type { Declaration, Identifier, Node, SourceFile } from 'typescript';
import { ts } from '../../source/compiler.js';
import { importsOf, moduleOf } from '../../source/imports.js';
import { localSymbolAt } from '../../source/read/declarations.js';
import { findAll } from '../../source/read/syntax.js';
import { checkerOf, declarationOf } from '../read/names.js';
import { type Code, type ImportedName, isNode } from './code.js';
import { Unportable } from './unportable.js';

function specifierFor(path: string, to: SourceFile): string {
  const relativePath = posix.normalize(relative(dirname(to.fileName), path).replaceAll('\\', '/'));
  return relativePath.startsWith('.') ? relativePath : `./${relativePath}`;
}

function importOf(binding: Declaration, name: Identifier, to: SourceFile): ImportedName {
  const declaration = ts.findAncestor(binding, ts.isImportDeclaration);
  if (!declaration || ts.isNamespaceImport(binding)) throw new Unportable(`${name.text} cannot be imported by name`);
  const given = moduleOf(declaration);
  const module = given.startsWith('.')
    ? specifierFor(resolve(dirname(name.getSourceFile().fileName), given), to)
    : given;
  return ts.isImportSpecifier(binding)
    ? { name: (binding.propertyName ?? binding.name).text, module }
    : { name: 'default', module, alias: name.text };
}

function nameIn(name: Identifier, within: Node, to: SourceFile): Code {
  const from = name.getSourceFile();
  const isMember = (name.parent as { name?: Node }).name === name && !ts.isShorthandPropertyAssignment(name.parent);
  const [binding] = (isMember ? undefined : localSymbolAt(name, checkerOf(name))?.declarations) ?? [];
  const isInside = binding && binding.pos >= within.pos && binding.end <= within.end;
  if (binding?.getSourceFile() !== from || isInside || declarationOf(name)?.getSourceFile() === to) return [name.text];
  const key = ts.isShorthandPropertyAssignment(name.parent) ? [`${name.text}: `] : [];
  if (ts.findAncestor(binding, ts.isImportDeclaration)) return [...key, importOf(binding, name, to)];
  if (ts.getCombinedModifierFlags(binding) & ts.ModifierFlags.Export) {
    const hasEndings = [from, to].flatMap(importsOf).some((each) => /^\..*\.js$/.test(moduleOf(each)));
    return [
      ...key,
      { name: name.text, module: specifierFor(from.fileName.replace(/\.tsx?$/, hasEndings ? '.js' : ''), to) },
    ];
  }
  const isConstant =
    ts.isVariableDeclaration(binding) &&
    ts.isIdentifier(binding.name) &&
    ts.getCombinedNodeFlags(binding) & ts.NodeFlags.Const;
  const value = isConstant ? binding.initializer : undefined;
  const isPlain =
    value &&
    (ts.isObjectLiteralExpression(value) ||
      ts.isArrayLiteralExpression(value) ||
      ts.isLiteralExpression(value) ||
      ts.isNewExpression(value));
  if (!isPlain) throw new Unportable(`${name.text} would be needed in another file, and is not exported`);
  return [...key, ...carriedTo([value], to)];
}

/**
 * The code with its nodes from other files spelled out. A constant that is not exported is copied. Throws `Unportable`.
 */
export function carriedTo(given: Code, to: SourceFile): Code {
  return given.flatMap((part) => {
    if (!isNode(part) || part.getSourceFile().fileName === to.fileName) return [part];
    const { text } = part.getSourceFile();
    let done = part.getStart();
    const pieces = findAll(part, ts.isIdentifier).flatMap((name) => {
      const before = text.slice(done, name.getStart());
      done = name.end;
      return [before, ...nameIn(name, part, to)];
    });
    return [...pieces, text.slice(done, part.end)];
  });
}
