// `context.parameter`: the values of a handler's path and query, or of a resolver's arguments, by their names on the wire.
import { classOf } from '../../declaration/class.js';
import { fieldForKey } from '../../declaration/model/field-keys.js';
import { modelOf } from '../../declaration/read/read-class.js';
import { isDto } from '../../declaration/record/recorded.js';
import type { RootResult } from '../../engine/engine.js';
import { failuresIn } from '../../engine/runtime/finding.js';
import { segmentsOf } from '../../engine/runtime/ranked-path.js';
import type { ParameterPlan } from './routes.js';

/** The key under which a whole path or query holds this name, if it can. */
function propertyFor(whole: unknown, name: string): string | undefined {
  if (typeof whole !== 'object' || whole === null) return undefined;
  const target = classOf(whole);
  if (!isDto(target)) return Object.hasOwn(whole, name) ? name : undefined;
  return fieldForKey(modelOf(target), name)?.key;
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
    const key = isWhole ? propertyFor(value, name) : undefined;
    if (isWhole ? key === undefined : declaration.data !== name) continue;
    const failures = failuresIn(results.find(({ origin }) => origin === parameter?.origin)?.findings ?? []);
    if (failures.some(({ rankedPath }) => !isWhole || segmentsOf(rankedPath)[0] === name)) return undefined;
    return key === undefined ? value : Reflect.get(value as object, key);
  }
  return undefined;
}
