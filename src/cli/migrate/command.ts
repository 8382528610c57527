import { relative } from 'node:path';
import { type Command, defineCommand } from '../command/command.js';
import { count } from '../command/report.js';
import { ts } from '../source/compiler.js';
import { LIBRARY } from '../source/read/origins.js';
import { UsageError } from '../source/usage-error.js';
import type { Project } from '../source/workspace.js';
import { writeFiles } from '../source/write-files.js';
import { planMigration } from './migration.js';
import { uncommitted } from './uncommitted.js';

function isInstalled(name: string, { config }: Project): boolean {
  const [file = config.path] = config.fileNames;
  return ts.resolveModuleName(name, file, config.options, ts.sys).resolvedModule !== undefined;
}

export const migrate: Command = defineCommand({
  name: 'migrate',
  summary: 'Move an app from class-validator',
  details:
    'Without --write it changes nothing. It prints which classes move, which stay and why, and each field whose\n' +
    'clients could notice. It exits with 1 if the new source has errors that the old has not.',
  options: {
    write: { help: 'Change the files: all of them, or none' },
    force: { help: 'Write even over changes that are not committed' },
  },
  run(workspace, { write, force }) {
    const projects = [...workspace.projects()];
    const canCompile = projects.every((project) => isInstalled(LIBRARY, project));
    if (write && !canCompile) throw new UsageError(`The new source needs the library: npm install ${LIBRARY}`);
    const { changes, findings, summary } = planMigration(projects, canCompile);
    const dirty = write && !force ? uncommitted(changes.map(({ path }) => path)) : [];
    if (dirty.length > 0) {
      const lines = dirty.map((path) => `  ${relative(workspace.folder, path)}`);
      throw new UsageError(['No file was changed. Commit these first, or add --force:', ...lines].join('\n'));
    }
    if (write) writeFiles(changes);
    const files = count(changes.length, 'file');
    const outcome =
      changes.length === 0 ? 'No file needs a change.' : write ? `Changed ${files}.` : `--write would change ${files}.`;
    const doubt =
      canCompile || changes.length === 0 ? [] : [`${LIBRARY} is not installed, so the new source was not compiled.`];
    return {
      findings: findings.all,
      summary: [summary, outcome, ...doubt].join('\n'),
      exitCode: Number(findings.all.some(({ code }) => code === 'compile')),
    };
  },
});
