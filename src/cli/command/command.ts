import type { Workspace } from '../source/workspace.js';
import type { Report } from './report.js';

export interface CommandOption {
  /** What the option's value is called in `--help`. An option without one is a switch. */
  readonly value?: string;
  readonly short?: string;
  readonly help: string;
}

export type CommandOptions = Readonly<Record<string, CommandOption>>;

/** An option with a value may be repeated, and yields a list. */
export type OptionValues<Declared extends CommandOptions> = {
  readonly [Name in keyof Declared]: Declared[Name] extends { value: string } ? readonly string[] : boolean;
};

export interface CommandResult extends Report {
  readonly exitCode: number;
}

export interface Command<Declared extends CommandOptions = CommandOptions> {
  readonly name: string;
  /** One line, for `--help`. */
  readonly summary: string;
  /** The end of the command's own `--help`. */
  readonly details?: string;
  /** The command's options other than `--project`, `--json` and `--help`. */
  readonly options: Declared;
  /** Throws a `UsageError` for a wrong call. */
  run(workspace: Workspace, options: OptionValues<Declared>): CommandResult | Promise<CommandResult>;
}

export function defineCommand<const Declared extends CommandOptions>(command: Command<Declared>): Command {
  return command as unknown as Command;
}
