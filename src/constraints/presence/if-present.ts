import type { RuleBody } from '../../declaration/definition.js';

export interface IfPresent {
  /** Absent passes, and null still fails. */
  ifPresent?: boolean;
}

export function required({ ifPresent }: IfPresent): RuleBody {
  return { refusesNull: true, refusesAbsent: !ifPresent, exactSchema: true };
}
