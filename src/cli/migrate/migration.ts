// Plans, edits and compiles in turn, until the new source compiles or nothing more careful can be tried.
import type { Diagnostic, Node, SourceFile } from 'typescript';
import { ts } from '../source/compiler.js';
import { findAll } from '../source/read/syntax.js';
import type { Project } from '../source/workspace.js';
import type { FileChange } from '../source/write-files.js';
import { Unportable } from './code/unportable.js';
import { newErrors } from './compile-check.js';
import { editClasses } from './edit/classes.js';
import { editCalledPipes, editDirectCalls } from './edit/direct-calls.js';
import { Edits } from './edit/edits.js';
import { editParameters } from './edit/parameters.js';
import { editWiring } from './edit/wiring.js';
import { type Plan, Planner } from './plan/plan.js';
import type { Dto, Field } from './read/classes.js';
import { noteClasses, summaryOf } from './report/classes.js';
import { Findings } from './report/findings.js';
import { noteHolds } from './report/holds.js';
import { noteWarnings } from './report/warnings.js';
import { readApp } from './usage/app.js';

export interface Migration {
  readonly changes: readonly FileChange[];
  readonly findings: Findings;
  readonly summary: string;
}

interface Attempt extends Migration {
  readonly plan: Plan;
}

function attempt(planner: Planner, mayRewire: boolean = true): Attempt {
  const plan = planner.plan();
  const [edits, findings] = [new Edits(), new Findings()];
  try {
    if (mayRewire) editWiring(plan, edits, findings);
    editCalledPipes(plan, edits, findings);
  } catch (error) {
    if (!(error instanceof Unportable)) throw error;
    const mentioned = [
      ...plan.app.parameters.flatMap((parameter) => parameter.mentioned),
      ...plan.app.calledPipes.flatMap(({ calls }) => calls.map(({ dto }) => dto)),
    ];
    for (const dto of plan.moving.filter((each) => plan.usage.isOnRoute(each) || mentioned.includes(each))) {
      planner.keep(dto, `the app's set-up cannot be edited: ${error.message}`);
    }
    return attempt(planner, false);
  }
  editParameters(plan, edits, findings);
  editClasses(plan, edits);
  editDirectCalls(plan, edits, findings);
  noteClasses(plan, findings);
  noteHolds(plan, findings);
  noteWarnings(plan, findings);
  return { plan, changes: edits.changes(), findings, summary: summaryOf(plan) };
}

function firstLineOf({ messageText }: Diagnostic): string {
  return ts.flattenDiagnosticMessageText(messageText, '\n').split('\n', 1)[0] as string;
}

/** Apart from a filter's subclass, no edit adds or removes a class or a member, so they are found by their order. */
function declarationWithError({ file, start = 0 }: Diagnostic, { app, moving }: Plan): Dto | Field | undefined {
  const isAround = (node: Node): boolean => node.getStart() <= start && start < node.end;
  const old = app.files.find(({ fileName }) => fileName === file?.fileName);
  const classes = file ? findAll(file, ts.isClassLike).filter(({ name }) => old?.text.includes(name?.text ?? '')) : [];
  const index = classes.findLastIndex(isAround);
  const dto = app.classes.declaredAt(old && findAll(old, ts.isClassLike)[index]);
  if (!dto || !moving.includes(dto)) return undefined;
  const member = dto.node.members[classes[index]?.members.findIndex(isAround) ?? -1];
  return [...dto.fields.values()].find(({ node }) => node === member) ?? dto;
}

/** Without `canCompile`, the new source is taken on trust. */
export function planMigration(projects: readonly Project[], canCompile: boolean): Migration {
  const planner = new Planner(readApp(projects));
  let [checked, errors]: [readonly FileChange[], Diagnostic[]] = [[], []];
  for (;;) {
    const { plan, ...migration } = attempt(planner);
    const { changes } = migration;
    if (!canCompile || changes.length === 0) return migration;
    const isChanged = (file: SourceFile): boolean => changes.some(({ path }) => path === file.fileName);
    const isAlreadyChecked = ({ fileName }: SourceFile): boolean =>
      !errors.some(({ file }) => file?.fileName === fileName) &&
      checked.find(({ path }) => path === fileName)?.after === changes.find(({ path }) => path === fileName)?.after;
    errors = newErrors(projects, changes, (file) => isChanged(file) && !isAlreadyChecked(file));
    checked = changes;
    const culprits = new Map(errors.map((error) => [declarationWithError(error, plan), error]));
    culprits.delete(undefined);
    for (const [culprit, error] of culprits as Map<Dto | Field, Diagnostic>) {
      if ('owner' in culprit && planner.raiseCaution(culprit)) continue;
      planner.keep(
        'owner' in culprit ? culprit.owner : culprit,
        `it would not compile: ${firstLineOf(error).replace(/\.$/, '')}`,
      );
    }
    if (culprits.size > 0) continue;
    // Only a new parent changes a class's type, and so the code that uses it.
    const reshaped = plan.moving.filter((dto) =>
      [...dto.fields.values()].some((field) => plan.fieldEdits.get(field)?.isOmitted),
    );
    const isAffected = (file: SourceFile): boolean =>
      !isChanged(file) && reshaped.some(({ name }) => file.text.includes(name));
    for (const error of [...errors, ...newErrors(projects, changes, isAffected)]) {
      const { line = 0, character = 0 } = error.file?.getLineAndCharacterOfPosition(error.start ?? 0) ?? {};
      const position = { file: error.file?.fileName ?? '', line: line + 1, column: character + 1 };
      migration.findings.add({
        ...position,
        code: 'compile',
        class: null,
        field: null,
        message: `In the new source: ${firstLineOf(error)}`,
      });
    }
    return migration;
  }
}
