import { DeclarationError } from '../../declaration/declaration-error.js';

/** The only way by which text enters generated code: a property's name, as a string literal. */
export function quote(name: string): string {
  return JSON.stringify(name);
}

export function lines(...statements: (string | false | undefined)[]): string {
  return statements.filter(Boolean).join('\n');
}

/** One function in the making. Every value that it needs goes in by reference. */
export class Code {
  readonly #references = new Map<unknown, string>();
  #names = 0;

  /** The name by which the code can use this value. */
  ref(value: unknown): string {
    let name = this.#references.get(value);
    if (name === undefined) this.#references.set(value, (name = `r${this.#references.size}`));
    return name;
  }

  /** A name that nothing else in the function has. */
  name(stem: string): string {
    return `${stem}${this.#names++}`;
  }

  /** `statements` must return the function. The references are never assigned, so the optimiser can inline them. */
  build<Built>(statements: string): Built {
    let factory: (...references: unknown[]) => Built;
    try {
      // oxlint-disable-next-line typescript/no-implied-eval -- generating code is this class's job.
      factory = new Function([...this.#references.values()].join(), `"use strict";\n${statements}`) as typeof factory;
    } catch (error) {
      if ((error as Error).name !== 'EvalError') throw error;
      throw new DeclarationError(
        'nestjs-constraints generates its checks with `new Function`, which is forbidden here. ' +
          "Remove --disallow-code-generation-from-strings, or allow 'unsafe-eval' in the Content-Security-Policy.",
        { cause: error },
      );
    }
    return factory(...this.#references.keys());
  }
}

/** Throws a `DeclarationError` where generating code is forbidden. */
export function checkCodeCanBeGenerated(): void {
  new Code().build('');
}
