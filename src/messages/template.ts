import type { Params } from '../declaration/model/rule-body.js';

/** Text, and the names that stand in it. */
export type Template = readonly (string | { readonly name: string })[];

const TOKEN = /\{\{|\}\}|\{([\p{L}_][\p{L}\p{N}_.-]*)\}/gu;

/** How much of a client's text may be repeated, in a path or a message. */
const MAX_ECHO = 100;

export function parseTemplate(source: string): Template {
  const parts: Template[number][] = [];
  let end = 0;
  for (const { 0: token, 1: name, index } of source.matchAll(TOKEN)) {
    parts.push(source.slice(end, index), name === undefined ? token.slice(1) : { name });
    end = index + token.length;
  }
  return [...parts, source.slice(end)].filter((part) => part !== '');
}

export function namesIn(template: Template): string[] {
  return template.flatMap((part) => (typeof part === 'string' ? [] : part.name));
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

/** What goes in stays text: it is never read as a template again. */
export function renderTemplate(template: Template, fillings: Fillings): string {
  let text = '';
  for (const part of template) text += typeof part === 'string' ? part : fill(part.name, fillings);
  return text;
}
