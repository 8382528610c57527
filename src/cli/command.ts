import type { Report } from './report.js';
import type { Workspace } from './source/workspace.js';

export interface Option {
  /** What the option's value is called in `--help`. An option without one is a switch. */
  readonly value?: string;
  readonly short?: string;
  readonly help: string;
}

export type Options = Readonly<Record<string, Option>>;

/** An option with a value may be repeated, and gives each of them. */
export type Given<Declared extends Options> = {
  readonly [Name in keyof Declared]: Declared[Name] extends { value: string } ? readonly string[] : boolean;
};

export interface Outcome extends Report {
  readonly exitCode: number;
}

export interface Command<Declared extends Options = Options> {
  readonly name: string;
  /** One line, for `--help`. */
  readonly summary: string;
  /** The end of the command's own `--help`. */
  readonly details?: string;
  /** Those beside `--project`, `--json` and `--help`. */
  readonly options: Declared;
  /** It may throw a `UsageError`. */
  run(workspace: Workspace, options: Given<Declared>): Outcome | Promise<Outcome>;
}

export function defineCommand<const Declared extends Options>(command: Command<Declared>): Command {
  return command as unknown as Command;
}
