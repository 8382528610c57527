// Accounts for every use of class-validator, class-transformer and Nest's validating pipes. A use is one that the
// migration moves, or one that cannot reach a class, or it becomes a hold on the classes that it may reach.
import { basename } from 'node:path';
import type { Expression, Node, SourceFile } from 'typescript';
import { ts } from '../../source/compiler.js';
import { inputLocationOf } from '../../source/read/nest-parameters.js';
import { calleeOf, findAll, nodeIdOf } from '../../source/read/syntax.js';
import type { Dto } from '../read/classes.js';
import { propertiesOf } from '../read/constants.js';
import { markOf } from '../read/marks.js';
import { buildsOnClassValidator, declarationOf, isExport, isOurs, originOf } from '../read/names.js';
import type { HandlerParameter } from '../read/parameters.js';
import { listsScalars, type Pipe } from '../read/pipes.js';
import { isInside, nameOf, outermost, withReceiver } from '../read/references.js';
import { isTestFile } from '../read/test-files.js';
import { callOf, type DirectCall } from './direct-calls.js';
import { type ExportUse, WHOLE_MODULE } from './export-uses.js';
import type { Reach } from './reach.js';

/** Code that would treat a class the old way after it had moved. */
export interface Hold {
  readonly node: Node;
  /** The classes that must stay. `undefined` if the code may reach any. */
  readonly classes: readonly Dto[] | undefined;
  readonly reason: string;
}

/** What has been read of the app before its uses are accounted for. */
export interface Known {
  readonly files: readonly SourceFile[];
  readonly reach: Reach;
  readonly parameters: readonly HandlerParameter[];
  /** The pipes whose parameters are known, whether or not their options are. */
  readonly pipes: readonly Pipe[];
  readonly directCalls: readonly DirectCall[];
  readonly valueUses: ReadonlyMap<Dto, readonly Node[]>;
}

function placeOf(node: Node): string {
  return basename(node.getSourceFile().fileName);
}

/** Nest's decorators that take a pipe, and the function that joins decorators. */
function passesPipeOn(callee: Expression): boolean {
  const { module = '', name = '' } = originOf(callee) ?? {};
  return (
    inputLocationOf(module, name) !== undefined ||
    ['UsePipes', 'applyDecorators'].some((each) => isExport(callee, '@nestjs/common', each))
  );
}

/** Follows a pipe through constants, functions and subclasses, and returns where it ends up other than as one of the known pipes. */
function strayUsesOf(start: Node, known: Known, seen: Set<string> = new Set()): Node[] {
  const { pipes, reach } = known;
  if (pipes.some(({ node }) => isInside(start, node))) return [];
  for (let node = start; ;) {
    const { parent } = node;
    const isHolder =
      ts.isVariableDeclaration(node) ||
      ts.isPropertyDeclaration(node) ||
      ts.isFunctionDeclaration(node) ||
      ts.isClassDeclaration(node);
    if (isHolder && nameOf(node)) {
      if (seen.has(nodeIdOf(node))) return [];
      seen.add(nodeIdOf(node));
      const uses = reach.references.to(node);
      // Code outside the project may use a pipe that the app makes and never uses.
      if (uses.length === 0 && !ts.isClassDeclaration(node)) return [start];
      return uses.flatMap((name) => strayUsesOf(withReceiver(name), known, seen));
    }
    const isCall = ts.isCallExpression(parent) || ts.isNewExpression(parent);
    const isCarried = isCall
      ? parent.expression === node || passesPipeOn(parent.expression)
      : outermost(node) !== node ||
        [
          ts.isVariableDeclaration,
          ts.isPropertyDeclaration,
          ts.isArrowFunction,
          ts.isHeritageClause,
          ts.isSpreadElement,
          ts.isArrayLiteralExpression,
        ].some((test) => test(parent)) ||
        ts.isHeritageClause(node);
    const next = ts.isReturnStatement(parent) ? ts.findAncestor(parent, ts.isFunctionLike) : isCarried && parent;
    if (!next) return [node];
    node = next;
  }
}

/** For a use of `ParseArrayPipe`, which runs class-validator only on items that are a class. */
function mayHaveClassItems(use: Node): boolean {
  const { parent } = use;
  if (ts.isHeritageClause(parent)) return true;
  return ts.isNewExpression(parent) && !listsScalars(parent.arguments?.[0]);
}

/** The classes that a pipe checks at a place where the migration cannot replace it. */
function classesUnderPipe(node: Node, { parameters, reach }: Known): readonly Dto[] | undefined {
  const { parent } = node;
  if (ts.isDecorator(parent)) {
    const covered = parameters.filter((each) => isInside(each.node, parent.parent));
    if (covered.length > 0) return covered.flatMap(({ mentioned }) => mentioned);
  }
  const isCalled =
    ts.isPropertyAccessExpression(parent) && parent.name.text === 'transform' && ts.isCallExpression(parent.parent);
  const metatype = isCalled ? propertiesOf(parent.parent.arguments[1])?.get('metatype') : undefined;
  return metatype ? reach.of(metatype)?.classes : reach.around(node);
}

/**
 * Follows a decorator through the app's wrappers, and returns the classes near each place where it is called by hand,
 * as in `IsEmail()(Dto.prototype, 'to')`. An `undefined` among them means any class.
 */
function decoratedByHand(node: Node, reach: Reach, seen: Set<Node> = new Set()): (Dto | undefined)[] | false {
  const decorator = ts.findAncestor(node, ts.isDecorator);
  // A decorator that is only passed to another, as in `@applyDecorators(IsEmail())`, is no mark.
  if (decorator)
    return (
      !isOurs(calleeOf(decorator)) &&
      !markOf(decorator) &&
      reach.namedIn(ts.findAncestor(decorator, ts.isClassLike) ?? decorator)
    );
  const top = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent)) as Node;
  const member = ts.findAncestor(
    node,
    ({ parent }) => parent === top || (ts.isVariableDeclarationList(parent) && parent.parent === top),
  );
  const holder = ts.isFunctionDeclaration(top)
    ? top
    : ts.isVariableStatement(top) || ts.isClassDeclaration(top)
      ? member
      : undefined;
  if (seen.has(holder ?? top)) return false;
  seen.add(holder ?? top);
  const near = (): Dto[] => reach.namedIn(top).filter(({ fields, base }) => fields.size > 0 || base);
  if (!holder || !nameOf(holder)) return near().length > 0 ? near() : (reach.around(node) ?? [undefined]);
  const uses = reach.references.to(holder);
  if (uses.length === 0) return near().length > 0 && near();
  const found = uses.map((name) => decoratedByHand(name, reach, seen)).filter((each) => each !== false);
  return found.length > 0 && [...near(), ...found.flat()];
}

function holdsOf(use: ExportUse, known: Known): Hold[] {
  const { node, module, name, kind } = use;
  const { reach } = known;
  const hold = (what: string, classes: Hold['classes'] = reach.around(node)): Hold[] => [
    { node, classes, reason: `${placeOf(node)} ${what}` },
  ];
  switch (kind) {
    case 'inert':
    case 'transforms':
      return [];
    case 'validates':
      return callOf(use) ? [] : hold(`uses ${name} other than by calling its import, so the call cannot be switched`);
    case 'pipe':
      if (name === 'ParseArrayPipe' && !mayHaveClassItems(outermost(node))) return [];
      return strayUsesOf(node, known).map((stray) => ({
        node: stray,
        classes: classesUnderPipe(stray, known),
        reason: `a pipe in ${placeOf(stray)} may check it, and is used in a way that cannot be traced`,
      }));
    case 'decorator':
    case 'copies': {
      if (!ts.isExpression(node) || originOf(node)?.module !== module)
        return hold(`gets ${name} other than by a typed import, so the classes that have it cannot be found`);
      const classes = decoratedByHand(node, reach);
      if (!classes) return [];
      const reason = `${placeOf(node)} calls ${name} by hand, and not as a decorator`;
      return [{ node, reason, classes: classes.every((each) => each !== undefined) ? classes : undefined }];
    }
    case 'opaque':
      return hold(`uses ${name} of ${module}, which knows nothing of a class that has moved`);
    case undefined: {
      if (name === WHOLE_MODULE) return hold(`uses ${module} as a whole, so what it calls cannot be determined`);
      const decorator = ts.findAncestor(node, ts.isDecorator);
      const owner = decorator && calleeOf(decorator) === node && ts.findAncestor(decorator, ts.isClassLike);
      return hold(
        `uses ${name} of ${module}, which this command does not know`,
        owner ? reach.namedIn(owner) : reach.around(node),
      );
    }
  }
}

/** class-validator's rule names and its most common messages. A class that has moved reports neither. */
export function wordingReadIn(file: SourceFile): Node | undefined {
  const wording =
    / (?:should not (?:be empty|exist)|must be (?:an? (?:string|email|array|UUID|boolean value|integer number|number conforming)|(?:long|short)er than)|must not be (?:less|greater) than)/;
  const isRead = (node: Node): node is Node =>
    ts.isStringLiteralLike(node) ? wording.test(` ${node.text}`) : ts.isIdentifier(node) && node.text === 'constraints';
  return isTestFile(file) ? findAll(file, isRead)[0] : undefined;
}

export function holdsIn(uses: readonly ExportUse[], known: Known): Hold[] {
  const { files, reach, directCalls, valueUses } = known;
  const holds = uses.flatMap((use) => holdsOf(use, known));
  for (const { node, name, reached, profile } of directCalls) {
    if (typeof profile !== 'string') continue;
    holds.push({
      node,
      classes: reached?.classes,
      reason: `a call of ${name}() in ${placeOf(node)} may check it, and ${profile}`,
    });
  }
  for (const [dto, names] of valueUses) {
    for (const node of names.flatMap((name) => ts.findAncestor(name, ts.isCallOrNewExpression) ?? [])) {
      const declaration = declarationOf(node.expression);
      if (!declaration || !buildsOnClassValidator(declaration)) continue;
      const reason = `it is passed to ${node.expression.getText()}, which may run class-validator on it`;
      holds.push({ node, classes: [dto], reason });
    }
  }
  for (const node of files.flatMap((file) => wordingReadIn(file) ?? [])) {
    const reason = `${placeOf(node)} reads class-validator's rule names or messages, which would change`;
    holds.push({ node, classes: reach.namedIn(node.getSourceFile()), reason });
  }
  return holds;
}

/** The classes that the app passes to class-transformer without naming them. `undefined` if it may pass any. */
export function transformedIn(uses: readonly ExportUse[], reach: Reach): Dto[] | undefined {
  const found = uses
    .filter(({ kind }) => kind === 'transforms')
    .map((use) => {
      const reached = reach.of(callOf(use)?.arguments[0])?.classes;
      // Without reflection, only a class that some code names can be passed as a class, and those count already.
      const isReflected = /\bmetatype\b|design:|\.constructor\b/.test(use.node.getSourceFile().text);
      return reached ?? (/^(?:plainTo|deserialize)/.test(use.name) && !isReflected ? [] : undefined);
    });
  return found.every((each) => each !== undefined) ? found.flat() : undefined;
}
