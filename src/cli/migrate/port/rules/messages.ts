// A rule's own message. class-validator's names the field, and ours leaves that to the error format.
import { constantOf } from '../../read/constants.js';
import type { Mark } from '../../read/marks.js';
import type { Text } from '../code.js';

function withoutSubject(message: string, key: string): string | undefined {
  const subject = ['$property ', `${key} `].find((each) => message.startsWith(each));
  return subject && message.slice(subject.length);
}

/** Nothing if it has none, and `'computed'` if only the bridge can word it. */
export function messageOf({ options }: Mark, key: string): Text | 'computed' | undefined {
  if (!options.has('message')) return undefined;
  const message = constantOf(options.get('message'));
  if (typeof message !== 'string') return 'computed';
  const text = withoutSubject(message, key) ?? message;
  return text === '' || /\$(?:property|value|target|constraint)|[{}]/.test(text) ? 'computed' : { text };
}

/** Whether the reply will have the field's path before a message that did not start with it. */
export function gainsSubject({ options }: Mark, key: string): boolean {
  return options.has('message') && withoutSubject(String(constantOf(options.get('message'))), key) === undefined;
}
