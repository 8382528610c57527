import { defineBuiltIn } from '../kit/define-built-in.js';
import { asciiHost, isAscii, isHostname } from './domain-name.js';
import { unescapedPlus } from './unescaped-plus.js';

const MAX_LOCAL_LENGTH = 64;
const MAX_LENGTH = 254;

const ATOM = "[\\w!#$%&'*+/=?^`{|}~-]";

/** Matches most addresses. It checks no length, so it is only for those too short to break a limit. */
const PLAIN = new RegExp(String.raw`^${ATOM}+(?:\.${ATOM}+)*@(?:[a-zA-Z\d]+(?:-+[a-zA-Z\d]+)*\.)+[a-zA-Z][a-zA-Z\d]*$`);

// RFC 6531 adds all that is not ASCII. Invisible characters are refused, except the joiners that some scripts need.
const WORD = String.raw`(?:${ATOM}|[^\p{ASCII}\p{Z}\p{Cc}\p{Cf}\p{Cs}\p{Co}]|\p{Join_Control})+`;
const LOCAL_PART = new RegExp(String.raw`^${WORD}(?:\.${WORD})*$`, 'u');
const LABEL = /^(?!-)[\p{L}\p{M}\p{N}\p{Join_Control}·・-]+(?<!-)$/u;

function isMailDomain(domain: string): boolean {
  const labels = domain.split('.');
  if (labels.length < 2 || !labels.every((label) => LABEL.test(label))) return false;
  return isHostname(isAscii(domain) ? domain : (asciiHost(domain) ?? ''));
}

function isWithin(text: string, codePoints: number): boolean {
  return text.length <= codePoints || (text.length <= 2 * codePoints && Array.from(text).length <= codePoints);
}

function isEmail(text: string): boolean {
  if (text.length <= MAX_LOCAL_LENGTH && PLAIN.test(text)) return true;
  const at = isWithin(text, MAX_LENGTH) ? text.indexOf('@') : -1;
  if (at < 0) return false;
  const local = text.slice(0, at);
  return isWithin(local, MAX_LOCAL_LENGTH) && LOCAL_PART.test(local) && isMailDomain(text.slice(at + 1));
}

/**
 * The string is an address that people can be mailed at: a dotted domain, at most 64 characters before the `@` and 254
 * in all, in any script. Quoted local parts, comments and IP addresses are refused. Null and absent pass.
 */
export const Email = defineBuiltIn({
  name: 'Email',
  accepts: ['string'],
  message: 'must be a well-formed email address',
  prepare: () => ({
    test: isEmail,
    cause: unescapedPlus(isEmail),
    format: 'email',
    jsonSchema: () => ({ maxLength: MAX_LENGTH, pattern: String.raw`^[^@\s]{1,64}@[^@\s.]+(?:\.[^@\s.]+)+$` }),
  }),
});
