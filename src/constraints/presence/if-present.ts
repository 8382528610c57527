import type { RuleBody } from '../../declaration/model/rule-body.js';

export interface IfPresent {
  /** Absent passes, and null still fails. */
  ifPresent?: boolean;
}

export function required({ ifPresent }: IfPresent): RuleBody {
  return { refusesNull: true, refusesAbsent: !ifPresent, exactSchema: true };
}
