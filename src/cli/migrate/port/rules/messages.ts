// A rule's own message. class-validator's names the field, and ours leaves that to the error format.
import { ts } from '../../../source/compiler.js';
import { type Call, code, type Code } from '../../code/code.js';
import { constantOf } from '../../read/constants.js';
import type { Mark } from '../../read/marks.js';
import type { BoundType } from '../value/bound-type.js';
import type { FieldContext } from '../value/field-context.js';
import { isTypeCheck } from './equivalents.js';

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
function gainsFieldName({ options }: Mark, key: string): boolean {
  return options.has('message') && fieldNameIn(String(constantOf(options.get('message'))), key) === undefined;
}

/** The type and the presence of a value are checked first, and a failure there keeps the other rules from running. */
export function noteMessages(
  context: FieldContext,
  rules: readonly Mark[],
  bridged: readonly Mark[],
  own: readonly Call[],
  type: BoundType,
): void {
  const { key } = context.field;
  const note = (message: string): void => context.notice('message', message);
  if (rules.some(({ options }) => options.has('context'))) note('Its errors no longer carry the context of its rule.');
  const worded = rules.filter(({ options }) => options.has('message'));
  if (worded.length === 0) return;
  const mindsType = worded.some(({ name }) => name !== 'IsDefined' && name !== 'IsNotEmpty');
  if (mindsType && type.kind !== 'any' && !context.isTypedAlready)
    note('A value of the wrong type now gets our message, and not yours.');
  if (own.some(({ name, options }) => ['NotNull', 'Present', 'NotEmpty'].includes(name.name) && !options.message))
    note('A missing value now gets our message, and not yours.');
  // An exceptionFactory gets a bridged rule's message as it was written.
  const hasFactory = context.settings.pipe?.options.has('exceptionFactory');
  const isPrefixed = (mark: Mark): boolean =>
    bridged.includes(mark) ? !hasFactory : !isTypeCheck(mark) && customMessageOf(mark, key) !== 'computed';
  if (worded.some((mark) => isPrefixed(mark) && gainsFieldName(mark, key)))
    note("Replies now have the field's name before your message.");
}
