// The object as user code sees it when only a part of it is being judged. Each field is read when it is asked for, so
// a field that nothing needs is never bound, and a stored value that nothing needs may have any type.
import { construct } from '../../declaration/class.js';
import type { ClassModel } from '../../declaration/model/class-model.js';
import type { FieldModel } from '../../declaration/model/value-model.js';
import { withMembers } from '../deferred/masked-owner.js';

/**
 * `sent` is the input alone, `stored` is the option `base` alone, and `merged` is the one laid over the other.
 * `filled` is `merged` with null for an absent value, since to the rules of a partial class absent means not known.
 */
export type Layer = 'sent' | 'stored' | 'merged' | 'filled';

export interface ViewSource {
  readonly model: ClassModel;
  /** An instance that the app made. Its class may have no constructor that we can call. */
  readonly existing: object | undefined;
  /** Objects whose properties without a decorator are shown too. A later one wins. */
  readonly others: readonly object[];
  read(field: FieldModel): unknown;
}

export function createView({ model, existing, others, read }: ViewSource): object {
  const { target, fields, createPartial } = model;
  const getter = (get: () => unknown): PropertyDescriptor => ({ get, enumerable: true, configurable: true });
  const members = new Map<string, PropertyDescriptor>();
  for (const other of others) {
    for (const key of Object.keys(other)) {
      if (!(key in target.prototype))
        members.set(
          key,
          getter(() => Reflect.get(other, key)),
        );
    }
  }
  for (const field of fields) {
    if (field.access === 'field')
      members.set(
        field.key,
        getter(() => read(field)),
      );
  }
  if (existing) return withMembers(existing, members);
  // A real instance, so that getters can use `#private` members.
  return Object.defineProperties(createPartial?.() ?? construct(target), Object.fromEntries(members));
}
