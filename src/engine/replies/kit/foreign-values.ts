// The objects of other packages that stand for a value in a result. They are known by their members, so that none of
// these packages is loaded. Any other object is checked against the declared type as it is.
import { containerOf, kindOf } from '../../../declaration/model/kinds.js';
import type { ValueModel } from '../../../declaration/model/value-model.js';
import { branchesOf } from '../../../declaration/model/walk.js';

export const STREAM_ADVICE =
  'A stream, an async iterator or a Response cannot be checked. Return a StreamableFile, or collect the items in a list.';

function hasMethods<Name extends PropertyKey>(value: object, ...names: Name[]): value is Record<Name, () => unknown> {
  return names.every((name) => typeof Reflect.get(value, name) === 'function');
}

/** An iterable with data of its own, such as a page of results, is not a stream. */
export function isStream(value: object): boolean {
  const { pipe, getStream, arrayBuffer, [Symbol.asyncIterator]: iterate } = value as Record<PropertyKey, unknown>;
  // The second is Nest's `StreamableFile`, which is sent only as a whole result.
  if (typeof pipe === 'function' || typeof getStream === 'function') return true;
  if (typeof iterate === 'function') return Object.values(value).every((member) => typeof member === 'function');
  return typeof arrayBuffer === 'function' && Object.prototype.toString.call(value) === '[object Response]';
}

/** Whether objects with this one's prototype differ in what they stand for. */
export function isMongooseNestedPath(value: object): value is { toObject(): unknown } {
  return Reflect.get(value, '$__isNested') === true && hasMethods(value, 'toObject');
}

/** Mongoose makes an object for a nested path even if nothing is stored there. */
function readNestedPath(path: { toObject(): unknown }, model: ValueModel, isField: boolean): unknown {
  const isOptional = isField && !model.rules.some(({ refusesAbsent }) => refusesAbsent);
  if (isOptional && hasMethods(path, '$isEmpty') && path.$isEmpty()) return undefined;
  const takesData = branchesOf(model).some(({ type }) => ['any', 'record'].includes(kindOf(type)));
  return takesData ? (path.toObject() ?? {}) : path;
}

/** What an ORM's wrapper holds, where `model` is declared. It returns any other object itself. */
export function unwrap(value: object, model: ValueModel, isField: boolean): unknown {
  const types = branchesOf(model).map(({ type }) => type);
  if (isMongooseNestedPath(value)) return readNestedPath(value, model, isField);
  // MongoDB's ObjectId.
  if ('_bsontype' in value && hasMethods(value, 'toHexString') && types.some((type) => kindOf(type) === 'string'))
    return value.toHexString();
  // MikroORM's Reference.
  if (hasMethods(value, 'unwrap', 'isInitialized', 'load')) return value.unwrap();
  // MikroORM's Collection, which its own `toJSON` leaves out unless it is loaded.
  if (hasMethods(value, 'getItems', 'isInitialized', 'load') && types.some((type) => containerOf(type) === 'list'))
    return value.isInitialized() ? value.getItems() : undefined;
  return value;
}
