import type { AcceptedKind } from './rule-body.js';
import type { ValueType } from './value-model.js';

/** The kind of a type, as a constraint's `accepts` names it. */
export function kindOf(type: ValueType): AcceptedKind | 'any' {
  if (type.kind === 'tuple' || type.kind === 'either') return type.kind === 'tuple' ? 'list' : 'any';
  return type.kind === 'dto' || type.kind === 'union' || type.kind === 'instance' ? 'object' : type.kind;
}

/** `a string`, `an object`. */
export function describeKind(kind: AcceptedKind | 'any'): string {
  if (kind === 'any') return 'any value (Object)';
  return kind === 'object' ? 'an object' : `a ${kind}`;
}
