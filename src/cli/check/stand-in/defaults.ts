// What `new Dto()` would hold, as far as the library cares: whether a default is there, whether it is null, and its
// kind.
import type { ClassLikeDeclaration, Node, Symbol as TsSymbol, Type, TypeChecker } from 'typescript';
import type { Class } from '../../../declaration/class.js';
import { ts } from '../../source/compiler.js';
import { listShapeOf } from '../../source/read/list-types.js';
import { constructorOf, hasModifier, isStatic } from '../../source/read/syntax.js';
import { literalOf, membersOf, takesAnything, takesNull, takesUndefined } from '../../source/read/types.js';
import type { Evaluator } from '../evaluate/evaluator.js';
import { scalarSample } from '../evaluate/samples.js';
import type { Scope } from '../evaluate/scope.js';
import { scopeOfCall } from '../evaluate/statements.js';
import { Unknown } from '../evaluate/unknown.js';

interface DefaultsContext {
  readonly evaluator: Evaluator;
  /** A field without an initializer is set to `undefined`, over a parent's default. */
  readonly definesFields: boolean;
  classNamed(symbol: TsSymbol): Class | undefined;
}

/** The name of a class's member or of a parameter that declares one, unless it is private or a symbol. */
export function memberKeyOf(name: Node | undefined, checker: TypeChecker): string | undefined {
  if (!name || ts.isPrivateIdentifier(name)) return undefined;
  if (ts.isIdentifier(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name)) return name.text;
  const key = ts.isComputedPropertyName(name)
    ? literalOf(checker.getTypeAtLocation(name.expression), checker)
    : undefined;
  return key === undefined ? undefined : String(key);
}

function sampleOfType(type: Type, context: DefaultsContext): unknown {
  const { checker } = context.evaluator;
  if (takesAnything(type)) return {};
  if (takesUndefined(type)) return undefined;
  if (takesNull(type)) return null;
  const [first = type] = membersOf(type);
  if (listShapeOf(first, checker)) return [];
  const scalar = literalOf(first, checker) ?? scalarSample(first);
  const standIn = first.symbol && context.classNamed(first.symbol);
  return scalar ?? (standIn ? (Object.create(standIn.prototype as object) as object) : {});
}

function defaultFrom(value: unknown, context: DefaultsContext): unknown {
  if (Array.isArray(value)) return value.map((each) => defaultFrom(each, context));
  return value instanceof Unknown
    ? sampleOfType(context.evaluator.checker.getTypeAtLocation(value.node), context)
    : value;
}

/** Each `this.key = value` in the constructor. One that is not a statement of its body may or may not run. */
export function assignmentsIn(node: ClassLikeDeclaration): { key: string; value: Node; isCertain: boolean }[] {
  const body = constructorOf(node)?.body;
  const found: ReturnType<typeof assignmentsIn> = [];
  const visit = (each: Node): void => {
    const isAssignment =
      ts.isBinaryExpression(each) && /^(?:\?\?|\|\|)?=$/.test(ts.tokenToString(each.operatorToken.kind) ?? '');
    if (isAssignment && ts.isPropertyAccessExpression(each.left) && each.left.expression.getText() === 'this') {
      found.push({ key: each.left.name.text, value: each.right, isCertain: each.parent.parent === body });
    }
    ts.forEachChild(each, visit);
  };
  if (body) visit(body);
  return found;
}

/** In the order in which they are assigned. */
export function defaultsOf(
  node: ClassLikeDeclaration,
  scope: Scope,
  context: DefaultsContext,
): [key: string, value: unknown][] {
  const { evaluator } = context;
  const entries: [string | undefined, unknown][] = [];
  for (const field of node.members.filter(ts.isPropertyDeclaration).filter((each) => !isStatic(each))) {
    const { DeclareKeyword, AbstractKeyword } = ts.SyntaxKind;
    const isErased = hasModifier(field, DeclareKeyword) || hasModifier(field, AbstractKeyword);
    if (!field.initializer && (isErased || !context.definesFields)) continue;
    entries.push([
      memberKeyOf(field.name, evaluator.checker),
      field.initializer && evaluator.evaluate(field.initializer, scope),
    ]);
  }
  const constructor = constructorOf(node);
  if (constructor?.body) {
    const inside = scopeOfCall(evaluator, constructor, [], scope);
    for (const { name, initializer } of constructor.parameters.filter((each) => ts.getModifiers(each)?.length)) {
      entries.push([memberKeyOf(name, evaluator.checker), initializer && evaluator.evaluate(initializer, inside)]);
    }
    for (const { key, value } of assignmentsIn(node)) entries.push([key, evaluator.evaluate(value, inside)]);
  }
  return entries.flatMap(([key, value]) => (key === undefined ? [] : [[key, defaultFrom(value, context)]]));
}
