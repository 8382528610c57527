// A `unionOf` fills its tag with the name of a variant, whatever decorators that field has.
import type { Type, TypeChecker } from 'typescript';
import type { Class } from '../../../declaration/class.js';
import { type FieldModel, isBound, type Rule } from '../../../declaration/model/value-model.js';
import { defaultOf } from '../../../declaration/read/construction.js';
import { readFields } from '../../../declaration/read/read-fields.js';
import type { RecordedMember } from '../../../declaration/record/recorded.js';
import type { UnionReference } from '../../../declaration/record/type-reference.js';
import { tagAsBound } from '../../../types/union/pick.js';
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

/** The tags that pick the `otherwise` class. */
const ANY_STRING = Symbol('any string');
const ANY_NUMBER = Symbol('any number');

function kindOfTag(value: unknown): string {
  return value === ANY_STRING ? 'string' : value === ANY_NUMBER ? 'number' : typeof value;
}

/** The name `2` can be sent as a number or as text, and `true` as a boolean. */
function spellingsOf(name: string): unknown[] {
  if (name === 'true' || name === 'false') return [name, name === 'true'];
  return String(Number(name)) === name ? [name, Number(name)] : [name];
}

/** What the field may be bound as once this name has picked its class. Without a name, for the `otherwise` class. */
function boundValues(name: string | undefined, { target, key }: Field, model: FieldModel | undefined): unknown[] {
  const values =
    name === undefined ? [ANY_STRING, ANY_NUMBER] : spellingsOf(String(tagAsBound(name, model, { source: 'text' })));
  if (model) return values.filter((each) => ['any', 'either', kindOfTag(each)].includes(model.type.kind));
  // A variant that sets the tag itself keeps its own spelling.
  return values.includes(defaultOf(target, key)) ? [defaultOf(target, key)] : values;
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
  problemsAsTag(field: Field, problems: readonly Problem[], alwaysRuns: (rule: Rule) => boolean): readonly Problem[] {
    const { target, key, member } = field;
    const picks = this.#unions
      .filter(({ tag }) => tag === key)
      .flatMap(({ variants, otherwise }) => [
        ...Object.entries(variants),
        ...(otherwise ? [[undefined, otherwise] as const] : []),
      ]);
    const names = picks.filter(([, variant]) => variant === target).map(([name]) => name);
    if (names.length === 0) {
      // The tag of a variant's parent is judged in the variant.
      const isParent = picks.some(([, variant]) => withAncestors(variant).includes(target));
      return isParent ? problems.map(unlessVariant) : problems;
    }
    const model = member && readFields(target).members.get(key)?.field;
    if (member && (!model || model.convert || !isBound(model))) return problems;

    const aboutType = problems.filter(({ code }) => code !== 'may-be-absent' && code !== 'may-be-null');
    // An empty tag picks the `otherwise` class, whose field may then drop it.
    const mayBeDropped = names.includes(undefined) && (model?.emptyAsAbsent || model?.emptyAsNull);
    const aboutPresence = problems
      .filter((each) => !aboutType.includes(each))
      .map((each) => (mayBeDropped ? each : unlessVariant(each)));
    const values = names.flatMap((name) => boundValues(name, field, model));
    const isKnown = values.length > 0 && !model?.rules.some((rule) => rule.reader && !alwaysRuns(rule));
    const misfit = values.find((value) => !this.#takes(field.type, value));
    if (isKnown && misfit === undefined) return [...aboutPresence, ...aboutType.map(unlessVariant)];
    // An enum rule is no fix for a name that is bound as another value, as it would refuse the variant altogether.
    const isMisnamed = model ? isKnown && aboutType.length > 0 && typeof misfit !== 'symbol' : aboutType.length === 0;
    return [...aboutPresence, ...(isMisnamed ? [this.#misfitProblem(field, misfit)] : aboutType)];
  }

  #takes(type: Type, value: unknown): boolean {
    const wide = { string: ts.TypeFlags.String, number: ts.TypeFlags.Number }[kindOfTag(value)] ?? 0;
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
      sentence: `As a union's tag it is bound as ${typeof value === 'symbol' ? value.description : text}, and its type is ${declared}.`,
      otherwise: "make its type, its decorators and its variant's name in unionOf agree",
    };
  }
}
