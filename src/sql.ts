export {
  type CheckConstraint,
  type CheckConstraintOptions,
  type CheckConstraints,
  type SkippedRule,
  toCheckConstraints,
} from './export/sql/check-constraints.js';
