// Where the input of each class comes from, in all projects. One that is only ever a query cannot be sent a null.
import type { CallExpression, ClassLikeDeclaration, Program } from 'typescript';
import { type Class, lineageOf } from '../../declaration/class.js';
import { classesIn } from '../../declaration/model/walk.js';
import { readFields } from '../../declaration/read/read-fields.js';
import { isDto, ownRecord } from '../../declaration/record/recorded.js';
import { ts } from '../source/compiler.js';
import type { Parameter } from './judge/judge-parameter.js';
import type { Source } from './judge/problem.js';
import type { StandIns } from './stand-in/stand-ins.js';

function withAncestors(target: Class): Class[] {
  return lineageOf(target).flatMap((each) => [each, ...(ownRecord(each)?.sources ?? []).flatMap(withAncestors)]);
}

/** For the class and those that it takes fields from, a text that is the same in every program. */
export function idsOf(target: Class, standIns: StandIns): string[] {
  const nodes = new Set(withAncestors(target).flatMap((each) => standIns.declarationOf(each) ?? []));
  return [...nodes].map((node) => `${node.getSourceFile().fileName}:${node.pos}`);
}

export class InputSources {
  /** A use of a class is one of its ancestors too. */
  readonly #uses = new Map<string, Set<Source>>();
  readonly #heirs = new Map<string, string[]>();

  /** A class that nothing is seen to use or extend may get any input, and so may its ancestors. */
  of(id: string): Source[] {
    const isUnused = (each: string): boolean => !this.#uses.has(each) && !this.#heirs.has(each);
    return [id, ...(this.#heirs.get(id) ?? [])].some(isUnused) ? ['json'] : [...(this.#uses.get(id) ?? [])];
  }

  addClass(node: ClassLikeDeclaration, standIns: StandIns): void {
    const target = standIns.classOf(node);
    if (!isDto(target)) return;
    const [id = '', ...ancestors] = idsOf(target, standIns);
    for (const each of ancestors) this.#heirs.set(each, [...(this.#heirs.get(each) ?? []), id]);
    // A nested object can be sent as JSON text, in a query too.
    const fields = [...readFields(target).members.values()].flatMap((read) => read?.field ?? []);
    for (const nested of fields.flatMap(classesIn)) this.#add(nested, 'json', standIns);
  }

  addParameter(parameter: Parameter, standIns: StandIns): void {
    const input = parameter.read(parameter.declared);
    const source = input?.type.kind === 'dto' && !parameter.isNamed ? parameter.source : 'json';
    for (const target of input ? classesIn(input) : []) this.#add(target, source, standIns);
  }

  /** A call that is handed a class, such as `parse(Dto, input)`, may bind anything to it, unless it says `source: 'text'`. */
  addCalls(calls: readonly CallExpression[], program: Program, standIns: StandIns): void {
    const { evaluator } = standIns;
    const classNames = new Set(
      program
        .getSourceFiles()
        .flatMap((file) => (file.isDeclarationFile ? [] : file.statements.filter(ts.isClassDeclaration)))
        .map(({ name }) => name?.text),
    );
    for (const call of calls) {
      const names = call.arguments
        .flatMap((each) => (ts.isArrayLiteralExpression(each) ? [...each.elements] : [each]))
        .filter((each) => ts.isIdentifier(each) && classNames.has(each.text));
      if (names.length === 0 || ts.findAncestor(call, (each) => ts.isDecorator(each) || ts.isHeritageClause(each)))
        continue;
      const last = call.arguments.at(-1);
      const options = last && call.arguments.length > 2 ? evaluator.evaluate(last) : undefined;
      const isText = (options as { source?: unknown } | undefined)?.source === 'text';
      for (const name of names) {
        const target = evaluator.evaluate(name);
        if (isDto(target)) this.#add(target, isText && name.parent === call ? 'text' : 'json', standIns);
      }
    }
  }

  #add(target: Class, source: Source, standIns: StandIns): void {
    for (const id of idsOf(target, standIns)) this.#uses.set(id, (this.#uses.get(id) ?? new Set<Source>()).add(source));
  }
}
