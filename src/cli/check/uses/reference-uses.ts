// What one reference to a class does with it. What is not known to be harmless counts as an escape.
import type {
  CallExpression,
  ClassLikeDeclaration,
  Declaration,
  NewExpression,
  Node,
  ParameterDeclaration,
} from 'typescript';
import { ownRecord } from '../../../declaration/record/recorded.js';
import { ts } from '../../source/compiler.js';
import { definitionOf, localSymbolAt, symbolAt } from '../../source/read/declarations.js';
import { exportNamedBy, isLibrary, libraryExportNamedBy, mayUseLibrary } from '../../source/read/origins.js';
import { calleeOf, findAll, wrappedExpression } from '../../source/read/syntax.js';
import { takesAnything } from '../../source/read/types.js';
import type { InputSource } from '../judge/problem.js';
import { memberKeyOf } from '../stand-in/defaults.js';
import { argumentOf } from '../stand-in/nest-decorators.js';
import type { StandIns } from '../stand-in/stand-ins.js';
import type { Mark } from './input-sources.js';

export type Use = Mark | { readonly source: InputSource } | { readonly holder: ClassLikeDeclaration };

type Call = CallExpression | NewExpression;

/** How a class got into the expression that is being followed. */
interface Route {
  /** It is inside a list, an object, a function or one of this library's types. */
  readonly isWrapped?: boolean | undefined;
  /** Set once it has gone through one of this library's functions, such as `recordOf`. */
  readonly source?: InputSource;
  /** It is a field's type in a class that one of the app's functions makes. */
  readonly isHeld?: boolean;
}

const BINDING_FUNCTIONS = /^(?:(?:parse|validate)(?:Async)?|toStandardSchema|prepare)$/;
const REPLY_FUNCTIONS = /^(?:Returns|serialize)$/;
const DESCRIBING_FUNCTIONS = /^(?:toJsonSchema|describeDto|toCheckConstraints)$/;

/** These packages describe replies, except by the exports in `ABOUT_INPUT`. */
const SCHEMA_PACKAGES = ['@nestjs/swagger', '@nestjs/graphql'];
const ABOUT_INPUT = /^Api(?:Body|Query|Param)$|^Args$|Type$/;

/** ORMs and test runners take classes, and bind no input to them. */
const HARMLESS_PACKAGES = /typeorm|mongoose|mikro-orm|sequelize|jest|vitest|expect|chai/;

/** The name of this library's function, or of the method of its `Validator`, that is called. */
export function libraryCallee({ expression }: Call, { project, checker, exports }: StandIns): string | undefined {
  const name = libraryExportNamedBy(expression, project);
  if (name || !ts.isPropertyAccessExpression(expression)) return name;
  const { symbol } = checker.getTypeAtLocation(expression.expression).getNonNullableType();
  return exports.get(symbol)?.name === 'Validator' ? expression.name.text : undefined;
}

function wraps(parent: Node, node: Node): boolean {
  if (ts.isArrowFunction(parent)) return parent.body === node;
  return [
    ts.isArrayLiteralExpression,
    ts.isObjectLiteralExpression,
    ts.isPropertyAssignment,
    ts.isShorthandPropertyAssignment,
    ts.isSpreadElement,
    ts.isSpreadAssignment,
  ].some((is) => is(parent));
}

/** Whether the expression is only tested, or has a member read. */
function isInspected(node: Node): boolean {
  const { parent } = node;
  const { InstanceOfKeyword, EqualsEqualsEqualsToken, ExclamationEqualsEqualsToken } = ts.SyntaxKind;
  if (ts.isPropertyAccessExpression(parent) || ts.isIfStatement(parent) || ts.isTypeOfExpression(parent)) return true;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  return (
    ts.isBinaryExpression(parent) &&
    [InstanceOfKeyword, EqualsEqualsEqualsToken, ExclamationEqualsEqualsToken].includes(parent.operatorToken.kind)
  );
}

export class ReferenceUses {
  /** The parameters that are being followed, which ends the recursion. */
  readonly #following = new Set<Node>();

  constructor(private readonly standIns: StandIns) {}

  of(reference: Node, route: Route = {}): Use[] {
    const isType = (each: Node): boolean =>
      ts.isTypeNode(each) && !(ts.isExpressionWithTypeArguments(each) && each.expression.end >= reference.end);
    const type = ts.findAncestor(reference, isType);
    if (type) return this.#ofType(type);
    const decorated = ts.findAncestor(reference, ts.isDecorator)?.parent;
    if (decorated && ts.isClassLike(decorated.parent) && !ts.isMethodDeclaration(decorated)) {
      return [{ holder: decorated.parent }];
    }
    if (decorated && ts.isParameter(decorated)) return ts.isConstructorDeclaration(decorated.parent) ? [] : ['escapes'];
    return this.#ofValue(reference, route);
  }

  #ofType(type: Node): Use[] {
    const owner = ts.findAncestor(type, (each) => !ts.isTypeNode(each) && !ts.isTypeElement(each)) as Node;
    if (ts.isPropertyDeclaration(owner)) return [{ holder: owner.parent }];
    if (ts.isHeritageClause(owner) && ts.isClassLike(owner.parent)) return [{ holder: owner.parent }];
    if (ts.isParameter(owner)) return this.#ofParameterType(owner);
    return ts.isFunctionLike(owner) ? ['code'] : [];
  }

  #ofParameterType(parameter: ParameterDeclaration): Use[] {
    const { standIns } = this;
    const method = parameter.parent;
    if (!ts.isMethodDeclaration(method) || !ts.isClassLike(method.parent)) return [];
    const target = standIns.classOf(method.parent);
    const [key, index] = [memberKeyOf(method.name, standIns.checker) ?? '', method.parameters.indexOf(parameter)];
    if (argumentOf(target, key, index)) return ['escapes'];
    const hasOurs = ownRecord(target)?.parameters.get(key)?.has(index);
    // Any other package's decorator may make the method a handler, as a message broker's does.
    const mayBeHandler = (ts.getDecorators(method) ?? []).some((each) => {
      const origin = exportNamedBy(calleeOf(each), standIns.project);
      return !origin || !(isLibrary(origin.module) || origin.module === '@nestjs/event-emitter');
    });
    if (!mayBeHandler) return hasOurs ? ['checked'] : [];
    // A parameter with a custom decorator is left alone.
    const isCustom = ts.getDecorators(parameter)?.every((each) => !calleeOf(each).getText().endsWith('HostParam'));
    return isCustom && !hasOurs ? [] : ['escapes'];
  }

  #ofValue(node: Node, route: Route): Use[] {
    const { parent } = node;
    if (wrappedExpression(parent) === node) return this.#ofValue(parent, route);
    if (wraps(parent, node)) return this.#ofValue(parent, { ...route, isWrapped: true });
    // Of an options object, any member may be the class.
    if (route.isWrapped && ts.isPropertyAccessExpression(parent)) return this.#ofValue(parent, route);
    if (ts.isHeritageClause(parent)) return route.isHeld ? [{ holder: parent.parent as ClassLikeDeclaration }] : [];
    if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
      if (parent.expression !== node) return this.#ofArgument(parent, node, route);
      const outer = parent.parent;
      const isFilled = ts.isCallExpression(outer) && outer.expression.getText() === 'Object.assign';
      if (!route.isWrapped) return [isFilled ? 'copied' : 'code'];
    }
    if (isInspected(node) || this.#returnsOwnClass(node)) return [];
    return [route.source && !ts.findAncestor(node, ts.isDecorator) ? { source: route.source } : 'escapes'];
  }

  /** A mixin's class is used through what extends it. */
  #returnsOwnClass(node: Node): boolean {
    const declaration = symbolAt(node, this.standIns.checker)?.valueDeclaration;
    return (
      ts.isReturnStatement(node.parent) &&
      declaration !== undefined &&
      ts.isClassLike(declaration) &&
      declaration.parent === node.parent.parent
    );
  }

  #ofArgument(call: Call, argument: Node, route: Route): Use[] {
    const { project, checker } = this.standIns;
    const ours = libraryCallee(call, this.standIns);
    if (ours) return this.#ofLibraryCall(ours, call, route);
    const origin = exportNamedBy(call.expression, project);
    const symbol = symbolAt(call.expression, checker);
    const callee = symbol && definitionOf(symbol);
    if (!origin) return this.#ofAppCall(callee, call, argument, route);
    const { module, name } = origin;
    if (module === 'class-transformer') return [this.#copiesOtherType(call) ? 'copied' : 'code'];
    if (name === 'SerializeOptions' || (SCHEMA_PACKAGES.includes(module) && !ABOUT_INPUT.test(name))) return ['code'];
    if (HARMLESS_PACKAGES.test(module)) return [];
    return [callee && mayUseLibrary(callee.getSourceFile()) ? { source: route.source ?? 'json' } : 'escapes'];
  }

  /** False for a `plainToInstance` whose source the compiler has checked against the class already. */
  #copiesOtherType(call: Call): boolean {
    const { checker } = this.standIns;
    const source = call.arguments?.[1] && checker.getTypeAtLocation(call.arguments[1]);
    return !source || takesAnything(source) || !checker.isTypeAssignableTo(source, checker.getTypeAtLocation(call));
  }

  #ofLibraryCall(name: string, call: Call, route: Route): Use[] {
    const { evaluator } = this.standIns;
    if (REPLY_FUNCTIONS.test(name)) return ['code'];
    if (DESCRIBING_FUNCTIONS.test(name)) return [];
    if (BINDING_FUNCTIONS.test(name)) {
      const options = call.arguments?.[2];
      const isText = options && (Object(evaluator.evaluate(options)) as { source?: unknown }).source === 'text';
      return [{ source: route.source ?? (isText && !route.isWrapped ? 'text' : 'json') }];
    }
    const isTagged = name === 'unionOf' && (Object(evaluator.evaluate(call)) as { tagOn?: unknown }).tagOn === 'value';
    return this.#ofValue(call, { ...route, isWrapped: true, source: route.source ?? (isTagged ? 'variant' : 'json') });
  }

  /** Follows the argument into a function of the app's. One that cannot be followed may bind anything to it. */
  #ofAppCall(callee: Declaration | undefined, call: Call, argument: Node, route: Route): Use[] {
    const { checker } = this.standIns;
    const target = callee && ts.isVariableDeclaration(callee) ? callee.initializer : callee;
    const isFunction = target && ts.isFunctionLike(target) && 'body' in target && target.body;
    const parameters = isFunction ? target.parameters.filter(({ name }) => name.getText() !== 'this') : [];
    const index = call.arguments?.findIndex((each) => each === argument) ?? -1;
    const parameter = call.arguments?.some(ts.isSpreadElement) ? undefined : parameters[index];
    if (!target || !parameter || parameter.dotDotDotToken) return this.#unfollowed(call, route);
    if (this.#following.has(parameter)) return [];

    const names = findAll(parameter.name, ts.isIdentifier).filter(
      (each) => (each.parent as { name?: Node }).name === each,
    );
    const symbols = names.map((each) => checker.getSymbolAtLocation(each));
    const references = findAll(target, ts.isIdentifier).filter(
      (each) =>
        !names.includes(each) &&
        names.some(({ text }) => text === each.text) &&
        symbols.includes(localSymbolAt(each, checker)),
    );
    this.#following.add(parameter);
    const uses = references.flatMap((each) => this.of(each, { isWrapped: route.isWrapped }));
    this.#following.delete(parameter);
    return uses.flatMap((use): Use[] => {
      if (use === 'escapes') return this.#unfollowed(call, route);
      if (typeof use === 'string') return [use];
      if ('holder' in use) return this.#ofValue(call, { ...route, isWrapped: true, isHeld: true });
      return [{ source: route.source ?? use.source }];
    });
  }

  #unfollowed(call: Call, { source = 'json' }: Route): Use[] {
    return [
      ts.findAncestor(call, (each) => ts.isDecorator(each) || ts.isHeritageClause(each)) ? 'escapes' : { source },
    ];
  }
}
