import type { Class } from '../../declaration/class.js';
import type { ValidationRequest } from '../../declaration/model/constraint-context.js';
import { decoratorFrom } from '../../declaration/record/decorator.js';

/** What a loader receives to find the stored row. */
export interface PatchContext {
  readonly request: ValidationRequest;
  /** The bound value of the handler's path parameter of this name, else the query's. It has passed all its rules. */
  readonly parameter: (name: string) => unknown;
}

/** A provider that loads the stored row for `@PatchOf`. */
export interface PatchLoader<Row extends object = object> {
  /** Null or `undefined` makes the response a 404. An exception is not caught. */
  load(context: PatchContext): Row | null | undefined | PromiseLike<Row | null | undefined>;
}

/** A promise is an object too, so without this a loader could resolve to anything. */
type NotPromise = object & { readonly then?: never };

/**
 * Checks a body of a `PartialType` against the stored row, as the option `base` does. The loader is called once, after
 * every rule on the path and the query has passed. The handler still gets only the patch.
 */
export function PatchOf(loader: Class<PatchLoader<NotPromise>>): ParameterDecorator {
  return decoratorFrom(arguments, { kind: 'setting', name: 'PatchOf', args: [loader] });
}
