// Compares the bound type with the declared one. A fix is offered only once the library has read it and the result
// fits.
import type { Class } from '../../../declaration/class.js';
import type { InputModel } from '../../../declaration/model/value-model.js';
import { classesIn, rulesWithin } from '../../../declaration/model/walk.js';
import { type Declared, openRecord, settingsNamed } from '../../../declaration/record/recorded.js';
import { takesAnything } from '../../source/read/types.js';
import type { Fix } from '../fix/fix.js';
import { ourDecoratorsOn } from '../fix/our-decorators.js';
import { spellBuiltIn, spellCall, type Spelling, spellThunk } from '../fix/spelling.js';
import type { Fit } from './fit.js';
import { Fitter } from './fitter.js';
import { conversionResults, type JudgedValue, typeText } from './judged-value.js';
import { describeValue } from './kinds.js';
import type { Problem, Verdict } from './problem.js';
import { TypeSpeller } from './type-speller.js';

interface TypeVerdict extends Verdict {
  /** The value's model after the fixes, if it can be read then. */
  readonly input?: InputModel | undefined;
}

function explicitTypesIn(declared: readonly Declared[]): Declared[] {
  return settingsNamed(declared, 'Valid').filter(({ args }) => args[0] !== undefined);
}

function tryFixes(
  { declared, owner, node, standIns, read }: JudgedValue,
  fixes: readonly Fix[],
): InputModel | undefined {
  const holder = class {};
  for (const { decorator } of fixes) (decorator.value as (target: object) => void)(holder);
  const added = openRecord(holder).declared.map((entry) => ({ ...entry, declaredIn: owner }));
  const written = ourDecoratorsOn(node, standIns).findLast(({ name }) => name === 'Valid');
  const replaced = written?.call.arguments.length && fixes.some(({ type }) => type) && explicitTypesIn(declared).at(-1);
  return read([...declared.filter((entry) => entry !== replaced), ...added]);
}

function typeFix(reference: Spelling): Fix {
  const type = spellThunk(reference);
  return { decorator: spellCall('Valid', type), role: 'type', type };
}

function enumProblem(judged: JudgedValue, fix: Fix | undefined): Problem {
  return {
    code: 'unchecked-enum',
    sentence: `Nothing checks it against the values of ${typeText(judged)}.`,
    fix,
    ...(!fix && { otherwise: 'add a @ValueOfEnum that always runs' }),
    unlessFrom: judged.graphQl?.isEnum ? ['graphql'] : [],
  };
}

function typeProblem(judged: JudgedValue, input: InputModel | undefined, fix: Fix | undefined): Problem {
  const declared = typeText(judged);
  if (input?.convert) {
    const sentence = `Nothing checks that @Convert returns ${declared}.`;
    const otherwise = 'give @Convert { from: () => type } and a function that is typed to return that';
    return { code: 'wrong-type', sentence, fix, ...(!fix && { otherwise }) };
  }
  const sentence = input
    ? `It is bound as ${describeValue(input)}, and its type is ${declared}.`
    : `Its type ${declared} cannot be inferred at run time.`;
  const otherwise = 'give @Valid a type that fits, such as a DTO class, or declare what is bound';
  return { code: 'wrong-type', sentence, fix, ...(!fix && { otherwise }) };
}

/** A fix adds checks. It must not drop a rule or a class that the programmer named, nor change how a member is sent. */
function keepsMeaning(before: InputModel | undefined, after: InputModel, fixes: readonly Fix[]): boolean {
  if (!before) return true;
  const kept = rulesWithin(after).map(({ name }) => name);
  const addsLookUp = fixes.some(({ role }) => role === 'rule');
  return (
    rulesWithin(before).every(
      ({ name, reader }) => kept.includes(name) && !(addsLookUp && reader && !reader.isLiteral),
    ) && classesIn(before).every((each) => classesIn(after).includes(each))
  );
}

/** With `from`, the function gets a checked value, so its declared return type can be trusted. */
function isConvertedToType(judged: JudgedValue, { from }: InputModel): boolean {
  const [result, ...others] = from ? conversionResults(judged) : [];
  if (!result || others.length > 0 || takesAnything(result)) return false;
  return judged.checker.isTypeAssignableTo(result.getNonNullableType(), judged.type);
}

/** Whether the declared type has a DTO that the model lacks, so that its rules would not run on a conversion's result. */
function skipsDto(judged: JudgedValue, input: InputModel): boolean {
  const reference = new TypeSpeller(judged.standIns, judged.node).reference(judged.type);
  const typed = reference && tryFixes(judged, [typeFix(reference)]);
  const classesOfResult = (model: InputModel): Class[] => classesIn({ ...model, from: undefined });
  return typed !== undefined && classesOfResult(input).length === 0 && classesOfResult(typed).length > 0;
}

/** `undefined` if it cannot be judged. */
export function judgeType(judged: JudgedValue): TypeVerdict | undefined {
  const fitOf = (model: InputModel): Fit =>
    isConvertedToType(judged, model) && !skipsDto(judged, model) ? 'fits' : new Fitter(judged).fit(model, judged.type);
  const input = judged.read(judged.declared);
  const fit = input && fitOf(input);
  if (fit === 'fits' || fit === 'unsure') return { problems: [], input, isJudged: fit === 'fits' };
  if (!input && explicitTypesIn(judged.declared).length > 0) return undefined;

  const speller = new TypeSpeller(judged.standIns, judged.node);
  const [rule, reference] = [speller.enumRule(judged.type), speller.reference(judged.type)];
  const byRule: Fix | undefined = rule && { decorator: rule, role: 'rule' };
  const byType = reference && typeFix(reference);
  const candidates = [[byRule], [byType], [byRule, byType]].filter((each): each is Fix[] => !each.includes(undefined));
  let isReadable = input !== undefined;
  for (const fixes of candidates) {
    const fixed = tryFixes(judged, fixes);
    isReadable ||= fixed !== undefined;
    if (!fixed || !keepsMeaning(input, fixed, fixes)) continue;
    const after = fitOf(fixed);
    // The right kind is worth having, even where the enum's rule has to be left to a person.
    if (after === 'differs' || (after === 'wider' && (byRule || fit === 'wider'))) continue;
    const problems = fixes.map((fix) => (fix.type ? typeProblem(judged, input, fix) : enumProblem(judged, fix)));
    return { problems, input: fixed, isJudged: true };
  }
  // If no type makes the declaration readable, the mistake is not in the type, and start-up reports it.
  if (!isReadable && !tryFixes(judged, [typeFix(spellBuiltIn(Object))])) return undefined;
  const problem = fit === 'wider' ? enumProblem(judged, undefined) : typeProblem(judged, input, undefined);
  return { problems: [problem], input, isJudged: true };
}
