// A `unionOf` fills its tag with the name of a variant, whatever decorators that field has.
import type { Type, TypeChecker } from 'typescript';
import type { Class } from '../../../declaration/class.js';
import type { FieldModel } from '../../../declaration/model/value-model.js';
import { defaultOf } from '../../../declaration/read/construction.js';
import { readFields } from '../../../declaration/read/read-fields.js';
import type { RecordedMember } from '../../../declaration/record/recorded.js';
import type { UnionReference } from '../../../declaration/record/type-reference.js';
import { quoted } from '../../source/code-style.js';
import { ts } from '../../source/compiler.js';
import { libraryExportNamedBy } from '../../source/read/origins.js';
import { type FieldNode, findAll } from '../../source/read/syntax.js';
import { literalOf, membersOf, takesAnything } from '../../source/read/types.js';
import { isPlainData } from '../evaluate/unknown.js';
import { withAncestors } from '../stand-in/ancestors.js';
import type { StandIns } from '../stand-in/stand-ins.js';
import { typeText } from './judged-value.js';
import type { Problem } from './problem.js';

type Union = UnionReference<Readonly<Record<string, Class>>, Class>;

export interface Field {
  readonly target: Class;
  readonly key: string;
  readonly node: FieldNode;
  readonly type: Type;
  readonly member: RecordedMember | undefined;
}

/** Stands for each tag that picks the `otherwise` class. */
const ANY_TEXT = Symbol('any text');

/** The name `2` can be sent as a number or as text, and `true` as a boolean. */
function spellingsOf(name: string): unknown[] {
  if (name === 'true' || name === 'false') return [name, name === 'true'];
  return String(Number(name)) === name ? [name, Number(name)] : [name];
}

/** What the field may hold once this name has picked its class. */
function boundValues(name: string, { target, key }: Field, model: FieldModel | undefined): unknown[] {
  if (!model) {
    const value = defaultOf(target, key);
    return spellingsOf(name).includes(value) ? [value] : spellingsOf(name);
  }
  const { letterCase, type } = model;
  const text = letterCase ? name[letterCase === 'lower' ? 'toLowerCase' : 'toUpperCase']() : name;
  return spellingsOf(text).filter((each) => type.kind === 'any' || type.kind === 'either' || typeof each === type.kind);
}

function unlessVariant(problem: Problem): Problem {
  return { ...problem, unlessFrom: [...(problem.unlessFrom ?? []), 'variant'] };
}

export class UnionTags {
  readonly #unions: Union[];
  readonly #checker: TypeChecker;

  constructor({ checker, project, evaluator }: StandIns) {
    this.#checker = checker;
    this.#unions = project.files
      .filter(({ text }) => text.includes('unionOf'))
      .flatMap((file) => findAll(file, ts.isCallExpression))
      .filter(({ expression }) => libraryExportNamedBy(expression, project) === 'unionOf')
      .map((call) => Object(evaluator.evaluate(call)) as Union)
      .filter(({ tagOn, variants }) => tagOn === 'value' && isPlainData(variants));
  }

  /** The field's problems, given that it may be a union's tag. */
  problemsAsTag(field: Field, problems: readonly Problem[]): readonly Problem[] {
    const { target, key, member } = field;
    const unions = this.#unions.filter(({ tag }) => tag === key);
    const picks = unions.flatMap(({ variants, otherwise }) => [
      ...Object.entries(variants),
      ...(otherwise ? [[ANY_TEXT, otherwise] as const] : []),
    ]);
    const names = picks.filter(([, variant]) => variant === target).map(([name]) => name);
    if (names.length === 0) {
      // The tag of a variant's parent is judged in the variant.
      const isParent = picks.some(([, variant]) => withAncestors(variant).includes(target));
      return isParent ? problems.map(unlessVariant) : problems;
    }
    const aboutPresence = problems.filter(({ code }) => code === 'may-be-absent' || code === 'may-be-null');
    const aboutType = problems.filter((each) => !aboutPresence.includes(each));
    const model = member && readFields(target).members.get(key)?.field;
    // What these make of a name is judged as for any field.
    if (member && (!model || model.convert || model.rules.some(({ reader }) => reader && !reader.isLiteral))) {
      return model?.convert ? problems : [...aboutPresence.map(unlessVariant), ...aboutType];
    }
    const values = names.flatMap((name) => (typeof name === 'string' ? boundValues(name, field, model) : [name]));
    const misfit = values.find((value) => !this.#takes(field.type, value));
    if (misfit === undefined) return problems.map(unlessVariant);
    if (member ? aboutType.length === 0 : aboutType.length > 0) {
      return [...aboutPresence.map(unlessVariant), ...aboutType];
    }
    // An enum rule is no fix, as it would refuse each input that has this tag.
    return [...aboutPresence.map(unlessVariant), this.#misfitProblem(field, misfit)];
  }

  #takes(type: Type, value: unknown): boolean {
    const { String: text, Number: number } = ts.TypeFlags;
    const wide = value === ANY_TEXT || typeof value === 'string' ? text : typeof value === 'number' ? number : 0;
    return (
      takesAnything(type) ||
      membersOf(type).some((each) => each.flags & wide || literalOf(each, this.#checker) === value)
    );
  }

  #misfitProblem(field: Field, value: unknown): Problem {
    const text = typeof value === 'string' ? quoted(value, { quote: "'" }) : String(value);
    const declared = typeText({ ...field, checker: this.#checker });
    return {
      code: 'wrong-type',
      sentence: `As a union's tag it is bound as ${value === ANY_TEXT ? 'any string' : text}, and its type is ${declared}.`,
      otherwise: "make its type, its decorators and its variant's name in unionOf agree",
    };
  }
}
