import type { ClassLikeDeclaration, Node } from 'typescript';
import { nameOf } from '../../declaration/class.js';
import { type Finding, positionOf } from '../command/report.js';
import { ts } from '../source/compiler.js';
import type { FieldNode } from '../source/read/syntax.js';
import { nameInImportCycle } from './fix/import-cycles.js';
import { FOR_MESSAGES } from './fix/spelling.js';
import { ownerOf } from './judge/class-judge.js';
import type { Problem } from './judge/problem.js';
import type { StandIns } from './stand-in/stand-ins.js';

export interface ProblemPlace {
  /** For an inherited field, this is the class that inherits it. */
  readonly declaration: FieldNode | ClassLikeDeclaration;
  readonly field: string;
  /** For a field: its class, and then those that the class takes fields from. */
  readonly classIds: readonly string[];
  /** Whether the paths on the command line include the file. Only then may it be edited. */
  readonly isSelected: boolean;
  readonly standIns: StandIns;
}

export interface PlacedProblem extends ProblemPlace, Problem {
  /** For an inherited field: the problem in the class that declares it, whose fix is also the fix for this one. */
  readonly atDeclaration?: PlacedProblem | undefined;
}

export function nameNodeOf({ declaration }: ProblemPlace): Node {
  return ts.getNameOfDeclaration(declaration) ?? declaration;
}

export function isFixable({ fix, declaration, isSelected, standIns }: PlacedProblem): boolean {
  return fix !== undefined && isSelected && !ts.isClassLike(declaration) && !nameInImportCycle(fix, standIns.checker);
}

export function describeProblem({ sentence, fix, otherwise, declaration, standIns }: PlacedProblem): string {
  const cyclic = fix && nameInImportCycle(fix, standIns.checker);
  const warning = cyclic
    ? ` First move ${cyclic} to a file that does not import this one, to avoid an import cycle.`
    : '';
  const verb = ts.isClassLike(declaration) ? 'declare it in this class with' : fix?.type ? 'give it' : 'add';
  const advice = [fix && `${verb} @${fix.decorator.write(FOR_MESSAGES)}`, otherwise].filter(Boolean).join(', or ');
  return `${sentence} ${advice.charAt(0).toUpperCase()}${advice.slice(1)}.${warning}`;
}

export function findingAt(place: ProblemPlace, code: string, message: string): Finding {
  const { declaration, field, standIns } = place;
  const owner = standIns.classOf(ts.isClassLike(declaration) ? declaration : ownerOf(declaration));
  return { ...positionOf(nameNodeOf(place)), code, class: nameOf(owner), field, message };
}
