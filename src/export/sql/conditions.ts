// One rule as a condition on a row, or the reason why there is none.
import { sqlIn } from '../../constraints/kit/sql-text.js';
import type { ClassModel, ObjectRule } from '../../declaration/model/class-model.js';
import type { Group } from '../../declaration/model/groups.js';
import type { EitherType, FieldModel, Rule } from '../../declaration/model/value-model.js';
import { classesIn, rulesWithin } from '../../declaration/model/walk.js';
import { groupsWithRules } from '../../declaration/read/reachable.js';
import { GroupState } from '../../engine/mode/group-state.js';
import type { Columns } from './columns.js';

export type Condition =
  { readonly sql: string; readonly reason?: never } | { readonly sql?: never; readonly reason: string };

/** The condition that every row meets. */
export const ALWAYS = 'TRUE';

const CONDITIONAL = 'its applyIf is a function';
const USER_CODE = 'it runs your own code';
const BEFORE_CONVERSION = 'it checks what was sent, and the column holds what @Convert made of that';
const ON_KEY = 'it checks whether a client sent the key, and the app may fill the column';
const NO_FORM = 'SQL has no exact form of it';

/** Whether the rule takes one of null and absent and refuses the other. */
export function distinguishesNullFromAbsent({ refusesNull = false, refusesAbsent = false }: Rule): boolean {
  return refusesNull !== refusesAbsent;
}

/** Adds the test for null. The result never evaluates to null, so it can be joined with OR. */
function withNull(column: string, sql: string, refusesNull: boolean): string {
  if (sql === ALWAYS) return refusesNull ? `${column} IS NOT NULL` : ALWAYS;
  if (refusesNull) return `${column} IS NOT NULL AND (${sql})`;
  return sql === 'FALSE' ? `${column} IS NULL` : `${column} IS NULL OR (${sql})`;
}

/** The rule of a branch of an `eitherOf` sees neither null nor a literal. */
export function isOfBranch({ type }: FieldModel, rule: Rule): boolean {
  return type.kind === 'either' && type.branches.some(({ rules }) => rules.includes(rule));
}

/** The condition that the column is one of the literals, or `undefined` if PostgreSQL cannot store one of them. */
export function amongLiterals(column: string, { literals }: EitherType): string | undefined {
  const values = literals.filter((literal) => literal !== null);
  return values.length === 0 ? 'FALSE' : sqlIn(column, values);
}

/** The conditions of one class's rules. */
export class Conditions {
  /** The groups being expanded. One that is an alternative of its own rule has no end. */
  readonly #open = new Set<Group>();

  constructor(
    private readonly model: ClassModel,
    private readonly columns: Columns,
  ) {}

  ofField(field: FieldModel, rule: Rule, refusesNull: boolean): Condition {
    if (field.from && rulesWithin(field.from).includes(rule)) return { reason: BEFORE_CONVERSION };
    const column = this.columns.quoted(field);
    if (column === undefined) return { reason: this.columns.whyMissing(field) as string };
    if (rule.applyIf) return { reason: CONDITIONAL };
    if (rule.ask) return { reason: USER_CODE };
    if (rule.judgesKey) return { reason: ON_KEY };
    const sql = rule.sql?.(column);
    if (!sql) return { reason: NO_FORM };
    if (!isOfBranch(field, rule)) return { sql: withNull(column, sql, refusesNull) };
    const isLiteral = amongLiterals(column, field.type as EitherType);
    if (isLiteral === undefined) return { reason: NO_FORM };
    return { sql: withNull(column, isLiteral === 'FALSE' || sql === ALWAYS ? sql : `${isLiteral} OR (${sql})`, false) };
  }

  ofObject(rule: ObjectRule): Condition {
    if (rule.applyIf) return { reason: CONDITIONAL };
    if (rule.ask ?? rule.test) return { reason: USER_CODE };
    if (rule.partial) return { reason: 'through PartialType it depends on which fields were sent' };
    const sql = rule.sql?.({ column: (path) => this.columns.at(path), group: (group) => this.#ofGroup(group) });
    if (sql) return { sql };
    const reasons = (rule.fields ?? []).flatMap(({ chain }) => this.columns.whyMissing(chain[0] as FieldModel) ?? []);
    return { reason: reasons[0] ?? NO_FORM };
  }

  #ofGroup(group: Group): string | undefined {
    if (this.#open.has(group)) return undefined;
    this.#open.add(group);
    const parts = this.#partsOf(GroupState.alternative(group));
    this.#open.delete(group);
    if (parts.includes(undefined)) return undefined;
    return parts.length === 0 ? ALWAYS : `(${parts.map((part) => `(${part})`).join(' AND ')})`;
  }

  #partsOf(state: GroupState): (string | undefined)[] {
    const { fields, rules } = this.model;
    if (state.runs({ groups: [...groupsWithRules(fields.flatMap(classesIn))] })) return [undefined];
    const onFields = fields.flatMap((field) =>
      rulesWithin(field)
        .filter((rule) => state.runs(rule))
        .map((rule) =>
          distinguishesNullFromAbsent(rule) ? undefined : this.ofField(field, rule, Boolean(rule.refusesNull)).sql,
        ),
    );
    const onObject = rules.filter((rule) => state.runs(rule)).map((rule) => this.ofObject(rule).sql);
    return [...onFields, ...onObject.map((sql) => sql && `(${sql}) IS NOT FALSE`)];
  }
}
