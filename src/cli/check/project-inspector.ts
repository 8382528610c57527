// Goes through one project's classes and handlers, and says where each problem is to be reported.
import type { ClassLikeDeclaration, MethodDeclaration, SourceFile } from 'typescript';
import { ts } from '../source/compiler.js';
import { findAll, isStatic, nodeIdOf } from '../source/read/syntax.js';
import type { Project } from '../source/workspace.js';
import { ClassJudge, type FieldVerdict, ownerOf } from './judge/class-judge.js';
import { judgeParameter, readInputParameter } from './judge/judge-parameter.js';
import { judgeServiceParameter } from './judge/judge-service-parameter.js';
import type { Problem } from './judge/problem.js';
import { UnionTags } from './judge/union-tags.js';
import type { PlacedProblem, ProblemPlace } from './placed-problem.js';
import { memberKeyOf } from './stand-in/defaults.js';
import type { StandIns } from './stand-in/stand-ins.js';
import { idsOf, UseFinder } from './uses/find-uses.js';
import type { InputSources } from './uses/input-sources.js';

/** What is gathered from all projects. */
export interface Tally {
  readonly counts: { fields: number; parameters: number };
  /** The ids of the classes that have fields to judge. */
  readonly classes: string[];
  readonly problems: PlacedProblem[];
  readonly notJudged: ProblemPlace[];
  readonly sources: InputSources;
}

export class ProjectInspector {
  readonly #uses: UseFinder;
  readonly #selected: ReadonlySet<SourceFile>;
  readonly #judge: ClassJudge;

  constructor(
    private readonly project: Project,
    private readonly standIns: StandIns,
    private readonly tally: Tally,
  ) {
    this.#uses = new UseFinder(standIns, tally.sources);
    this.#selected = new Set(project.selected);
    this.#judge = new ClassJudge(standIns, new UnionTags(standIns));
  }

  /** Files outside the command line's paths are read too, for the uses of the classes inside them. */
  inspect(): void {
    this.#uses.addReferences();
    for (const node of this.project.files.flatMap((file) => findAll(file, ts.isClassLike))) {
      this.#uses.addClass(node);
      for (const method of node.members.filter(ts.isMethodDeclaration)) {
        if (!isStatic(method)) this.#inspectParameters(node, method);
      }
      if (this.#selected.has(node.getSourceFile())) this.#inspectFields(node);
    }
  }

  #placeOf(declaration: ProblemPlace['declaration'], field: string, owner?: ClassLikeDeclaration): ProblemPlace {
    const { standIns } = this;
    const classIds = owner ? idsOf(standIns.classOf(owner), standIns) : [];
    return { declaration, field, classIds, isSelected: this.#selected.has(declaration.getSourceFile()), standIns };
  }

  #inspectFields(node: ClassLikeDeclaration): void {
    const { counts, classes, problems, notJudged } = this.tally;
    const verdicts = this.#judge.verdictsOn(node);
    if (verdicts.length > 0) classes.push(nodeIdOf(node));
    counts.fields += verdicts.length;
    for (const verdict of verdicts.filter((each) => !each.isJudged || each.problems.length > 0)) {
      const isOwn = ownerOf(verdict.node) === node;
      const here = this.#placeOf(isOwn ? verdict.node : node, verdict.key, node);
      if (!verdict.isJudged) notJudged.push(here);
      for (const problem of verdict.problems) {
        problems.push({
          ...here,
          ...problem,
          atDeclaration: isOwn ? undefined : this.#atDeclaration(verdict, problem),
        });
      }
    }
  }

  /** An inherited field's problem is reported where the field is declared, if it can be fixed there. */
  #atDeclaration(verdict: FieldVerdict, problem: Problem): PlacedProblem | undefined {
    const { key, node } = verdict;
    // A rule that requires the field in its own class also refuses null for it in a partial class.
    const covers = ({ code }: Problem): boolean =>
      code === problem.code || (code === 'may-be-absent' && problem.code === 'may-be-null');
    const found = problem.code === 'unbound-field' ? problem : this.#judge.problemsAtDeclaration(verdict).find(covers);
    if (!found || node.getSourceFile().isDeclarationFile) return undefined;
    return { ...this.#placeOf(node, key, ownerOf(node)), ...found, onlyIfBoundItself: false };
  }

  #inspectParameters(owner: ClassLikeDeclaration, method: MethodDeclaration): void {
    const { standIns, tally } = this;
    const key = memberKeyOf(method.name, standIns.checker) ?? '';
    for (const [index, node] of method.parameters.entries()) {
      const parameter = readInputParameter(standIns.classOf(owner), key, node, standIns);
      if (parameter) this.#uses.addParameter(parameter);
      if (!this.#selected.has(node.getSourceFile())) continue;
      const verdict = parameter
        ? judgeParameter(parameter, this.#judge)
        : judgeServiceParameter(owner, method, node, standIns);
      if (!verdict) continue;
      const place = this.#placeOf(
        node,
        `${key}(${ts.isIdentifier(node.name) ? node.name.text : `parameter ${index + 1}`})`,
      );
      tally.counts.parameters++;
      if (!verdict.isJudged) tally.notJudged.push(place);
      tally.problems.push(...verdict.problems.map((problem) => ({ ...place, ...problem })));
    }
  }
}
