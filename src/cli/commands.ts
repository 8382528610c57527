import { check } from './check/check.js';
import type { Command } from './command/command.js';
import { migrate } from './migrate/command.js';

/** In the order of `--help`. */
export const COMMANDS: readonly Command[] = [check, migrate];
