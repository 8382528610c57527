import type { Params } from '../declaration/model/rule-body.js';
import { demand } from '../declaration/problems.js';

interface Placeholder {
  readonly name: string;
  /** The wordings of a plural, by category or by `=n`, and the rules that pick a category. */
  readonly plural?: { readonly forms: ReadonlyMap<string, Template>; readonly rules: Intl.PluralRules };
  /** Writes a decimal number as the template's language does. */
  readonly format?: (decimal: string) => string;
}

/** Text and placeholders. */
export type Template = readonly (string | Placeholder)[];

const NAME = String.raw`([\p{L}_][\p{L}\p{N}_.-]*)`;
/** Every type of argument that ICU has. Braces around other words, as in `{red, green}`, are text. */
const ICU_TYPES = 'plural|number|date|time|select|selectordinal|choice|spellout|ordinal|duration';
const PLACEHOLDER = String.raw`\{${NAME}\}|\{\s*${NAME}\s*,\s*(${ICU_TYPES})\s*(?:,|(?=\}|$))`;
const TOKEN = new RegExp(String.raw`${PLACEHOLDER}|\{\{|\}\}|$`, 'gu');
const TOKEN_IN_FORM = new RegExp(`${PLACEHOLDER}|[#{}]|$`, 'gu');
const FORM_START = /\s*(?:(zero|one|two|few|many|other|=\d+)\s*\{|(\})|)/y;
const NUMBER_STYLE = /\s*(?:(integer|percent)\s*)?(\})|/y;
const DECIMAL = /^-?\d+(?:\.\d+)?$/;

/** Only `integer` rounds: a bound of 0.0001 must not read as 0. */
const NUMBER_STYLES: Readonly<Record<string, Intl.NumberFormatOptions>> = {
  '': { maximumFractionDigits: 20 },
  integer: { maximumFractionDigits: 0 },
  percent: { style: 'percent', maximumFractionDigits: 20 },
};

/** How much of a client's text may be repeated, in a path or a message. */
const MAX_ECHO = 100;

/** A bundle may have any name. One that is no known language counts as English does, and not as the machine's locale. */
function languagesOf(locale: string): string[] {
  try {
    return Intl.getCanonicalLocales([locale.replaceAll('_', '-'), 'en']);
  } catch {
    return ['en'];
  }
}

function numberFormat(locale: string, options: Intl.NumberFormatOptions | undefined): (decimal: string) => string {
  let format: Intl.NumberFormat | undefined;
  return (decimal) => (format ??= new Intl.NumberFormat(languagesOf(locale), options)).format(decimal as `${number}`);
}

/** For `#`, whose digits stay as they are, ungrouped, like those of a plain parameter next to it. */
function withDecimalSign(locale: string): (decimal: string) => string {
  const format = numberFormat(locale, { numberingSystem: 'latn' });
  return (decimal) => decimal.replace('.', () => format('1.5').slice(1, -1));
}

/** `locale` is the language that it is written in. Throws a `DeclarationError` for an ICU form that it cannot print. */
export function parseTemplate(source: string, locale: string = 'en'): Template {
  let at = 0;

  /** Each expression matches the empty string if nothing else. */
  function next(expression: RegExp): RegExpExecArray {
    expression.lastIndex = at;
    const match = expression.exec(source) as RegExpExecArray;
    at = expression.lastIndex;
    return match;
  }

  function readPlural(name: string): Placeholder {
    const forms = new Map<string, Template>();
    let match: RegExpExecArray;
    while ((match = next(FORM_START))[1]) forms.set(match[1], readParts(name));
    demand(
      match[2] && forms.has('other'),
      `has a broken plural in '${source}'. Write {${name}, plural, one {# item} other {# items}}.`,
    );
    return { name, plural: { forms, rules: new Intl.PluralRules(languagesOf(locale)) } };
  }

  function readTyped(name: string, type: string): Placeholder {
    if (type === 'plural') return readPlural(name);
    const { 1: style = '', 2: end } = next(NUMBER_STYLE);
    demand(
      type === 'number' && end,
      `has an ICU form that is not supported in '${source}'. Use {${name}}, a plural, or {${name}, number} with no style, integer or percent. Write {{ for a brace.`,
    );
    return { name, format: numberFormat(locale, NUMBER_STYLES[style]) };
  }

  /** To the end, or in a plural of `counted` to the brace that closes the form. */
  function readParts(counted?: string): Template {
    const parts: Template[number][] = [];
    for (let depth = 0; ;) {
      const start = at;
      const { 0: token, 1: name, 2: typedName, 3: type, index } = next(counted ? TOKEN_IN_FORM : TOKEN);
      parts.push(source.slice(start, index));
      if (token === '{') depth++;
      if (token === '' || (token === '}' && depth-- === 0)) return parts.filter((part) => part !== '');
      if (name) parts.push({ name });
      else if (typedName) parts.push(readTyped(typedName, type as string));
      else parts.push(counted && token === '#' ? { name: counted, format: withDecimalSign(locale) } : token.charAt(0));
    }
  }

  return readParts();
}

export function namesIn(template: Template): string[] {
  return template.flatMap((part) =>
    typeof part === 'string' ? [] : [part.name, ...[...(part.plural?.forms.values() ?? [])].flatMap(namesIn)],
  );
}

/** Puts a template in the place of each name that `find` knows, inside plurals too. */
export function expand(template: Template, find: (name: string) => Template | undefined): Template {
  return template.flatMap((part) => {
    if (typeof part === 'string') return part;
    const { name, plural } = part;
    if (!plural) return find(name) ?? part;
    const forms = new Map([...plural.forms].map(([selector, form]) => [selector, expand(form, find)]));
    return { name, plural: { ...plural, forms } };
  });
}

/** Cuts a client's text, never through the middle of a character. */
export function cut(text: string, max: number = MAX_ECHO): string {
  if (text.length <= max) return text;
  return text.slice(0, (text.codePointAt(max - 1) ?? 0) > 0xffff ? max - 1 : max);
}

// An object's own `toString` is never called: a client can send a key of that name.
function showOne(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date';
  if (value instanceof RegExp) return value.source;
  return Array.isArray(value) ? '[…]' : '{…}';
}

function show(value: unknown): string {
  if (value === undefined) return '';
  return Array.isArray(value) ? value.map(showOne).join(', ') : showOne(value);
}

export interface Fillings {
  readonly params: Params;
  readonly shown: Readonly<Record<string, string>> | undefined;
  readonly label: string;
  readonly value: unknown;
}

function fill(name: string, { params, shown, label, value }: Fillings): string {
  if (shown && Object.hasOwn(shown, name)) return shown[name] as string;
  if (Object.hasOwn(params, name)) return show(params[name]);
  if (name === 'label') return label;
  if (name === 'value') return cut(show(Array.isArray(value) ? value.slice(0, MAX_ECHO) : value));
  return `{${name}}`;
}

function renderPlaceholder({ name, plural, format }: Placeholder, fillings: Fillings): string {
  const text = fill(name, fillings);
  if (!plural) return format && DECIMAL.test(text) ? format(text) : text;
  const { forms, rules } = plural;
  const count = Number(text);
  const form = forms.get(`=${count}`) ?? forms.get(rules.select(count)) ?? forms.get('other');
  return renderTemplate(form as Template, fillings);
}

/** What goes in stays text: it is never read as a template again. */
export function renderTemplate(template: Template, fillings: Fillings): string {
  let text = '';
  for (const part of template) text += typeof part === 'string' ? part : renderPlaceholder(part, fillings);
  return text;
}

/** `a, b, or c`. */
export function listedWithOr(items: readonly string[], locale: string): string {
  return new Intl.ListFormat(languagesOf(locale), { type: 'disjunction' }).format(items);
}
