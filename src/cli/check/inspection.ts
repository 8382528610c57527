// One reading of the workspace: all that is wrong with it, and the edits that would fix it.
import type { Node, SourceFile } from 'typescript';
import type { Finding } from '../command/report.js';
import { type CompilerSettings, compilerSettingsOf } from '../source/read/compiler-settings.js';
import { type FieldNode, nodeIdOf } from '../source/read/syntax.js';
import { SourceEditor } from '../source/source-editor.js';
import type { Workspace } from '../source/workspace.js';
import type { FileChange } from '../source/write-files.js';
import { applyFixes } from './fix/apply-fixes.js';
import { isIgnored } from './ignore-comments.js';
import type { Problem } from './judge/problem.js';
import {
  describeProblem,
  findingAt,
  isFixable,
  nameNodeOf,
  type PlacedProblem,
  type ProblemPlace,
} from './placed-problem.js';
import { ProjectInspector, type Tally } from './project-inspector.js';
import { StandIns } from './stand-in/stand-ins.js';
import { InputSources } from './uses/input-sources.js';

const NOT_JUDGED = 'Its decorators or its type cannot be followed in the source, or start-up would refuse them.';

function gather(workspace: Workspace): Tally {
  const counts = { fields: 0, parameters: 0 };
  const tally: Tally = { counts, classes: [], problems: [], notJudged: [], sources: new InputSources() };
  // A class of a referenced project is built with that project's settings.
  const settings = new Map<string, CompilerSettings>();
  // Without this option the compiler would not distinguish an optional field from a required one.
  for (const project of workspace.projects({ strictNullChecks: true })) {
    const own = compilerSettingsOf(project.config);
    for (const { fileName } of project.files) settings.set(fileName, own);
    new ProjectInspector(
      project,
      new StandIns(project, ({ fileName }) => settings.get(fileName) ?? own),
      tally,
    ).inspect();
  }
  tally.sources.resolve();
  return tally;
}

/** A parent's problem is found again in each subclass. */
function withoutDuplicates(problems: readonly PlacedProblem[]): PlacedProblem[] {
  const keyOf = ({ declaration, field, code }: PlacedProblem): string => [nodeIdOf(declaration), field, code].join(' ');
  return [...new Map(problems.toReversed().map((each) => [keyOf(each), each])).values()].toReversed();
}

export class Inspection {
  readonly counts: Tally['counts'] & { readonly classes: number; readonly withoutInput: number };
  readonly findings: readonly Finding[];
  readonly notJudged: readonly Finding[];
  readonly fixable: readonly PlacedProblem[];

  constructor(workspace: Workspace, skipped: readonly string[]) {
    const { counts, classes, problems, notJudged, sources } = gather(workspace);
    const canHappen = (place: ProblemPlace & Partial<Problem>): boolean => {
      const {
        classIds: [id],
        field,
        unlessFrom = [],
        onlyIfBoundItself,
      } = place;
      if (id === undefined) return true;
      const possible = onlyIfBoundItself ? sources.ofItself(id) : sources.of(id, field);
      return possible.some((source) => !unlessFrom.includes(source));
    };
    const placed = problems
      .filter(canHappen)
      .map((each) => (each.atDeclaration && canHappen(each.atDeclaration) ? each.atDeclaration : each));
    const left = withoutDuplicates(placed).filter(
      (each) => !skipped.includes(each.code) && !isIgnored(each.declaration, nameNodeOf(each), each.code),
    );
    const withoutInput = classes.filter((id) => sources.of(id).length === 0).length;
    this.counts = { ...counts, classes: classes.length, withoutInput };
    this.findings = left.map((each) => findingAt(each, each.code, describeProblem(each)));
    this.notJudged = notJudged.filter(canHappen).map((place) => findingAt(place, 'not-judged', NOT_JUDGED));
    this.fixable = left.filter(isFixable);
  }

  /** A field whose parent's field is fixed now is left for the next reading, as that fix may be all that it needs. */
  fixes(): { changes: FileChange[]; count: number; done: Finding[] } {
    const fields = new Set(this.fixable.map(({ classIds: [id], field }) => `${id} ${field}`));
    const due = this.fixable.filter(
      ({ classIds, field }) => !classIds.slice(1).some((id) => fields.has(`${id} ${field}`)),
    );
    const byDeclaration = new Map<Node, [PlacedProblem, ...PlacedProblem[]]>();
    for (const each of due) byDeclaration.set(each.declaration, [each, ...(byDeclaration.get(each.declaration) ?? [])]);

    const editors = new Map<SourceFile, SourceEditor>();
    const done: Finding[] = [];
    for (const [node, problems] of byDeclaration) {
      const editor = editors.get(node.getSourceFile()) ?? new SourceEditor(node.getSourceFile());
      editors.set(editor.file, editor);
      const phrases = applyFixes(
        node as FieldNode,
        problems.flatMap(({ fix }) => fix ?? []),
        editor,
        problems[0].standIns,
      );
      done.push(...phrases.map((phrase) => findingAt(problems[0], 'fixed', phrase)));
    }
    return { changes: [...editors.values()].map((editor) => editor.change()), count: due.length, done };
  }
}
