import { countOf } from '../../binding/shapes.js';
import { VISIBLE_PATTERN } from '../../binding/white-space.js';
import type { JsonSchema, AcceptedKind } from '../../declaration/model/rule-body.js';
import { sqlLiteral } from '../kit/sql-text.js';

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
  return `${column} ~ ${sqlLiteral(VISIBLE_PATTERN)}`;
}

export function hasContent(value: string | object): boolean {
  return typeof value === 'string' ? value.length > 0 : countOf(value) > 0;
}

export function contentSchema(kind: AcceptedKind | 'any'): JsonSchema {
  if (kind === 'string') return { minLength: 1 };
  return kind === 'list' ? { minItems: 1 } : { minProperties: 1 };
}
