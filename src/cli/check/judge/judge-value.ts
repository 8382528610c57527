// One field or parameter against its type: first what it is when it is there, then whether it may be missing.
import type { InputModel } from '../../../declaration/model/value-model.js';
import { asSent } from '../../../declaration/model/walk.js';
import { givenMembersOf, takesNull, takesUndefined } from '../../source/types.js';
import type { Fix } from '../fix/fix.js';
import { call, literal, object, type Spelling } from '../fix/spelling.js';
import { isOpaqueMark } from '../stand-in/opaque.js';
import { allowedValues } from './allowed-values.js';
import { judgeType } from './judge-type.js';
import { NOT_JUDGED, type Problem, type Source, type Verdict } from './problem.js';
import { conversionResults, type Subject } from './subject.js';

const presenceFix = (decorator: Spelling): Fix => ({ decorator, role: 'presence' });

function refuses(subject: Subject, { rules }: InputModel, what: 'refusesAbsent' | 'refusesNull'): boolean {
  return rules.some((rule) => rule[what] && subject.alwaysRuns(rule));
}

/** These sources, and GraphQL if its schema requires the field; unless binding itself can make the value go missing. */
function sourcesWithout(subject: Subject, isMade: boolean, ...sources: Source[]): Source[] {
  return isMade ? [] : [...sources, ...(subject.graphQl?.isRequired ? ['graphql' as const] : [])];
}

function absenceProblem(subject: Subject, input: InputModel): Problem | undefined {
  if (takesUndefined(subject.type) || subject.isNeverAbsent || refuses(subject, input, 'refusesAbsent'))
    return undefined;
  // Requiring it always would overrule those rules, or contradict them.
  const isConditional =
    input.rules.some((rule) => rule.refusesAbsent || allowedValues([rule])?.length === 0) ||
    subject.hasPresenceAcrossFields();
  const isMade = asSent(input).emptyAsAbsent || conversionResults(subject).some(takesUndefined);
  return {
    code: 'may-be-absent',
    sentence: `Its type requires it, and it may be absent${isConditional ? ', as its rules require it only in some cases' : ''}.`,
    fix: isConditional ? undefined : presenceFix(call(takesNull(subject.type) ? 'Present' : 'NotNull')),
    otherwise: 'mark it optional',
    unlessFrom: sourcesWithout(subject, isMade || (!takesNull(subject.type) && makesNull(subject, input)), 'path'),
  };
}

function makesNull(subject: Subject, input: InputModel): boolean {
  return asSent(input).emptyAsNull || conversionResults(subject).some(takesNull);
}

function nullProblem(subject: Subject, input: InputModel): Problem | undefined {
  // Whether a type parameter has null is judged where it gets its argument.
  if (takesNull(subject.type) || givenMembersOf(subject.type).some((each) => each.isTypeParameter())) return undefined;
  if (subject.isNeverNull(input) || refuses(subject, input, 'refusesNull')) return undefined;
  const options = refuses(subject, input, 'refusesAbsent') ? [] : [object([['ifPresent', literal(true)]])];
  return {
    code: 'may-be-null',
    sentence: 'It takes null, which its type lacks.',
    // It asks for null, so its type is what is wrong.
    fix: asSent(input).emptyAsNull ? undefined : presenceFix(call('NotNull', ...options)),
    otherwise: 'add null to its type',
    unlessFrom: sourcesWithout(subject, makesNull(subject, input), 'text', 'path'),
  };
}

export function judgeValue(subject: Subject): Verdict {
  const typed = subject.declared.some(isOpaqueMark) ? undefined : judgeType(subject);
  if (!typed) return NOT_JUDGED;
  const { problems, input, isJudged } = typed;
  const missing = input && (absenceProblem(subject, input) ?? nullProblem(subject, input));
  return { problems: missing ? [missing, ...problems] : problems, isJudged };
}
