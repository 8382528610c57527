// The rule behind `Min`, `Max`, `Positive` and the other bounds: the value is on one side of a bound.
import type { JsonSchema, RuleBody } from '../../declaration/model/rule-body.js';
import type { ValueType } from '../../declaration/model/value-model.js';
import { demandBoolean } from '../kit/argument-checks.js';
import { compare, type Decimal, decimalOf, decimalTest, decimalText, type Numeric } from './decimal.js';
import { asParam, decimalSql, ON_DECIMAL_STRING, readDecimal, SQL_DIGITS } from './numeric-rule.js';

type Operator = '>=' | '>' | '<=' | '<';
type Test = (value: never) => boolean;

export interface BoundRule extends RuleBody {
  test: Test;
  jsonSchema(): JsonSchema;
  sql(column: string): string | undefined;
}

const KEYWORDS = { '>=': 'minimum', '>': 'exclusiveMinimum', '<=': 'maximum', '<': 'exclusiveMaximum' };

function isLower(operator: Operator): boolean {
  return operator.startsWith('>');
}

function comparing(operator: Operator, bound: number | bigint): (value: number | bigint) => boolean {
  if (operator === '>=') return (value) => value >= bound;
  if (operator === '>') return (value) => value > bound;
  return operator === '<=' ? (value) => value <= bound : (value) => value < bound;
}

function exactly(operator: Operator, bound: Decimal): (value: Numeric) => boolean {
  const holds = comparing(operator, 0);
  return decimalTest((value) => holds(compare(value, bound)));
}

/**
 * A comparison with a double that gives the exact verdict on every double. Only the one nearest to the bound is in
 * doubt, since its neighbours print as decimals on their own side of the bound.
 */
function amongDoubles(operator: Operator, bound: Decimal): [Operator, number] {
  const nearest = Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, Number(decimalText(bound)))) || 0;
  const passes = comparing(operator, 0)(compare(decimalOf(nearest) as Decimal, bound));
  return [isLower(operator) ? (passes ? '>=' : '>') : passes ? '<=' : '<', nearest];
}

function bigintTest(operator: Operator, bound: Decimal): Test {
  const { sign, digits, exponent } = bound;
  if (exponent < 0 || exponent > SQL_DIGITS) return exactly(operator, bound);
  return comparing(operator, BigInt(sign) * BigInt(digits) * 10n ** BigInt(exponent));
}

/** `value operator given` is true. The bound is the parameter `min` or `max`. */
export function boundRule({ kind }: ValueType, operator: Operator, given: Numeric): BoundRule {
  const name = isLower(operator) ? 'min' : 'max';
  const bound = readDecimal(given, name);
  const params = name === 'min' ? { min: asParam(given) } : { max: asParam(given) };
  if (kind === 'string') {
    // A cast of the text could overflow, and so raise an error where the rule has a verdict.
    return { params, test: exactly(operator, bound), ...ON_DECIMAL_STRING, sql: () => undefined };
  }
  const [doubleOperator, double] = amongDoubles(operator, bound);
  const jsonSchema = (): JsonSchema => ({ [KEYWORDS[doubleOperator]]: double });
  if (kind === 'bigint') {
    const literal = decimalSql(bound);
    return {
      params,
      test: bigintTest(operator, bound),
      jsonSchema,
      sql: (column) => literal && `${column} ${operator} ${literal}`,
    };
  }
  return {
    params,
    test: comparing(doubleOperator, double),
    jsonSchema,
    exactSchema: true,
    sql: (column) => `${column} ${doubleOperator} ${double}`,
  };
}

/** Like `boundRule`, with the variant `exclusive` for a bound that itself fails. */
export function decimalBoundRule(
  type: ValueType,
  side: '>' | '<',
  given: Numeric,
  inclusive: unknown = true,
): RuleBody {
  demandBoolean('inclusive', inclusive);
  const rule = boundRule(type, inclusive ? `${side}=` : side, given);
  return { ...rule, params: { ...rule.params, inclusive }, variant: inclusive ? 'default' : 'exclusive' };
}

/** `boundRule` with the bound 0, which is left out of the `params`. */
export function signRule(type: ValueType, operator: Operator): RuleBody {
  return { ...boundRule(type, operator, 0), params: {} };
}
