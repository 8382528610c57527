// Follows the body of one of the app's functions, and stops where it would have to guess.
import type { BindingName, FunctionLikeDeclaration, Node, Statement } from 'typescript';
import { ts } from '../../source/compiler.js';
import { memberOf } from './built-ins.js';
import { type ExpressionEvaluator, Scope } from './scope.js';
import { isOpaque, isPlainData, Unknown } from './unknown.js';

/** The function's result if a statement returned, and `undefined` if execution goes on. */
type Completion = { readonly result: unknown } | undefined;

function bind(evaluator: ExpressionEvaluator, name: BindingName, value: unknown, scope: Scope): void {
  if (ts.isIdentifier(name)) return scope.set(evaluator.checker.getSymbolAtLocation(name), value);
  const taken: string[] = [];
  for (const [index, element] of name.elements.entries()) {
    if (!ts.isBindingElement(element)) continue;
    const written = element.propertyName ?? element.name;
    const key = ts.isArrayBindingPattern(name) ? String(index) : ts.isIdentifier(written) ? written.text : undefined;
    let part: unknown;
    if (key === undefined || !isPlainData(value)) part = new Unknown(element.name);
    else if (!element.dotDotDotToken) part = memberOf(value, key, element.name);
    else if (Array.isArray(value)) part = value.slice(index);
    else part = Object.fromEntries(Object.entries(value).filter(([each]) => !taken.includes(each)));
    if (key !== undefined) taken.push(key);
    bind(evaluator, element.name, orDefault(evaluator, part, element.initializer, scope), scope);
  }
}

function orDefault(
  evaluator: ExpressionEvaluator,
  value: unknown,
  initializer: Node | undefined,
  scope: Scope,
): unknown {
  return value === undefined && initializer ? evaluator.evaluate(initializer, scope) : value;
}

function executeAll(evaluator: ExpressionEvaluator, statements: readonly Statement[], scope: Scope): Completion {
  for (const statement of statements) {
    const completion = execute(evaluator, statement, scope);
    if (completion) return completion;
  }
  return undefined;
}

function execute(evaluator: ExpressionEvaluator, node: Statement, scope: Scope): Completion {
  const evaluate = (part: Node | undefined): unknown => part && evaluator.evaluate(part, scope);
  const unknownResult = { result: new Unknown(node) };
  if (ts.isBlock(node)) return executeAll(evaluator, node.statements, scope);
  if (ts.isReturnStatement(node)) return { result: evaluate(node.expression) };
  if (ts.isExpressionStatement(node)) return isOpaque(evaluate(node.expression)) ? unknownResult : undefined;
  if (ts.isIfStatement(node)) {
    const condition = evaluate(node.expression);
    if (condition instanceof Unknown) return unknownResult;
    const branch = condition ? node.thenStatement : node.elseStatement;
    return branch && execute(evaluator, branch, scope);
  }
  if (ts.isForOfStatement(node)) {
    const list = evaluate(node.expression);
    const variable = ts.isVariableDeclarationList(node.initializer) ? node.initializer.declarations[0] : undefined;
    if (!Array.isArray(list) || !variable) return unknownResult;
    for (const element of list.slice()) {
      const iterationScope = new Scope(scope);
      bind(evaluator, variable.name, element, iterationScope);
      const completion = execute(evaluator, node.statement, iterationScope);
      if (completion) return completion;
    }
  } else if (ts.isVariableStatement(node)) {
    for (const { name, initializer } of node.declarationList.declarations) {
      bind(evaluator, name, evaluate(initializer), scope);
    }
  } else if (ts.isClassDeclaration(node) && node.name) {
    bind(evaluator, node.name, evaluate(node), scope);
  } else if (![ts.isFunctionDeclaration, ts.isTypeAliasDeclaration, ts.isInterfaceDeclaration].some((is) => is(node))) {
    return unknownResult;
  }
  return undefined;
}

/** The scope of a call with these arguments. */
export function scopeOfCall(
  evaluator: ExpressionEvaluator,
  node: FunctionLikeDeclaration,
  args: readonly unknown[],
  outer: Scope,
): Scope {
  const scope = new Scope(outer);
  const parameters = node.parameters.filter(({ name }) => name.getText() !== 'this');
  for (const [index, { name, dotDotDotToken, initializer }] of parameters.entries()) {
    const value = dotDotDotToken ? args.slice(index) : orDefault(evaluator, args[index], initializer, scope);
    bind(evaluator, name, value, scope);
  }
  return scope;
}

export function callFunction(
  evaluator: ExpressionEvaluator,
  node: FunctionLikeDeclaration,
  args: readonly unknown[],
  outer: Scope,
): unknown {
  const { body, asteriskToken } = node;
  if (!body || asteriskToken || ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async) return new Unknown(node);
  const scope = scopeOfCall(evaluator, node, args, outer);
  return ts.isBlock(body) ? executeAll(evaluator, body.statements, scope)?.result : evaluator.evaluate(body, scope);
}
