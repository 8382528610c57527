import { gatherEntries } from '../../binding/flat-keys.js';
import type { Class } from '../../declaration/class.js';
import type { ClassModel } from '../../declaration/model/class-model.js';
import { fieldForKey, takesKey } from '../../declaration/model/field-keys.js';
import { classesOf, containerOf, isCollection } from '../../declaration/model/kinds.js';
import type { RecordType, ValueModel, ValueType } from '../../declaration/model/value-model.js';
import { branchesOf, mayBeContainer } from '../../declaration/model/walk.js';
import type { Place } from '../../engine/mode/place.js';

/**
 * For `gatherEntries`: whether the part after a dot is a field of the entry's object. Where an entry may also be a scalar,
 * `example.com=1` is a key with a dot, unless the object has a field named `com`.
 */
export function fieldTestFor(element: ValueModel, modelOf: (target: Class) => ClassModel): (part: string) => boolean {
  const types = branchesOf(element).map(({ type }) => type);
  const objects = types.filter((type) => containerOf(type) === 'object');
  if (objects.length === types.length || objects.some(isCollection)) return () => true;
  const isTag = (type: ValueType, target: Class, part: string): boolean =>
    type.kind === 'union' && type.tagOn === 'value' && takesKey(type.tagOf(target).keys, part);
  return (part) =>
    objects.some((type) => classesOf(type).some((each) => fieldForKey(modelOf(each), part) ?? isTag(type, each, part)));
}

/** Nests the flat keys of a query or form, such as `a[b]`, under the record's own keys. */
export function entriesGatherer({ element }: RecordType, place: Place): ((record: unknown) => object) | undefined {
  if (place.mode.source !== 'text' || !mayBeContainer(element)) return undefined;
  const isField = fieldTestFor(element, place.linker.modelOf);
  const isFlat = place.hasFlatKeys === true && place.nesting === 0;
  return (record) => gatherEntries(record as Record<string, unknown>, isField, isFlat);
}
