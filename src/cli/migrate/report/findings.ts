import type { Node, ParameterDeclaration } from 'typescript';
import { type Finding, positionOf } from '../../command/report.js';
import { ts } from '../../source/compiler.js';

/** The findings of a run, without duplicates. */
export class Findings {
  readonly #all = new Map<string, Finding>();

  get all(): Finding[] {
    return [...this.#all.values()];
  }

  add(finding: Finding): void {
    this.#all.set(JSON.stringify(finding), finding);
  }

  /** Adds a finding at a node, under the class that contains it, if any. */
  at(node: Node, code: string, message: string, field: string | null = null): void {
    const owner = ts.findAncestor(node, ts.isClassLike)?.name?.text ?? null;
    this.add({ ...positionOf(node), code, class: owner, field, message });
  }

  onParameter({ name, parent }: ParameterDeclaration, code: string, message: string): void {
    this.at(name, code, message, `${parent.name?.getText()}(${name.getText()})`);
  }
}
