import { relative } from 'node:path';
import { type Command, defineCommand } from '../command/command.js';
import { count } from '../command/report.js';
import { ts } from '../source/compiler.js';
import { LIBRARY, specifiersIn } from '../source/read/origins.js';
import { UsageError } from '../source/usage-error.js';
import type { Project } from '../source/workspace.js';
import { writeFiles } from '../source/write-files.js';
import { BRIDGE } from './code/code.js';
import { planMigration } from './migration.js';
import { typeScriptNear, unreadJavaScript } from './outside-files.js';
import { demandPackage } from './packages.js';
import { layOut } from './report/layout.js';
import { uncommitted } from './uncommitted.js';

function isInstalled(name: string, { config }: Project): boolean {
  const [file = config.path] = config.fileNames;
  return ts.resolveModuleName(name, file, config.options, ts.sys).resolvedModule !== undefined;
}

export const migrate: Command = defineCommand({
  name: 'migrate',
  summary: 'Move an app from class-validator',
  details:
    'Without --write it changes nothing. It prints what clients will notice, and which classes stay and why.\n' +
    'It exits with 1 if the new source does not compile, or if it cannot trace a use of class-validator.',
  options: {
    write: { help: 'Change the files: all of them, or none' },
    force: { help: 'Write even over changes that are not committed' },
  },
  run(workspace, { write, force }) {
    const projects = [...workspace.projects({}, typeScriptNear)];
    for (const project of projects) {
      const isImported = project.files.flatMap(specifiersIn).some(({ text }) => text === 'class-validator');
      demandPackage(project, 'class-validator', isImported);
      demandPackage(project, '@nestjs/common', false);
    }
    const canCompile = projects.every((project) => isInstalled(LIBRARY, project));
    if (write && !canCompile) throw new UsageError(`The new source needs the library: npm install ${LIBRARY}`);
    const { changes, findings, summary } = planMigration(projects, canCompile);
    const bridged = changes.filter(({ after }) => after.includes(BRIDGE)).map(({ path }) => path);
    for (const project of projects.filter(({ files }) => files.some(({ fileName }) => bridged.includes(fileName))))
      demandPackage(project, 'class-transformer', true);
    if (changes.length > 0)
      for (const each of projects.flatMap(({ config }) => unreadJavaScript(config))) findings.add(each);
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
      exitCode: Number(findings.all.some(({ code }) => code === 'compile' || code === 'untraced')),
      layOut,
    };
  },
});
