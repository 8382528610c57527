// `context.parameter`: the values of a handler's path and query, or of a resolver's arguments, by their names on the wire.
import { classOf } from '../../declaration/class.js';
import { fieldForKey } from '../../declaration/model/field-keys.js';
import { modelOf } from '../../declaration/read/read-class.js';
import { isDto } from '../../declaration/record/recorded.js';
import type { RootResult } from '../../engine/engine.js';
import { failuresIn } from '../../engine/runtime/finding.js';
import { segmentsOf } from '../../engine/runtime/ranked-path.js';
import type { ParameterPlan } from './routes.js';

/** The field of a whole path or query that takes this name, which may be an alias. */
function fieldFor(whole: unknown, name: string): { key: string; wireName: string } | undefined {
  if (typeof whole !== 'object' || whole === null) return undefined;
  const target = classOf(whole);
  if (!isDto(target)) return Object.hasOwn(whole, name) ? { key: name, wireName: name } : undefined;
  return fieldForKey(modelOf(target), name);
}

/** `args` are those that the handler would get, and `results` those of them that have findings. */
export function parameterByName(
  name: string,
  plans: readonly ParameterPlan[],
  args: readonly unknown[],
  results: readonly RootResult[],
): unknown {
  const kinds = plans[0]?.declaration.transport === 'graphql' ? ['body'] : ['param', 'query'];
  const candidates = kinds.flatMap((kind) => plans.filter(({ declaration }) => declaration.kind === kind));
  for (const { declaration, parameter } of candidates) {
    const value = args[declaration.index];
    const isWhole = typeof declaration.data !== 'string' || declaration.data === '';
    const field = isWhole ? fieldFor(value, name) : undefined;
    if (isWhole ? !field : declaration.data !== name) continue;
    const failures = failuresIn(results.find(({ origin }) => origin === parameter?.origin)?.findings ?? []);
    if (failures.some(({ rankedPath }) => !field || segmentsOf(rankedPath)[0] === field.wireName)) return undefined;
    return field ? Reflect.get(value as object, field.key) : value;
  }
  return undefined;
}
