import { relative } from 'node:path';
import { defineCommand } from '../command/command.js';
import { table } from '../command/help.js';
import { count, type Finding } from '../command/report.js';
import { UsageError } from '../source/usage-error.js';
import { writeFiles } from '../source/write-files.js';
import { Inspection } from './inspection.js';
import { PROBLEM_CODES } from './judge/problem.js';

/** Each round fixes at least one level of a class hierarchy. */
const MAX_ROUNDS = 20;

function readCodes(given: readonly string[]): string[] {
  const codes = given.flatMap((each) => each.split(',')).map((each) => each.trim());
  const unknown = codes.find((code) => !Object.hasOwn(PROBLEM_CODES, code));
  if (unknown === undefined) return codes;
  throw new UsageError(`--skip has no code '${unknown}'. It takes ${Object.keys(PROBLEM_CODES).join(', ')}.`);
}

function summaryOf({ counts, findings, fixable, notJudged }: Inspection, isVerbose: boolean): string {
  const { classes, fields, parameters, withoutInput } = counts;
  const found = findings.length > 0 ? count(findings.length, 'problem') : 'No problems';
  const among = `${count(fields, 'field')} of ${count(classes, 'class', 'classes')} and ${count(parameters, 'parameter')}`;
  return [
    `${found} in ${among}.`,
    fixable.length > 0 && `--fix corrects ${fixable.length}.`,
    withoutInput > 0 && `Left out ${count(withoutInput, 'class', 'classes')} that no input is bound to.`,
    notJudged.length > 0 && `${notJudged.length} could not be judged${isVerbose ? '' : '; --not-judged lists them'}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** It has no line number, since the fixes move the lines. */
function fixLine({ file, class: owner, field, message }: Finding, folder: string): string {
  return `  ${relative(folder, file).replaceAll('\\', '/')} ${owner}.${field}: ${message}`;
}

export const check = defineCommand({
  name: 'check',
  summary: "Checks each DTO and handler's parameter against its TypeScript type",
  options: {
    fix: { help: 'Add the decorators that are missing' },
    skip: { value: 'codes', help: 'Leave out these codes, separated by commas' },
    'not-judged': { help: 'Also list what could not be judged from the source' },
  },
  details: [
    `Codes:\n${table(Object.entries(PROBLEM_CODES))}`,
    'To silence one finding, write on the line before it: // nestjs-constraints-ignore <code>',
    'It exits with 1 if a problem is left, and with 2 for a wrong call.',
  ].join('\n\n'),
  run(workspace, options) {
    const skipped = readCodes(options.skip);
    const written = new Set<string>();
    const lines: string[] = [];
    let fixed = 0;
    let inspection = new Inspection(workspace, skipped);
    for (let round = 0; options.fix && inspection.fixable.length > 0 && round < MAX_ROUNDS; round++) {
      const fixes = inspection.fixes();
      for (const file of writeFiles(fixes.changes)) written.add(file);
      fixed += fixes.count;
      for (const each of fixes.done) lines.push(fixLine(each, workspace.folder));
      inspection = new Inspection(workspace, skipped);
    }
    const { findings, notJudged } = inspection;
    const done = fixed > 0 ? `Fixed ${count(fixed, 'problem')} in ${count(written.size, 'file')}.\n` : '';
    return {
      findings: options['not-judged'] ? [...findings, ...notJudged] : findings,
      summary: [done + summaryOf(inspection, options['not-judged']), ...lines].join('\n'),
      exitCode: findings.length > 0 ? 1 : 0,
    };
  },
});
