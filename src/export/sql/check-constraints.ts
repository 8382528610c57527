import type { Class } from '../../declaration/class.js';
import { type Group, readGroups } from '../../declaration/model/groups.js';
import { demand } from '../../declaration/problems.js';
import { demandKnownOptions } from '../../engine/settings.js';
import { modelsToExport } from '../models-to-export.js';
import { CheckNames } from './check-names.js';
import { Columns } from './columns.js';
import { tableRules } from './table-rules.js';

/** The options of `toCheckConstraints`. */
export interface CheckConstraintOptions {
  /** The unquoted column for a property, or `undefined` if the table has none. By default, the property's name. */
  columnName?: (field: string) => string | undefined;
  /** The groups that apply besides `Default`. */
  groups?: readonly Group[];
}

/** One rule, for `CONSTRAINT name CHECK (expression)`. */
export interface CheckConstraint {
  /** Unique among these checks, at most 63 bytes long, and safe without quotes. */
  readonly name: string;
  readonly expression: string;
}

/** A rule that the table does not enforce. */
export interface SkippedRule {
  /** The property that carries the decorator. A rule on the class has none. */
  readonly field?: string;
  /** The decorator's name. */
  readonly rule: string;
  /** Why the rule was skipped, for people to read. The wording may change. */
  readonly reason: string;
}

/** Every rule that a validation would run is in one of the two lists, in the order of the source. */
export interface CheckConstraints {
  readonly checks: CheckConstraint[];
  readonly skipped: SkippedRule[];
}

/**
 * The rules of a class as PostgreSQL checks, for a table that stores its bound values. `NULL` stands for null and for
 * absent, so it is refused exactly where a valid input can produce neither. A rule that SQL cannot express exactly is
 * listed in `skipped`, and never approximated. Throws a `DeclarationError` for a class that cannot run.
 */
export function toCheckConstraints(dto: Class, options: CheckConstraintOptions = {}): CheckConstraints {
  const { columnName = (field): string => field, groups = [], ...others } = options;
  demandKnownOptions(others, 'toCheckConstraints');
  demand(typeof columnName === 'function', "columnName must be a function that returns a property's column.");
  const [model] = modelsToExport(dto, 'toCheckConstraints');
  const columns = new Columns(model, columnName);
  const names = new CheckNames();

  const result: CheckConstraints = { checks: [], skipped: [] };
  for (const { field, rule, condition } of tableRules(model, readGroups(groups), columns)) {
    if (condition.sql === undefined) {
      result.skipped.push({ ...(field && { field: field.key }), rule: rule.name, reason: condition.reason });
      continue;
    }
    const words = field
      ? [columns.name(field), rule.code]
      : [rule.code, ...(rule.fields ?? []).map((path) => columns.name(path.field))];
    result.checks.push({ name: names.next(words as string[]), expression: condition.sql });
  }
  return result;
}
