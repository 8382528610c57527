// What the function of a `@Transform` does, as far as its source shows.
import type { Expression, Node, Statement } from 'typescript';
import { ts } from '../../source/compiler.js';
import { findAll, unwrapped } from '../../source/read/syntax.js';
import { type FunctionNode, functionOf, resolveConstant, returnValueOf } from './constants.js';
import type { Mark } from './marks.js';
import { isExport } from './names.js';
import { outermost } from './references.js';

/** What a function returns for null or for absent: a plain value, an expression that needs no input, or neither. */
export type TransformResult = { readonly value: unknown; readonly node?: Expression } | 'throws' | 'unknown';

/** A placeholder for a constant whose value is not known, but which is not null. */
const UNKNOWN_CONSTANT = {};

export class TransformFunction {
  readonly #first: Node | undefined;

  constructor(
    readonly node: FunctionNode,
    private readonly key: string,
  ) {
    this.#first = node.parameters[0]?.name;
  }

  /** Which member of the function's argument this is: `value`, `obj` or `key`. */
  #memberOf(expression: Expression): string | undefined {
    const [node, first] = [unwrapped(expression), this.#first];
    if (!first) return undefined;
    if (!ts.isObjectBindingPattern(first)) {
      return ts.isPropertyAccessExpression(node) && node.expression.getText() === first.getText()
        ? node.name.text
        : undefined;
    }
    const element = ts.isIdentifier(node) ? first.elements.find(({ name }) => name.getText() === node.text) : undefined;
    return (element?.propertyName ?? element?.name)?.getText();
  }

  /** The field's own value, which is `obj[key]` too. */
  #isValue(expression: Expression): boolean {
    const node = unwrapped(expression);
    if (this.#memberOf(node) === 'value') return true;
    if (ts.isPropertyAccessExpression(node))
      return this.#memberOf(node.expression) === 'obj' && node.name.text === this.key;
    return (
      ts.isElementAccessExpression(node) &&
      this.#memberOf(node.expression) === 'obj' &&
      this.#memberOf(node.argumentExpression) === 'key'
    );
  }

  /** Whether the function may read other fields of the input. */
  get readsOwner(): boolean {
    return findAll(this.node.body as Node, ts.isExpression).some((node) => {
      const { parent } = node;
      if (ts.isPropertyAccessExpression(parent) && parent.name === node) return false;
      const { parent: access } = outermost(node);
      if (this.#memberOf(node) === 'obj') return !(ts.isExpression(access) && this.#isValue(access));
      const isWhole = ts.isIdentifier(node) && node.text === this.#first?.getText();
      return (
        isWhole &&
        (ts.isCallExpression(parent) || (ts.isVariableDeclaration(parent) && /\bobj\b/.test(parent.name.getText())))
      );
    });
  }

  get mayMakeInstances(): boolean {
    return /\bplainTo|\bnew /.test(this.node.getText());
  }

  /** The name under which the function takes `value`, if it takes nothing else. */
  get valueName(): string | undefined {
    const first = this.#first;
    const [only, other] = first && ts.isObjectBindingPattern(first) ? first.elements : [];
    const isValue = only && !other && !only.initializer && (only.propertyName ?? only.name).getText() === 'value';
    return isValue ? only.name.getText() : undefined;
  }

  /** The methods that it calls in turn on a string, if that is all that it does: `value?.trim().toLowerCase()`. */
  get methodCalls(): { name: string; args: readonly Expression[] }[] | undefined {
    const { body } = this.node;
    const result = body && ts.isBlock(body) && body.statements.length > 1 ? undefined : returnValueOf(this.node);
    let node = result && unwrapped(result);
    if (
      node &&
      ts.isConditionalExpression(node) &&
      this.#isValue(node.whenFalse) &&
      this.#asksForString(node.condition)
    ) {
      node = unwrapped(node.whenTrue);
    }
    const calls = [];
    while (node && ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
      calls.unshift({ name: node.expression.name.text, args: node.arguments });
      node = unwrapped(node.expression.expression);
    }
    return node && this.#isValue(node) && calls.length > 0 ? calls : undefined;
  }

  #asksForString(condition: Expression): boolean {
    const value = findAll(condition, ts.isExpression).find((node) => this.#isValue(node));
    const test = condition.getText().replace(value?.getText() ?? '', '$');
    return /^(?:\$|typeof \$ ===? ['"]string['"]|(?:\w+\.)?isString\(\$\))$/.test(test);
  }

  resultFor(input: null | undefined): TransformResult {
    const body = this.node.body as Expression | Statement;
    const first = this.#first;
    if (first && ts.isObjectBindingPattern(first) && first.elements.some(({ initializer }) => initializer))
      return 'unknown';
    return (
      (ts.isBlock(body) ? this.#run(body, input) : this.#evaluate(body as Expression, input)) ?? { value: undefined }
    );
  }

  /** `undefined` if the statement ends without returning. */
  #run(statement: Statement, input: unknown): TransformResult | undefined {
    const runAll = (statements: readonly Statement[]): TransformResult | undefined =>
      statements.reduce<TransformResult | undefined>((outcome, each) => outcome ?? this.#run(each, input), undefined);
    if (ts.isBlock(statement)) return runAll(statement.statements);
    if (ts.isThrowStatement(statement)) return 'throws';
    if (ts.isReturnStatement(statement))
      return statement.expression ? this.#evaluate(statement.expression, input) : { value: undefined };
    if (ts.isSwitchStatement(statement) && this.#isValue(statement.expression)) {
      const { clauses } = statement.caseBlock;
      const matching = clauses.findIndex(
        (each) => ts.isCaseClause(each) && each.expression.getText() === String(input),
      );
      const start = matching < 0 ? clauses.findIndex(ts.isDefaultClause) : matching;
      return start < 0 ? undefined : runAll(clauses.slice(start).flatMap((each) => [...each.statements]));
    }
    if (!ts.isIfStatement(statement)) return 'unknown';
    const condition = this.#evaluate(statement.expression, input);
    if (typeof condition === 'string') return condition;
    const branch = condition.value ? statement.thenStatement : statement.elseStatement;
    return branch && this.#run(branch, input);
  }

  #evaluate(expression: Expression, input: unknown): TransformResult {
    const node = unwrapped(expression);
    const then = (inner: Expression, next: (value: unknown) => TransformResult): TransformResult => {
      const outcome = this.#evaluate(inner, input);
      return typeof outcome === 'string' ? outcome : next(outcome.value);
    };
    if (this.#isValue(node)) return { value: input };
    if (ts.isStringLiteralLike(node)) return { value: node.text, node };
    if (ts.isNumericLiteral(node)) return { value: Number(node.text), node };
    const word = ['undefined', 'null', 'true', 'false'].indexOf(node.getText());
    if (word >= 0) return { value: [undefined, null, true, false][word] };
    if (ts.isConditionalExpression(node))
      return then(node.condition, (holds) => this.#evaluate(holds ? node.whenTrue : node.whenFalse, input));
    if (ts.isTypeOfExpression(node)) return then(node.expression, (value) => ({ value: typeof value }));
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
      return then(node.operand, (value) => ({ value: !value }));
    if (ts.isBinaryExpression(node)) {
      const operator = node.operatorToken.getText();
      return then(node.left, (left) => {
        const evaluatesRight = { '&&': Boolean(left), '||': !left, '??': left === null || left === undefined }[
          operator
        ];
        if (evaluatesRight !== undefined) return this.#evaluate(evaluatesRight ? node.right : node.left, input);
        if (operator === 'instanceof' && left === input) return { value: false };
        if (!/^[!=]==?$/.test(operator)) return 'unknown';
        return then(node.right, (right) => {
          const isEqual = operator.length === 3 ? left === right : (left ?? null) === (right ?? null);
          return { value: isEqual === operator.startsWith('=') };
        });
      });
    }
    const usesInput = findAll(node, ts.isExpression).some((each) => this.#memberOf(each));
    const isConstant =
      ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node) || /^[A-Z][\w.]*$/.test(node.getText());
    if (!usesInput) return isConstant ? { value: UNKNOWN_CONSTANT, node } : 'unknown';
    if (ts.isCallExpression(node) && node.arguments[0] && this.#isValue(node.arguments[0])) {
      const test = /\bis(?:String|Array|Number|Boolean|Object|Date|(Nil|Empty))$/.exec(node.expression.getText());
      if (test) return { value: test[1] !== undefined };
    }
    return this.#accessOn(node, input);
  }

  /** `value?.trim()` returns undefined, and `value.trim()` throws. */
  #accessOn(node: Expression, input: unknown): TransformResult {
    if (!ts.isCallExpression(node) && !ts.isPropertyAccessExpression(node)) return 'unknown';
    if (!this.#isValue(node.expression)) return this.#accessOn(unwrapped(node.expression), input);
    return node.questionDotToken ? { value: undefined } : 'throws';
  }
}

/** The functions that a mark passes to `Transform`. One that cannot be read is `undefined`. */
export function transformsOf({ calls }: Mark, key: string): (TransformFunction | undefined)[] {
  return calls
    .filter(({ expression }) => isExport(expression, 'class-transformer', 'Transform'))
    .map(({ arguments: [given] }) => {
      const made = given && resolveConstant(given);
      const result = made && ts.isCallExpression(made) ? returnValueOf(functionOf(made.expression)) : made;
      const node = result && functionOf(result);
      return node && new TransformFunction(node, key);
    });
}
