// Every place where the app uses a value of class-validator or class-transformer, or a pipe that runs them, however
// it names that value.
import type { Expression, Node, SourceFile, StringLiteralLike, Symbol as TsSymbol } from 'typescript';
import { ts } from '../../source/compiler.js';
import { bindingsOf, importsOf, moduleOf } from '../../source/imports.js';
import { definitionOf, localSymbolAt } from '../../source/read/declarations.js';
import { knownExportsIn, type PackageExport, packageOf } from '../../source/read/origins.js';
import { findAll } from '../../source/read/syntax.js';
import { resolveAlias } from '../../source/read/types.js';
import { type ExportKind, kindOfExport, libraryOf } from '../read/exports.js';
import { buildsOnClassValidator, checkerOf, projectOf } from '../read/names.js';
import { isValueUse, outermost, withReceiver } from '../read/references.js';

export interface ExportUse extends PackageExport {
  /** An expression, or the element of a destructuring or of an `export … from` that takes the value. */
  readonly node: Node;
  /** `undefined` for an export that is not known, and for a whole module, whose `name` is `WHOLE_MODULE`. */
  readonly kind: ExportKind | undefined;
}

export const WHOLE_MODULE = '*';

/** The members that are read from a module's object at this place. `undefined` if the object is passed on. */
function membersTakenFrom(module: Node): { name: string; node: Node }[] | undefined {
  const given = outermost(module);
  const { parent } = given;
  if (ts.isPropertyAccessExpression(parent) && parent.name.text !== 'then')
    return [{ name: parent.name.text, node: parent }];
  if (ts.isElementAccessExpression(parent) && ts.isStringLiteralLike(parent.argumentExpression))
    return [{ name: parent.argumentExpression.text, node: parent }];
  if (!ts.isVariableDeclaration(parent) || !ts.isObjectBindingPattern(parent.name)) return undefined;
  const members = parent.name.elements.map((node) => ({ name: (node.propertyName ?? node.name).getText(), node }));
  return members.every(({ name, node }) => /^\w+$/.test(name) && !node.dotDotDotToken) ? members : undefined;
}

/** Goes by names alone, so it also reads `require` and a deep import, which have no types. */
function usesOfLibrary(node: Node, module: string, name: string): ExportUse[] {
  const members = name === WHOLE_MODULE || name === 'default' ? membersTakenFrom(node) : undefined;
  if (members) return members.flatMap((member) => usesOfLibrary(member.node, module, member.name));
  const spelled = name === 'default' ? WHOLE_MODULE : name;
  return [{ node, module, name: spelled, kind: kindOfExport({ module, name }) }];
}

/** The uses behind one mention of a symbol. The symbol may be a whole module, such as a barrel of the app's. */
function usesOfSymbol(node: Node, local: TsSymbol, seen: readonly TsSymbol[] = []): ExportUse[] {
  const checker = checkerOf(node);
  const symbol = resolveAlias(local, checker);
  const declaration = definitionOf(symbol);
  if (!declaration || seen.includes(symbol) || !(symbol.flags & ts.SymbolFlags.Value)) return [];
  const owner = packageOf(declaration);
  const library = libraryOf(owner ?? '');
  if (library) return usesOfLibrary(node, library, ts.isSourceFile(declaration) ? WHOLE_MODULE : symbol.name);
  if (ts.isSourceFile(declaration)) {
    const members = membersTakenFrom(node);
    if (!members && owner) return [];
    return checker.getExportsOfModule(symbol).flatMap((each) => {
      const places = members?.filter(({ name }) => name === each.name) ?? [{ node }];
      return places.flatMap((place) => usesOfSymbol(place.node, each, [...seen, symbol]));
    });
  }
  const origin = knownExportsIn(projectOf(node)).get(symbol) ?? { module: owner ?? '', name: symbol.name };
  const isForeignPipe = origin.name.endsWith('Pipe') && buildsOnClassValidator(declaration);
  const kind = isForeignPipe ? 'pipe' : kindOfExport(origin);
  return kind ? [{ ...origin, node, kind }] : [];
}

function usesOfImportsIn(file: SourceFile): ExportUse[] {
  const checker = checkerOf(file);
  const bindings = new Map<string, { node: Node; specifier: string }>(
    importsOf(file).flatMap((each) =>
      bindingsOf(each).map(({ node, local }) => [local, { node, specifier: moduleOf(each) }] as const),
    ),
  );
  for (const node of file.statements.filter(ts.isImportEqualsDeclaration)) {
    const [given] = findAll(node, ts.isStringLiteral);
    bindings.set(node.name.text, { node, specifier: given?.text ?? '' });
  }
  return findAll(file, ts.isIdentifier).flatMap((name) => {
    const binding = bindings.get(name.text);
    if (!binding || withReceiver(name) !== name || !isValueUse(name)) return [];
    const symbol = localSymbolAt(name, checker);
    if (!symbol || !(symbol.flags & ts.SymbolFlags.Alias)) return [];
    const { node, specifier } = binding;
    const library = libraryOf(specifier);
    if (!library) return usesOfSymbol(name, symbol);
    return usesOfLibrary(
      name,
      library,
      ts.isImportSpecifier(node) ? (node.propertyName ?? node.name).text : WHOLE_MODULE,
    );
  });
}

/** `require` has no types in TypeScript, so its module is looked up here. */
function moduleNamedBy(specifier: StringLiteralLike): TsSymbol | undefined {
  const { program, checker, config } = projectOf(specifier);
  const from = specifier.getSourceFile().fileName;
  const { resolvedModule } = ts.resolveModuleName(specifier.text, from, config.options, ts.sys);
  const file = resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
  return checker.getSymbolAtLocation(specifier) ?? (file && checker.getSymbolAtLocation(file));
}

/** `require`, `import()`, and any other call that is given a library's name, such as `jest.mock`. */
function usesOfLoadsIn(file: SourceFile): ExportUse[] {
  return findAll(file, ts.isCallExpression).flatMap((call) => {
    const [specifier] = call.arguments as readonly (Expression | undefined)[];
    if (!specifier || !ts.isStringLiteralLike(specifier)) return [];
    const library = libraryOf(specifier.text);
    if (library) return usesOfLibrary(call, library, WHOLE_MODULE);
    const module = /^(?:require|import)$/.test(call.expression.getText()) && moduleNamedBy(specifier);
    return module ? usesOfSymbol(call, module) : [];
  });
}

/** The compiler cannot follow a re-export of a file that has no types, so the re-export itself counts as the use. */
function untypedReExportsIn(file: SourceFile): ExportUse[] {
  return file.statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ moduleSpecifier: from, exportClause, isTypeOnly }) => {
      const library = from && ts.isStringLiteral(from) && !isTypeOnly && libraryOf(from.text);
      if (!library || checkerOf(file).getSymbolAtLocation(from)) return [];
      return exportClause && ts.isNamedExports(exportClause)
        ? exportClause.elements.flatMap((each) => usesOfLibrary(each, library, (each.propertyName ?? each.name).text))
        : usesOfLibrary(from, library, WHOLE_MODULE);
    });
}

export function exportUsesIn(files: readonly SourceFile[]): ExportUse[] {
  return files.flatMap((file) => [...usesOfImportsIn(file), ...usesOfLoadsIn(file), ...untypedReExportsIn(file)]);
}
