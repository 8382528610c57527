// Checks one field or parameter against its type: first its value, then whether it may be absent or null.
import type { InputModel } from '../../../declaration/model/value-model.js';
import { asSent } from '../../../declaration/model/walk.js';
import { nonNullMembersOf, takesNull, takesUndefined } from '../../source/read/types.js';
import type { Fix } from '../fix/fix.js';
import { spellCall, type Spelling, spellLiteral, spellObject } from '../fix/spelling.js';
import { isOpaqueMark } from '../stand-in/opaque.js';
import { allowedValues } from './allowed-values.js';
import { judgeType } from './judge-type.js';
import { conversionResults, type JudgedValue } from './judged-value.js';
import { type InputSource, NOT_JUDGED, type Problem, type Verdict } from './problem.js';

const presenceFix = (decorator: Spelling): Fix => ({ decorator, role: 'presence' });

function refuses(judged: JudgedValue, { rules }: InputModel, what: 'refusesAbsent' | 'refusesNull'): boolean {
  return rules.some((rule) => rule[what] && judged.alwaysRuns(rule));
}

/** These sources, plus GraphQL if its schema requires the field. None if binding itself can drop the value. */
function exemptSources(judged: JudgedValue, isDroppedByBinding: boolean, ...sources: InputSource[]): InputSource[] {
  return isDroppedByBinding ? [] : [...sources, ...(judged.graphQl?.isRequired ? ['graphql' as const] : [])];
}

function absenceProblem(judged: JudgedValue, input: InputModel): Problem | undefined {
  if (takesUndefined(judged.type) || judged.isNeverAbsent) return undefined;
  if (judged.mayBeClosed) {
    const sentence = 'Its type requires it, and it is absent unless a group in its @OnlyInGroups is on.';
    return { code: 'may-be-absent', sentence, otherwise: 'mark it optional, or give it a default' };
  }
  if (refuses(judged, input, 'refusesAbsent')) return undefined;
  // Requiring it always would overrule those rules, or contradict them.
  const isConditional =
    input.rules.some((rule) => rule.refusesAbsent || allowedValues([rule])?.length === 0) ||
    judged.hasPresenceAcrossFields();
  const isDroppedByBinding = asSent(input).emptyAsAbsent || conversionResults(judged).some(takesUndefined);
  const isOptional =
    judged.isDeclaredOptional || input.rules.some((rule) => rule.refusesNull && judged.alwaysRuns(rule));
  const reason = isConditional
    ? ', as its rules require it only in some cases'
    : isOptional
      ? ', as it is declared optional for clients'
      : '';
  return {
    code: 'may-be-absent',
    sentence: `Its type requires it, and it may be absent${reason}.`,
    fix: reason ? undefined : presenceFix(spellCall(takesNull(judged.type) ? 'Present' : 'NotNull')),
    otherwise: 'mark it optional',
    unlessFrom: exemptSources(
      judged,
      isDroppedByBinding || (!takesNull(judged.type) && makesNull(judged, input)),
      'path',
    ),
  };
}

function makesNull(judged: JudgedValue, input: InputModel): boolean {
  return asSent(input).emptyAsNull || conversionResults(judged).some(takesNull);
}

function nullProblem(judged: JudgedValue, input: InputModel): Problem | undefined {
  // Whether a type parameter has null is judged where it gets its argument.
  if (takesNull(judged.type) || nonNullMembersOf(judged.type).some((each) => each.isTypeParameter())) return undefined;
  if (judged.isNeverNull(input) || refuses(judged, input, 'refusesNull')) return undefined;
  if (judged.dropsNull?.(input) && !makesNull(judged, input)) return undefined;
  const options = refuses(judged, input, 'refusesAbsent') ? [] : [spellObject([['ifPresent', spellLiteral(true)]])];
  return {
    code: 'may-be-null',
    sentence: 'It takes null, which its type lacks.',
    // `@EmptyAsNull` asks for null, so the type is what needs the fix.
    fix: asSent(input).emptyAsNull ? undefined : presenceFix(spellCall('NotNull', ...options)),
    otherwise: 'add null to its type',
    unlessFrom: exemptSources(judged, makesNull(judged, input), 'text', 'path'),
  };
}

export function judgeValue(judged: JudgedValue): Verdict {
  const typed = judged.declared.some(isOpaqueMark) ? undefined : judgeType(judged);
  if (!typed) return NOT_JUDGED;
  const { problems, input, isJudged } = typed;
  const missing = input && (absenceProblem(judged, input) ?? nullProblem(judged, input));
  return { problems: missing ? [missing, ...problems] : problems, isJudged };
}
