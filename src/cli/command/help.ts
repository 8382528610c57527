import type { Command, CommandOptions } from './command.js';

export const SHARED_OPTIONS = {
  project: { short: 'p', value: 'path', help: 'A tsconfig file, or its folder. By default the nearest tsconfig.json' },
  json: { help: 'Print the findings as JSON' },
  help: { short: 'h', help: 'Print this text' },
} as const satisfies CommandOptions;

/** Rows of a name and its meaning, with the meanings under each other. */
export function table(rows: readonly (readonly [name: string, meaning: string])[]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, meaning]) => `  ${name.padEnd(width)}  ${meaning}`).join('\n');
}

export function overview(commands: readonly Command[]): string {
  return [
    'Usage: nestjs-constraints <command> [options] [paths...]',
    `Commands:\n${table(commands.map(({ name, summary }) => [name, summary]))}`,
    "Each reads your source and runs none of it. For a command's options: nestjs-constraints <command> --help",
  ].join('\n\n');
}

export function helpFor({ name, summary, options, details }: Command): string {
  const all: CommandOptions = { ...options, ...SHARED_OPTIONS };
  const rows = Object.entries(all).map(
    ([long, { short, value, help }]) =>
      [`${short ? `-${short}, ` : '    '}--${long}${value ? ` <${value}>` : ''}`, help] as const,
  );
  return [
    `Usage: nestjs-constraints ${name} [options] [paths...]`,
    `${summary}.\nPaths are files or folders of the project. Without any, it takes the whole project.`,
    `Options:\n${table(rows)}`,
    ...(details ? [details] : []),
  ].join('\n\n');
}
