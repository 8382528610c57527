import type { RuleBody } from '../../declaration/model/rule-body.js';
import { escapeRegExp } from '../kit/escape-regexp.js';
import { listed } from '../kit/schema-logic.js';
import type { MemberType } from './members.js';

const PAST_ASCII = '[^ -~]';

/** Matches all that lower-cases to this ASCII text, which for `k` includes the Kelvin sign. */
function anyCasePattern(text: string): string {
  return escapeRegExp(text).replaceAll(
    /[a-z]/g,
    (letter) => `[${letter.toUpperCase()}${letter}${letter === 'k' ? '\\u212a' : ''}]`,
  );
}

/** The schema of a value that is one of these. With `ignoreCase`, it is exact only for ASCII choices. */
export function choicesSchema(
  choices: readonly MemberType[],
  ignoreCase: boolean | undefined,
): Pick<RuleBody, 'jsonSchema' | 'exactSchema'> {
  const texts = choices.filter((choice) => typeof choice === 'string').map((text) => text.toLowerCase());
  if (!ignoreCase || texts.length === 0) return { jsonSchema: () => listed(choices), exactSchema: true };

  const ascii = texts.filter((text) => !new RegExp(PAST_ASCII).test(text));
  const exactSchema = ascii.length === texts.length;
  const pattern = [
    ...(ascii.length > 0 ? [`^(?:${ascii.map(anyCasePattern).join('|')})$`] : []),
    ...(exactSchema ? [] : [PAST_ASCII]),
  ].join('|');
  const others = choices.filter((choice) => typeof choice !== 'string');
  return {
    exactSchema,
    jsonSchema: () =>
      others.length > 0 ? { anyOf: [{ type: 'string', pattern }, listed(others)] } : { type: 'string', pattern },
  };
}
