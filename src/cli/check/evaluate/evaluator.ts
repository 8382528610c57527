// Works out an expression from the source alone. The only functions that run are this library's and a few built-ins.
import type {
  BinaryExpression,
  CallExpression,
  ClassLikeDeclaration,
  ElementAccessExpression,
  Expression,
  FunctionLikeDeclaration,
  NewExpression,
  Node,
  ObjectLiteralExpression,
  PropertyAccessExpression,
  Symbol as TsSymbol,
  TypeChecker,
} from 'typescript';
import { isDecorator } from '../../../declaration/record/decorator.js';
import { ts } from '../../source/compiler.js';
import { constantInitializerOf, definitionOf, localSymbolAt } from '../../source/read/declarations.js';
import { wrappedExpression } from '../../source/read/syntax.js';
import { resolveAlias } from '../../source/read/types.js';
import { binary, memberOf, takesUnknowns, takingUnknowns, unary } from './built-ins.js';
import { withSamples } from './samples.js';
import { type ExpressionEvaluator, Scope } from './scope.js';
import { callFunction } from './statements.js';
import { containsMatch, isPlainData, Unknown } from './unknown.js';

/** Supplies the values that the evaluator cannot compute: classes, and names from outside the app. */
export interface EvaluatorHost {
  /** The value of a name that is declared outside the app's source, or that is one of this library's. */
  outsideValueOf(symbol: TsSymbol, node: Node): { value: unknown } | undefined;
  classOf(node: ClassLikeDeclaration, scope?: Scope): unknown;
  /** Whether the target is a class that `classOf` returned, or the prototype of one. */
  isStandIn(target: unknown): boolean;
}

/** Limits for one expression with all that it calls, which stop an endless recursion. */
const MAX_STEPS = 100_000;
const MAX_DEPTH = 200;

export class Evaluator implements ExpressionEvaluator {
  /** The scope outside any call, where a function's parameters are unknown. */
  readonly top = new Scope();
  /** For each function or class that was evaluated, an expression that has its type. */
  readonly expressions = new WeakMap<object, Node>();
  #steps = 0;
  #depth = 0;

  constructor(
    readonly checker: TypeChecker,
    private readonly host: EvaluatorHost,
  ) {}

  evaluate(node: Node, scope: Scope = this.top): unknown {
    if (this.#depth === 0) this.#steps = 0;
    if (++this.#steps > MAX_STEPS || this.#depth > MAX_DEPTH) return new Unknown(node);
    this.#depth++;
    try {
      const value = this.#evaluate(node, scope);
      if (typeof value === 'function' && (ts.isCallExpression(node) || !this.expressions.has(value))) {
        this.expressions.set(value, node);
      }
      // The outermost expression has the type that the compiler has narrowed the most.
      return value instanceof Unknown ? new Unknown(node, value.isForeign) : value;
    } finally {
      this.#depth--;
    }
  }

  call(callee: unknown, args: readonly unknown[], node: Node): unknown {
    if (typeof callee !== 'function') {
      const passesOurFunction = containsMatch(
        args,
        (each) => typeof each === 'function' && !each.prototype && !takesUnknowns(each),
      );
      return new Unknown(node, callee instanceof Unknown && callee.isForeign && !passesOurFunction);
    }
    if (takesUnknowns(callee)) return callee(...args);
    // A decorator writes metadata to its target, which must never be one of this process's own classes, such as
    // `Object`.
    if (isDecorator(callee) && !this.host.isStandIn(args[0])) return new Unknown(node);
    try {
      const sampled = args.map((each) => withSamples(each, this.checker));
      for (const [index, each] of args.entries()) {
        if (each instanceof Unknown && typeof sampled[index] === 'function')
          this.expressions.set(sampled[index], each.node);
      }
      return callee(...sampled);
    } catch {
      // The app would stop here too, or a sample did not fit.
      return new Unknown(node);
    }
  }

  #evaluate(node: Node, scope: Scope): unknown {
    const evaluate = (part: Node): unknown => this.evaluate(part, scope);
    if (ts.isIdentifier(node)) return this.valueOf(this.checker.getSymbolAtLocation(node), node, scope);
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return this.#call(node, scope);
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (ts.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1));
    if (ts.isRegularExpressionLiteral(node)) {
      const end = node.text.lastIndexOf('/');
      return this.call(RegExp, [node.text.slice(1, end), node.text.slice(end + 1)], node);
    }
    if (ts.isArrayLiteralExpression(node)) return this.#list(node.elements, scope) ?? new Unknown(node);
    if (ts.isObjectLiteralExpression(node)) return this.#object(node, scope);
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return this.#closure(node, scope);
    if (ts.isClassLike(node)) return this.host.classOf(node, scope);
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return this.#access(node, scope);
    if (ts.isBinaryExpression(node)) return this.#binary(node, scope);
    if (ts.isPrefixUnaryExpression(node)) return unary(node.operator, evaluate(node.operand), node);
    if (ts.isTypeOfExpression(node)) {
      const value = evaluate(node.expression);
      return value instanceof Unknown ? new Unknown(node) : typeof value;
    }
    if (ts.isConditionalExpression(node)) {
      const condition = evaluate(node.condition);
      return condition instanceof Unknown ? new Unknown(node) : evaluate(condition ? node.whenTrue : node.whenFalse);
    }
    if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
    if (node.kind === ts.SyntaxKind.FalseKeyword) return false;
    if (node.kind === ts.SyntaxKind.NullKeyword) return null;
    const inner = wrappedExpression(node);
    return inner ? evaluate(inner) : new Unknown(node);
  }

  /** The value of a variable, a function, a class or an enum. `node` is where it is named. */
  valueOf(named: TsSymbol | undefined, node: Node, scope: Scope = this.top): unknown {
    if (!named) return new Unknown(node);
    const symbol = resolveAlias(named, this.checker);
    const holder = scope.holderOf(symbol) ?? this.top.holderOf(symbol);
    if (holder) return holder.get(symbol);
    const declaration = definitionOf(symbol);
    const outside = this.host.outsideValueOf(symbol, node);
    if (outside) return outside.value;
    if (!declaration) return new Unknown(node);
    if (ts.isClassLike(declaration)) return this.host.classOf(declaration);
    if (ts.isFunctionDeclaration(declaration) || ts.isMethodDeclaration(declaration)) {
      return this.#closure(declaration, scope);
    }
    // A constant that refers to itself reads this placeholder, which ends the recursion.
    this.top.set(symbol, new Unknown(node));
    this.top.set(symbol, this.#constant(symbol, declaration, node));
    return this.top.get(symbol);
  }

  #constant(symbol: TsSymbol, declaration: Node, node: Node): unknown {
    if (ts.isEnumDeclaration(declaration)) {
      const members = (symbol.declarations ?? []).filter(ts.isEnumDeclaration).flatMap((each) => [...each.members]);
      const entries = members.map((member) => {
        const name = this.checker.getSymbolAtLocation(member.name)?.name ?? '';
        return [name, this.checker.getConstantValue(member)] as const;
      });
      if (entries.some(([, value]) => value === undefined)) return new Unknown(node);
      const reverseMapping = entries
        .filter(([, value]) => typeof value === 'number')
        .map(([name, value]) => [value, name]);
      return Object.fromEntries([...entries, ...reverseMapping]);
    }
    const initializer = constantInitializerOf(declaration);
    return initializer ? this.evaluate(initializer) : new Unknown(node);
  }

  #closure(node: FunctionLikeDeclaration, scope: Scope): unknown {
    return takingUnknowns((...args: unknown[]) => callFunction(this, node, args, scope));
  }

  #call(node: CallExpression | NewExpression, scope: Scope): unknown {
    // The type says enough about the result of `new`, except for a RegExp, which may decide which enum members pass.
    if (ts.isNewExpression(node) && node.expression.getText() !== 'RegExp') return new Unknown(node);
    const callee = this.evaluate(node.expression, scope);
    if ((callee === undefined || callee === null) && ts.isOptionalChain(node)) return undefined;
    const args = this.#list(node.arguments ?? [], scope);
    return args ? this.call(callee, args, node) : this.call(callee instanceof Unknown ? callee : undefined, [], node);
  }

  /** The values of an array literal or an argument list. `undefined` if a spread makes their number unknown. */
  #list(elements: readonly Expression[], scope: Scope): unknown[] | undefined {
    const parts = elements.map((element) =>
      ts.isSpreadElement(element) ? this.evaluate(element.expression, scope) : [this.evaluate(element, scope)],
    );
    return parts.every(Array.isArray) ? parts.flat() : undefined;
  }

  #object(node: ObjectLiteralExpression, scope: Scope): unknown {
    const entries: [string, unknown][] = [];
    for (const property of node.properties) {
      if (ts.isSpreadAssignment(property)) {
        const spread = this.evaluate(property.expression, scope);
        if (spread && !isPlainData(spread)) return new Unknown(node);
        entries.push(...Object.entries(spread || {}));
        continue;
      }
      const { name } = property;
      const key = ts.isComputedPropertyName(name) ? this.evaluate(name.expression, scope) : name.text;
      if (typeof key !== 'string' && typeof key !== 'number') return new Unknown(node);
      let value: unknown = new Unknown(property);
      if (ts.isPropertyAssignment(property)) value = this.evaluate(property.initializer, scope);
      else if (ts.isMethodDeclaration(property)) value = this.#closure(property, scope);
      else if (ts.isShorthandPropertyAssignment(property)) {
        value = this.valueOf(localSymbolAt(name, this.checker), name, scope);
      }
      entries.push([String(key), value]);
    }
    return Object.fromEntries(entries);
  }

  #keyOf(node: PropertyAccessExpression | ElementAccessExpression, scope: Scope): string | undefined {
    const key = ts.isPropertyAccessExpression(node) ? node.name.text : this.evaluate(node.argumentExpression, scope);
    return typeof key === 'string' || typeof key === 'number' ? String(key) : undefined;
  }

  #access(node: PropertyAccessExpression | ElementAccessExpression, scope: Scope): unknown {
    const owner = this.evaluate(node.expression, scope);
    if ((owner === undefined || owner === null) && ts.isOptionalChain(node)) return undefined;
    const key = this.#keyOf(node, scope);
    const value = key === undefined ? new Unknown(node) : memberOf(owner, key, node);
    if (!(value instanceof Unknown) || isPlainData(owner)) return value;
    // A module's export, or a class's static member.
    const symbol = this.checker.getSymbolAtLocation(node);
    const declaration = symbol?.valueDeclaration;
    const isStatic = declaration && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Static;
    const isExport = symbol && symbol.flags & (ts.SymbolFlags.ModuleMember | ts.SymbolFlags.Alias);
    return isStatic || isExport ? this.valueOf(symbol, node, scope) : value;
  }

  #binary(node: BinaryExpression, scope: Scope): unknown {
    const { SyntaxKind: Kind } = ts;
    const operator = node.operatorToken.kind;
    const right = (): unknown => this.evaluate(node.right, scope);
    if (operator === Kind.EqualsToken) return this.#assign(node, right(), scope);
    const left = this.evaluate(node.left, scope);
    if (left instanceof Unknown) return new Unknown(node);
    if (operator === Kind.AmpersandAmpersandToken) return left && right();
    if (operator === Kind.BarBarToken) return left || right();
    if (operator === Kind.QuestionQuestionToken) return left ?? right();
    return binary(operator, left, right(), node);
  }

  /** Assigns only to a local variable. Any other assignment makes the result of the enclosing function unknown. */
  #assign(node: BinaryExpression, value: unknown, scope: Scope): unknown {
    const symbol = ts.isIdentifier(node.left) ? this.checker.getSymbolAtLocation(node.left) : undefined;
    const holder = symbol && scope.holderOf(symbol);
    if (!holder || holder === this.top) return new Unknown(node);
    holder.set(symbol, value);
    return value;
  }
}
