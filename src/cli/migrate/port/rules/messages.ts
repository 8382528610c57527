// A rule's own message. class-validator's names the field, and ours leaves that to the error format.
import { ts } from '../../../source/compiler.js';
import { code, type Code } from '../../code/code.js';
import { constantOf } from '../../read/constants.js';
import type { Mark } from '../../read/marks.js';

function fieldNameIn(message: string, key: string): string | undefined {
  return ['$property ', `${key} `].find((each) => message.startsWith(each));
}

/** `undefined` if the rule has no message, and `'computed'` if only the bridge can word it. A constant stays one. */
export function customMessageOf({ options }: Mark, key: string): Code | 'computed' | undefined {
  const given = options.get('message');
  if (!given) return undefined;
  const message = constantOf(given);
  if (typeof message !== 'string') return 'computed';
  const prefix = fieldNameIn(message, key) ?? '';
  const text = message.slice(prefix.length);
  if (text === '' || /\$(?:property|value|target|constraint)|[{}]/.test(text)) return 'computed';
  if (ts.isStringLiteralLike(given)) return [{ text }];
  if (!prefix) return [given];
  return code`${ts.isLeftHandSideExpression(given) ? given : code`(${given})`}.replace(${{ text: prefix }}, ${{ text: '' }})`;
}

/** Whether the reply will have the field's path before a message that did not start with it. */
export function gainsFieldName({ options }: Mark, key: string): boolean {
  return options.has('message') && fieldNameIn(String(constantOf(options.get('message'))), key) === undefined;
}
