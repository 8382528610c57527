import { countOf } from '../../binding/shapes.js';
import type { JsonSchema, ValueKind } from '../../declaration/definition.js';

// Unicode's White_Space, spelt out: `\s` adds U+FEFF and lacks U+0085, and PostgreSQL's depends on its locale.
const VISIBLE_PATTERN = String.raw`[^\t-\r \u0085\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]`;
const VISIBLE = new RegExp(VISIBLE_PATTERN);

export function hasVisibleText(text: string): boolean {
  if (text.length === 0) return false;
  const first = text.charCodeAt(0);
  return (first > 32 && first < 127) || VISIBLE.test(text);
}

export function visibleTextSchema(): JsonSchema {
  return { pattern: VISIBLE_PATTERN };
}

export function visibleTextSql(column: string): string {
  return `${column} ~ E'${VISIBLE_PATTERN.replaceAll('\\', '\\\\')}'`;
}

export function hasContent(value: string | object): boolean {
  return typeof value === 'string' ? value.length > 0 : countOf(value) > 0;
}

export function contentSchema(kind: ValueKind | 'any'): JsonSchema {
  if (kind === 'string') return { minLength: 1 };
  return kind === 'list' ? { minItems: 1 } : { minProperties: 1 };
}
