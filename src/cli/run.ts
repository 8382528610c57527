// One call of the command line, from its arguments to its exit code.
import { parseArgs } from 'node:util';
import type { Command, CommandOptions, OptionValues } from './command/command.js';
import { helpFor, overview, SHARED_OPTIONS } from './command/help.js';
import { asJson, asText } from './command/report.js';
import { UsageError } from './source/usage-error.js';
import { Workspace } from './source/workspace.js';

export interface Terminal {
  readonly folder: string;
  readonly hasColour: boolean;
  /** Writes a line to standard output. */
  print(text: string): void;
  /** Writes a line to standard error. */
  warn(text: string): void;
}

const WRONG_CALL = 2;

function readArguments(
  command: Command,
  args: readonly string[],
): { given: OptionValues<CommandOptions>; paths: string[] } {
  const declared = Object.entries<CommandOptions[string]>({ ...command.options, ...SHARED_OPTIONS });
  const options = Object.fromEntries(
    declared.map(([name, { short, value }]) => [
      name,
      {
        ...(short && { short }),
        ...(value
          ? { type: 'string' as const, multiple: true, default: [] }
          : { type: 'boolean' as const, default: false }),
      },
    ]),
  );
  try {
    const { values, positionals } = parseArgs({ args: [...args], options, allowPositionals: true });
    return { given: values as OptionValues<CommandOptions>, paths: positionals };
  } catch (error) {
    const [problem] = (error as Error).message.split(/\.\s/, 1);
    throw new UsageError(`${problem}. See nestjs-constraints ${command.name} --help.`);
  }
}

async function runCommand(command: Command, args: readonly string[], terminal: Terminal): Promise<number> {
  const { given, paths } = readArguments(command, args);
  const { project, json, help } = given as unknown as OptionValues<typeof SHARED_OPTIONS>;
  if (help) {
    terminal.print(helpFor(command));
    return 0;
  }
  const outcome = await command.run(new Workspace(terminal.folder, project, paths), given);
  if (json) {
    terminal.print(asJson(outcome.findings, terminal.folder));
    terminal.warn(outcome.summary);
  } else {
    terminal.print(asText(outcome, terminal.folder, terminal.hasColour));
  }
  return outcome.exitCode;
}

/** Runs one command, and returns the exit code. */
export async function run(commands: readonly Command[], args: readonly string[], terminal: Terminal): Promise<number> {
  const [name, ...rest] = args;
  if (name === '--help' || name === '-h') {
    terminal.print(overview(commands));
    return 0;
  }
  try {
    const command = commands.find((each) => each.name === name);
    if (command) return await runCommand(command, rest, terminal);
    throw new UsageError(`${name ? `'${name}' is not a command.` : 'Name a command.'}\n\n${overview(commands)}`);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    terminal.warn(error.message);
    return WRONG_CALL;
  }
}
