import type { CallExpression, Type, TypeChecker } from 'typescript';
import type { Class } from '../../../declaration/class.js';
import type { UnionReference } from '../../../declaration/record/type-reference.js';
import { ts } from '../../source/compiler.js';
import { libraryExportNamedBy } from '../../source/read/origins.js';
import { literalOf, membersOf } from '../../source/read/types.js';
import { isPlainData } from '../evaluate/unknown.js';
import type { StandIns } from '../stand-in/stand-ins.js';

type Union = UnionReference<Readonly<Record<string, Class>>, Class>;

/** The fields that a `unionOf` fills with the name of a variant, whatever decorators they have. */
export class UnionTags {
  readonly #unions: Union[];
  readonly #checker: TypeChecker;

  constructor(calls: readonly CallExpression[], { checker, project, evaluator }: StandIns) {
    this.#checker = checker;
    this.#unions = calls
      .filter(({ expression, arguments: args }) => args.length > 1 && /^(?:\w+\.)?unionOf$/.test(expression.getText()))
      .filter(({ expression }) => libraryExportNamedBy(expression, project))
      .map((call) => Object(evaluator.evaluate(call)) as Union)
      .filter(({ tagOn, variants }) => tagOn === 'value' && isPlainData(variants));
  }

  get variants(): Class[] {
    return this.#unions.flatMap(({ variants, otherwise }) => [
      ...Object.values(variants),
      ...(otherwise ? [otherwise] : []),
    ]);
  }

  /** Whether the field is a tag, and each name that picks its class is of its type. */
  isSetBy(target: Class, key: string, type: Type, defaultValue: unknown): boolean {
    const names = this.#unions
      .filter(({ tag }) => tag === key)
      .flatMap(({ variants }) => Object.keys(variants).filter((name) => variants[name] === target));
    // The tag is kept as it was sent, and the name `2` can be sent as a number or as text.
    const isOnlyText = (name: string): boolean => !/^(?:true|false)$/.test(name) && String(Number(name)) !== name;
    const fits = (name: string): boolean =>
      (defaultValue !== undefined && `${defaultValue as string}` === name) ||
      (isOnlyText(name) &&
        membersOf(type).some((each) => each.flags & ts.TypeFlags.String || literalOf(each, this.#checker) === name));
    const isOtherwise = this.#unions.some(({ tag, otherwise }) => tag === key && otherwise === target);
    if (isOtherwise && !membersOf(type).some(({ flags }) => flags & ts.TypeFlags.String)) return false;
    return (isOtherwise || names.length > 0) && names.every(fits);
  }
}
