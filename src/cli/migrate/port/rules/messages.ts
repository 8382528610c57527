// A rule's own message. class-validator's names the field, and ours leaves that to the error format.
import type { QuotedText } from '../../code/code.js';
import { constantOf } from '../../read/constants.js';
import type { Mark } from '../../read/marks.js';

function withoutFieldName(message: string, key: string): string | undefined {
  const prefix = ['$property ', `${key} `].find((each) => message.startsWith(each));
  return prefix && message.slice(prefix.length);
}

/** `undefined` if the rule has no message, and `'computed'` if only the bridge can word it. */
export function customMessageOf({ options }: Mark, key: string): QuotedText | 'computed' | undefined {
  if (!options.has('message')) return undefined;
  const message = constantOf(options.get('message'));
  if (typeof message !== 'string') return 'computed';
  const text = withoutFieldName(message, key) ?? message;
  return text === '' || /\$(?:property|value|target|constraint)|[{}]/.test(text) ? 'computed' : { text };
}

/** Whether the reply will have the field's path before a message that did not start with it. */
export function gainsFieldName({ options }: Mark, key: string): boolean {
  return options.has('message') && withoutFieldName(String(constantOf(options.get('message'))), key) === undefined;
}
