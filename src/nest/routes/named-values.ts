// `context.parameter`: the values of a handler's path and query, by their names on the wire.
import { classOf } from '../../declaration/class.js';
import { fieldForKey } from '../../declaration/model/field-keys.js';
import { modelOf } from '../../declaration/read/read-class.js';
import { isDto } from '../../declaration/record/recorded.js';
import type { RootResult } from '../../engine/engine.js';
import { failuresIn } from '../../engine/runtime/finding.js';
import { segmentsOf } from '../../engine/runtime/ranked-path.js';
import type { ReadParameter } from './routes.js';

/** The key under which a whole path or query holds this name, if it can. */
function keyIn(whole: unknown, name: string): string | undefined {
  if (typeof whole !== 'object' || whole === null) return undefined;
  const target = classOf(whole);
  if (!isDto(target)) return Object.hasOwn(whole, name) ? name : undefined;
  return fieldForKey(modelOf(target), name)?.key;
}

/** `args` are those that the handler would get, and `results` those of them that have findings. */
export function namedValue(
  name: string,
  reads: readonly ReadParameter[],
  args: readonly unknown[],
  results: readonly RootResult[],
): unknown {
  const inTurn = ['param', 'query'].flatMap((kind) => reads.filter(({ source }) => source.kind === kind));
  for (const { source, parameter } of inTurn) {
    const value = args[source.index];
    const isWhole = typeof source.data !== 'string' || source.data === '';
    const key = isWhole ? keyIn(value, name) : undefined;
    if (isWhole ? key === undefined : source.data !== name) continue;
    const failures = failuresIn(results.find(({ origin }) => origin === parameter?.origin)?.findings ?? []);
    if (failures.some(({ rankedPath }) => !isWhole || segmentsOf(rankedPath)[0] === name)) return undefined;
    return key === undefined ? value : Reflect.get(value as object, key);
  }
  return undefined;
}
