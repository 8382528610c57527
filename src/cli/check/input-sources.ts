// Where the input of each class comes from, in all projects. One that is only ever a query cannot be sent a null.
import type { CallExpression, ClassLikeDeclaration, Program } from 'typescript';
import { type Class } from '../../declaration/class.js';
import { classesOf } from '../../declaration/model/kinds.js';
import type { ValueModel } from '../../declaration/model/value-model.js';
import { valuesWithin, withoutResult } from '../../declaration/model/walk.js';
import { readFields } from '../../declaration/read/read-fields.js';
import { isDto } from '../../declaration/record/recorded.js';
import { ts } from '../source/compiler.js';
import { nodeIdOf } from '../source/read/syntax.js';
import type { InputParameter } from './judge/judge-parameter.js';
import type { InputSource } from './judge/problem.js';
import { withAncestors } from './stand-in/declared-optional.js';
import { graphQlFieldOf } from './stand-in/nest-decorators.js';
import type { StandIns } from './stand-in/stand-ins.js';

/** For the class and those that it takes fields from, an id that is the same in every program. */
export function idsOf(target: Class, standIns: StandIns): string[] {
  const nodes = new Set(withAncestors(target).flatMap((each) => standIns.declarationOf(each) ?? []));
  return [...nodes].map(nodeIdOf);
}

function needsArguments(node: ClassLikeDeclaration): boolean {
  const parameters = node.members.findLast(ts.isConstructorDeclaration)?.parameters ?? [];
  return parameters.some((each) => !each.questionToken && !each.initializer && !each.dotDotDotToken);
}

function append<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  const list = lists.get(key) ?? [];
  if (list.at(-1) !== value) list.push(value);
  lists.set(key, list);
}

/** Where a class gets input: from a source, or from the sources of the class that nests it in a GraphQL field. */
type Use = InputSource | { readonly holder: string };

export class InputSources {
  /** A use of a class is one of its ancestors too. */
  readonly #uses = new Map<string, Use[]>();
  readonly #subclasses = new Map<string, string[]>();
  readonly #needingArguments = new Set<string>();

  /** A class that nothing is seen to use or extend may get any input, unless its constructor needs arguments. */
  of(id: string): InputSource[] {
    const hasNoKnownUse = (each: string): boolean =>
      ![this.#uses, this.#subclasses, this.#needingArguments].some((known) => known.has(each));
    const holders = new Set([id]);
    const sources = new Set<InputSource>();
    for (const each of holders) {
      if ([each, ...(this.#subclasses.get(each) ?? [])].some(hasNoKnownUse)) sources.add('json');
      for (const use of this.#uses.get(each) ?? []) {
        if (typeof use !== 'string') holders.add(use.holder);
        else sources.add(each === id || use === 'graphql' ? use : 'json');
      }
    }
    return sources.size > 0 || this.#needingArguments.has(id) ? [...sources] : ['json'];
  }

  add(target: Class, use: Use, standIns: StandIns): void {
    for (const id of idsOf(target, standIns)) append(this.#uses, id, use);
  }

  addClass(node: ClassLikeDeclaration, standIns: StandIns): void {
    const target = standIns.classOf(node);
    if (!isDto(target)) return;
    const [id = '', ...ancestors] = idsOf(target, standIns);
    for (const each of ancestors) append(this.#subclasses, each, id);
    if (needsArguments(node)) this.#needingArguments.add(id);
    for (const [key, read] of readFields(target).members) {
      // A nested object can be sent as JSON text, in a query too.
      if (read) this.#addWithin(read.field, graphQlFieldOf(target, key) ? { holder: id } : 'json', standIns);
    }
  }

  addParameter({ read, declared, isNamed, source }: InputParameter, standIns: StandIns): void {
    const input = read(declared);
    const isWhole = input && withoutResult(input).type.kind === 'dto' && !isNamed;
    if (input) this.#addWithin(input, isWhole || source === 'graphql' ? source : 'json', standIns);
  }

  /**
   * A call that is handed a class, such as `parse(Dto, input)`, may bind anything to it, unless it says `source:
   * 'text'`.
   */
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
        if (isDto(target)) this.add(target, isText && name.parent === call ? 'text' : 'json', standIns);
      }
    }
  }

  #addWithin(value: ValueModel, use: Use, standIns: StandIns): void {
    for (const { type } of valuesWithin(value)) {
      const classUse = type.kind !== 'union' ? use : type.tagOn === 'value' ? 'variant' : 'json';
      for (const each of classesOf(type)) this.add(each, classUse, standIns);
    }
  }
}
