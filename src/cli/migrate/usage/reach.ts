// Which of the app's classes a piece of code can get hold of.
import type { CallExpression, Expression, Identifier, Node, ParameterDeclaration } from 'typescript';
import { ts } from '../../source/compiler.js';
import { findAll, hasModifier } from '../../source/read/syntax.js';
import { nonNullMembersOf } from '../../source/read/types.js';
import { type Classes, classesIn, type Dto } from '../read/classes.js';
import { resolveConstant } from '../read/constants.js';
import { checkerOf, declarationOf, originOf } from '../read/names.js';
import { isInside, nameOf, type References, withReceiver } from '../read/references.js';
import { isTestFile, startsApp } from '../read/test-files.js';

export interface Reached {
  readonly classes: readonly Dto[];
  /** The source names the classes. Otherwise they come from a type or from a function's callers, and there may be others. */
  readonly isExact: boolean;
}

/** The argument that decides the class of a call's result. */
function classArgumentOf(call: CallExpression): Expression | undefined {
  const { module, name = '' } = originOf(call.expression) ?? {};
  const isMaking = module === 'class-transformer' && /^(?:plainTo|deserialize|instanceToInstance)/.test(name);
  return isMaking || call.expression.getText() === 'Object.assign' ? call.arguments[0] : undefined;
}

export class Reach {
  /** The places where each class is used at run time. */
  readonly uses: ReadonlyMap<Dto, readonly Identifier[]>;

  constructor(
    private readonly classes: Classes,
    readonly references: References,
  ) {
    this.uses = new Map(classes.all.map((dto) => [dto, references.to(dto.node)]));
  }

  /** The classes that this code declares or uses. */
  namedIn(code: Node): Dto[] {
    return [...this.uses].flatMap(([dto, uses]) =>
      [dto.node, ...uses].some((each) => isInside(each, code)) ? dto : [],
    );
  }

  /** The classes that an expression is, or is an instance of. `undefined` if it may be any. */
  of(expression: Expression | undefined): Reached | undefined {
    const found = expression && this.#trace(expression, []);
    const classes = found || !expression ? undefined : this.around(expression);
    return classes ? { classes, isExact: false } : found;
  }

  /** The classes that the code around a node can get hold of, whatever it does. `undefined` if it may be any. */
  around(node: Node): Dto[] | undefined {
    const file = node.getSourceFile();
    if (isTestFile(node)) {
      const isShared = file.statements.some(
        (each) =>
          ts.isExportDeclaration(each) || ts.isExportAssignment(each) || hasModifier(each, ts.SyntaxKind.ExportKeyword),
      );
      if (!isShared && !startsApp(node)) return this.namedIn(file);
    }
    // A pipe that no code names is given nothing. A function may still be called from outside the project.
    const owner = ts.findAncestor(node, ts.isClassDeclaration);
    const isPipe = owner && nameOf(owner) && owner.members.map(nameOf).includes('transform');
    return isPipe && this.references.to(owner).length === 0 ? [] : undefined;
  }

  #withSubclasses(parents: readonly Dto[]): Reached {
    const classes = this.classes.all.filter((dto) => classesIn(dto).some((each) => parents.includes(each)));
    return { classes, isExact: false };
  }

  #trace(expression: Expression, seen: readonly Node[]): Reached | undefined {
    const node = resolveConstant(expression);
    if (seen.includes(node)) return undefined;
    // The compiler resolves `this` to the class that it is written in, but it may be any subclass.
    if (node.kind === ts.SyntaxKind.ThisKeyword) {
      const member = ts.findAncestor(
        node,
        (each) => ts.isClassElement(each) || (ts.isFunctionLike(each) && !ts.isArrowFunction(each)),
      );
      const owner = this.classes.declaredAt(member?.parent);
      return owner && this.#withSubclasses([owner]);
    }
    const named = this.classes.named(node);
    if (named || ts.isStringLiteralLike(node)) return { classes: named ? [named] : [], isExact: true };
    const inner = ts.isNewExpression(node) ? node.expression : ts.isCallExpression(node) && classArgumentOf(node);
    const declaration = ts.isIdentifier(node) ? declarationOf(node) : undefined;
    const sources = inner ? [inner] : declaration && ts.isParameter(declaration) ? this.#argumentsFor(declaration) : [];
    const traced = sources.map((each) => each && this.#trace(each, [...seen, node]));
    if (traced.length === 0 || !traced.every((each) => each !== undefined)) return this.#byType(node);
    return {
      classes: traced.flatMap(({ classes }) => classes),
      isExact: Boolean(inner) && traced.every(({ isExact }) => isExact),
    };
  }

  /** What each use of the function passes for this parameter: `undefined` where the use is not a plain call. */
  #argumentsFor(parameter: ParameterDeclaration): (Expression | undefined)[] {
    const { parent: owner } = parameter;
    const holder = ts.isVariableDeclaration(owner.parent) ? owner.parent : owner;
    // Nest, a parent class or an interface may call such a method too.
    const hasOtherCallers =
      ts.isMethodDeclaration(owner) &&
      (!ts.isClassLike(owner.parent) || owner.parent.heritageClauses || findAll(owner, ts.isDecorator).length > 0);
    const parameters = owner.parameters.filter(({ name }) => name.getText() !== 'this');
    return (hasOtherCallers || parameter.dotDotDotToken ? [] : this.references.to(holder)).map((name) => {
      const callee = withReceiver(name);
      const { parent: call } = callee;
      return ts.isCallExpression(call) && call.expression === callee
        ? call.arguments[parameters.indexOf(parameter)]
        : undefined;
    });
  }

  #byType(node: Node): Reached | undefined {
    const checker = checkerOf(node);
    const type = checker.getTypeAtLocation(node);
    const members = nonNullMembersOf(checker.getBaseConstraintOfType(type) ?? type);
    const declared = members.flatMap(({ symbol }) => this.classes.declaredAt(symbol?.valueDeclaration) ?? []);
    return declared.length > 0 && declared.length === members.length ? this.#withSubclasses(declared) : undefined;
  }
}
