import { UNESCAPED_PLUS } from '../../binding/binding-rules.js';
import type { Cause } from '../../declaration/model/rule-body.js';

/** The `cause` of a rule whose form has no space and may have a `+`, which a query or a form turns into one. */
export function unescapedPlus(test: (text: string) => boolean): (text: string, isText: boolean) => Cause | undefined {
  return (text, isText) =>
    isText && text.includes(' ') && test(text.replaceAll(' ', '+')) ? UNESCAPED_PLUS : undefined;
}
