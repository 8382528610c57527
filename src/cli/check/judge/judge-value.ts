// One field or parameter against its type. A fix is offered only once the library has read it and the result fits.
import type { Node, Type } from 'typescript';
import { nameOf } from '../../../declaration/class.js';
import type { InputModel, ValueModel } from '../../../declaration/model/value-model.js';
import { classesIn, isCollection, rulesWithin } from '../../../declaration/model/walk.js';
import { describeKind, kindOf } from '../../../declaration/read/read-value.js';
import { type Declared, openRecord } from '../../../declaration/record/recorded.js';
import { ts } from '../../source/compiler.js';
import { givenMembersOf, takesNull, takesUndefined } from '../../source/types.js';
import type { Fix } from '../fix/fix.js';
import type { Speller } from '../fix/speller.js';
import { builtIn, call, literal, object, type Spelling, thunk } from '../fix/spelling.js';
import { isOpaqueMark } from '../stand-in/opaque.js';
import { allowedValues } from './allowed-values.js';
import { type Fit, type FitContext, Fitter } from './fit.js';
import { NOT_JUDGED, type Problem, type Source, type Verdict } from './problem.js';

export interface Subject extends FitContext {
  readonly node: Node;
  readonly type: Type;
  readonly speller: Speller;
  readonly declared: readonly Declared[];
  /** What the library makes of these decorators in its place, or `undefined` if start-up would refuse them. */
  read(declared: readonly Declared[]): InputModel | undefined;
  /** What a default or its place rules out, whatever its rules are. */
  readonly isNeverAbsent: boolean;
  readonly isNeverNull: boolean;
  /** Whether a rule across fields says when it has to be there, or must not be. */
  hasPresenceAcrossFields(): boolean;
}

function declaredBy({ value: decorator }: Spelling): Declared[] {
  const holder = class {};
  (decorator as (target: object) => void)(holder);
  return openRecord(holder).declared;
}

const isTyping = (entry: Declared): boolean =>
  entry.kind === 'setting' && entry.name === 'Valid' && entry.args[0] !== undefined;

function tryFixes(subject: Subject, fixes: readonly Fix[]): InputModel | undefined {
  const kept = fixes.some(({ type }) => type) ? subject.declared.filter((each) => !isTyping(each)) : subject.declared;
  return subject.read([...kept, ...fixes.flatMap(({ decorator }) => declaredBy(decorator))]);
}

function typeFix(reference: Spelling): Fix {
  const type = thunk(reference);
  return { decorator: call('Valid', type), role: 'type', type };
}

function describe({ type }: ValueModel): string {
  if (isCollection(type)) return `a ${type.kind} of which each is ${describe(type.element)}`;
  const classes = type.kind === 'instance' ? [type.target] : classesIn({ type } as ValueModel);
  if (classes.length > 0) return classes.map(nameOf).join(' or ');
  return type.kind === 'any' ? 'any value' : describeKind(kindOf(type));
}

export function typeText({ type, node, checker }: Pick<Subject, 'type' | 'node' | 'checker'>): string {
  const text = checker.typeToString(type, node, ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType);
  return text.replace(/ \| undefined$/, '');
}

function enumProblem(subject: Subject, fix: Fix | undefined): Problem {
  const sentence = `Nothing holds it to the values of ${typeText(subject)}.`;
  return { code: 'unchecked-enum', sentence, fix, ...(!fix && { otherwise: 'add a @ValueOfEnum that always runs' }) };
}

function typeProblem(subject: Subject, input: InputModel | undefined, fix: Fix | undefined): Problem {
  const declared = typeText(subject);
  let sentence = `Nothing tells at run time that its type is ${declared}.`;
  if (input?.convert) sentence = `Nothing checks that @Convert gives ${declared}.`;
  else if (input) sentence = `It is bound as ${describe(input)}, and its type is ${declared}.`;
  const otherwise = 'give @Valid a type that fits, such as a DTO class, or declare what is bound';
  return { code: 'wrong-type', sentence, fix, ...(!fix && { otherwise }) };
}

/** A fix adds checks. It must not drop a rule or a class that the programmer named, nor change how a member is sent. */
function keepsMeaning(before: InputModel | undefined, after: InputModel, fixes: readonly Fix[]): boolean {
  if (!before) return true;
  const [old, kept] = [rulesWithin(before), rulesWithin(after).map(({ name }) => name)];
  const addsLookUp = fixes.some(({ role }) => role === 'rule');
  return (
    old.every(({ name, reader }) => kept.includes(name) && !(addsLookUp && reader && !reader.isLiteral)) &&
    classesIn(before).every((each) => classesIn(after).includes(each))
  );
}

/** The problems of its type, and its model once they are fixed. `undefined` if it cannot be judged. */
function judgeType(subject: Subject): { problems: Problem[]; input?: InputModel; isSure: boolean } | undefined {
  const fitter = new Fitter(subject);
  const input = subject.read(subject.declared);
  const fit: Fit | undefined = input && fitter.fit(input, subject.type);
  if (fit === 'fits' || fit === 'unsure') return { problems: [], input, isSure: fit === 'fits' };
  if (!input && subject.declared.some(isTyping)) return undefined;

  const [rule, reference] = [subject.speller.enumRule(subject.type), subject.speller.reference(subject.type)];
  const byRule: Fix | undefined = rule && { decorator: rule, role: 'rule' };
  const byType = reference && typeFix(reference);
  let isReadable = input !== undefined;
  for (const fixes of [[byRule], [byType], [byRule, byType]].filter(
    (each): each is Fix[] => !each.includes(undefined),
  )) {
    const fixed = tryFixes(subject, fixes);
    isReadable ||= fixed !== undefined;
    if (!fixed || !keepsMeaning(input, fixed, fixes)) continue;
    const after = fitter.fit(fixed, subject.type);
    if (after === 'differs' || (after === 'wider' && (byRule || fit === 'wider'))) continue;
    const problems = fixes.map((fix) => (fix.type ? typeProblem(subject, input, fix) : enumProblem(subject, fix)));
    return { problems, input: fixed, isSure: true };
  }
  // If no type makes it readable, the mistake is another, and start-up names it.
  if (!isReadable && !tryFixes(subject, [typeFix(builtIn(Object))])) return undefined;
  const problem = fit === 'wider' ? enumProblem(subject, undefined) : typeProblem(subject, input, undefined);
  return { problems: [problem], input, isSure: true };
}

function presenceProblems(subject: Subject, input: InputModel): Problem[] {
  const { type } = subject;
  const refuses = (what: 'refusesAbsent' | 'refusesNull'): boolean =>
    input.rules.some((rule) => rule[what] && subject.alwaysRuns(rule));
  const isRequired = subject.isNeverAbsent || refuses('refusesAbsent');
  // Whether a type parameter has null is judged where it gets its argument.
  const takesStrayNull =
    !takesNull(type) &&
    !givenMembersOf(type).some((each) => each.isTypeParameter()) &&
    !subject.isNeverNull &&
    !refuses('refusesNull');
  // The app's own function may make null or nothing of any text.
  const unless = (...sources: Source[]): Source[] => (input.convert ? [] : sources);
  const presence = (decorator: Spelling): Fix => ({ decorator, role: 'presence' });

  if (!takesUndefined(type) && !isRequired) {
    // Requiring it always would overrule those, or contradict them.
    const isConditional =
      input.rules.some((rule) => rule.refusesAbsent || allowedValues([rule])?.length === 0) ||
      subject.hasPresenceAcrossFields();
    const problem: Problem = {
      code: 'may-be-absent',
      sentence: `Its type requires it, and it may be absent${isConditional ? ', as its rules require it only in some cases' : ''}.`,
      fix: isConditional ? undefined : presence(call(takesNull(type) ? 'Present' : 'NotNull')),
      otherwise: 'mark it optional',
      unlessFrom: unless('path'),
    };
    return [problem];
  }
  if (!takesStrayNull) return [];
  const options = refuses('refusesAbsent') ? [] : [object([['ifPresent', literal(true)]])];
  const problem: Problem = {
    code: 'may-be-null',
    sentence: 'It takes null, which its type lacks.',
    fix: presence(call('NotNull', ...options)),
    otherwise: 'add null to its type',
    unlessFrom: unless('text', 'path'),
  };
  return [problem];
}

export function judgeValue(subject: Subject): Verdict {
  const typed = subject.declared.some(isOpaqueMark) ? undefined : judgeType(subject);
  if (!typed) return NOT_JUDGED;
  const { problems, input, isSure } = typed;
  return { problems: [...(input ? presenceProblems(subject, input) : []), ...problems], isJudged: isSure };
}
