import type { Node, Symbol as TsSymbol, TypeChecker } from 'typescript';

/** The parameters and variables of one call of a function. */
export class Scope {
  readonly #values = new Map<TsSymbol, unknown>();

  constructor(private readonly outer?: Scope) {}

  /** The scope that has this variable. */
  holderOf(symbol: TsSymbol): Scope | undefined {
    return this.#values.has(symbol) ? this : this.outer?.holderOf(symbol);
  }

  get(symbol: TsSymbol): unknown {
    return this.#values.get(symbol);
  }

  set(symbol: TsSymbol | undefined, value: unknown): void {
    if (symbol) this.#values.set(symbol, value);
  }
}

export interface ExpressionEvaluator {
  readonly checker: TypeChecker;
  /** The value of an expression or a class's declaration, or an `Unknown`. It never throws for what the app wrote. */
  evaluate(node: Node, scope: Scope): unknown;
}
