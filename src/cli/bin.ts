import { COMMANDS } from './commands.js';
import { run } from './run.js';

const { argv, env, stdout, stderr } = process;

// A reader such as `head` may leave early, which is no failure of ours.
stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

process.exitCode = await run(COMMANDS, argv.slice(2), {
  folder: process.cwd(),
  hasColour: env.FORCE_COLOR ? env.FORCE_COLOR !== '0' : stdout.isTTY && stdout.hasColors(),
  print: (text) => void stdout.write(`${text}\n`),
  warn: (text) => void stderr.write(`${text}\n`),
});
