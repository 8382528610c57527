import type { RuleBody } from '../../declaration/model/rule-body.js';
import { demandBoolean } from '../kit/argument-checks.js';

export interface IfPresent {
  /** Absent passes, and null still fails. */
  ifPresent?: boolean;
}

export function required({ ifPresent }: IfPresent): RuleBody {
  demandBoolean('ifPresent', ifPresent ?? false);
  return { refusesNull: true, refusesAbsent: !ifPresent, exactSchema: true };
}
