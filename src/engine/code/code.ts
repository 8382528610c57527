/** With `identifier`, the only way by which text enters generated code: a property's name, as a string literal. */
export function quote(name: string): string {
  return JSON.stringify(name);
}

/** What is left of a name once all that could be syntax is taken out. It may be a keyword, so it needs a suffix. */
function identifier(name: string): string {
  return name.replaceAll(/\W/g, '_').replace(/^(?=\d|$)/, '_');
}

export function lines(...statements: (string | false | undefined)[]): string {
  return statements.filter(Boolean).join('\n');
}

/** Indents by counting braces. It changes nothing but white space, and no line's number. */
function indented(source: string): string {
  let depth = 0;
  const indent = (line: string): string => {
    const opened = line.split('{').length - line.split('}').length;
    const level = line.startsWith('}') ? depth + Math.min(opened, -1) : depth;
    depth += opened;
    return '  '.repeat(Math.max(level, 0)) + line;
  };
  return source
    .split('\n')
    .map((line) => indent(line.trim()))
    .join('\n');
}

function isToBePrinted(subject: string): boolean {
  const wanted = globalThis.process?.env?.NESTJS_CONSTRAINTS_PRINT_CODE;
  return wanted !== undefined && wanted.split(',').some((name) => name === '*' || name.trim() === subject);
}

/** Builds one generated function. Every value that the function needs is passed by reference. */
export class Code {
  /** As a stack frame shows it: `OrderDto_json`. */
  readonly functionName: string;
  readonly #references = new Map<unknown, string>();
  readonly #taken = new Map<string, number>();

  /** `subject` is the class or parameter that the function checks, and `role` distinguishes it from the subject's others. */
  constructor(
    private readonly subject: string,
    role: string,
  ) {
    this.functionName = `${identifier(subject)}_${identifier(role)}`;
  }

  /** The name by which the code can use this value. By default it is made from a function's own. */
  ref(value: unknown, stem?: string): string {
    let name = this.#references.get(value);
    if (name === undefined) {
      name = this.name(stem ?? ((typeof value === 'function' && String(value.name)) || 'ref'));
      this.#references.set(value, name);
    }
    return name;
  }

  /** `email$`, then `email$2`. No keyword, global or name that an emitter writes out has a `$`. */
  name(stem: string): string {
    const name = identifier(stem);
    const count = (this.#taken.get(name) ?? 0) + 1;
    this.#taken.set(name, count);
    return `${name}$${count > 1 ? count : ''}`;
  }

  /**
   * `statements` must return the function. The references are never assigned, so the optimiser can inline them.
   * Throws an `EvalError` where generating code is forbidden.
   */
  build<Built>(statements: string): Built {
    const isPrinted = isToBePrinted(this.subject);
    const body = lines(
      '"use strict";',
      isPrinted ? indented(statements) : statements,
      `//# sourceURL=nestjs-constraints/${this.functionName}.js`,
    );
    // oxlint-disable-next-line typescript/no-implied-eval -- generating code is this class's job.
    const factory = new Function([...this.#references.values()].join(', '), body) as (...values: unknown[]) => Built;
    if (isPrinted) console.error(String(factory));
    return factory(...this.#references.keys());
  }
}
