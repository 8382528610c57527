// What a parameter declares for the parts of a form.
import { foldCase, keysOf } from '../../declaration/model/field-keys.js';
import { childrenOf, containerOf, isCollection } from '../../declaration/model/kinds.js';
import type { FieldModel, InputModel, ValueModel, ValueType } from '../../declaration/model/value-model.js';
import { asSent, classesIn, withoutResult } from '../../declaration/model/walk.js';
import { boundFields, modelOf } from '../../declaration/read/read-class.js';

/** A value that a part of a form may be bound to. */
export interface PartTarget {
  readonly kind: ValueType['kind'];
  readonly value: ValueModel;
  /** Whether the value is, or is inside, the input of a `@Convert`. */
  readonly isConverted: boolean;
  /** The name is that of a list, and this is an element of it. */
  readonly isElement: boolean;
}

const SEGMENT = /\[([^[\]]*)\]|[^.[\]]+/g;
const INDEX = /^\d*$/;

/** `items`, `0` and `photo`, for `items[0].photo`. */
function nameSegmentsOf(fieldName: string): string[] {
  return Array.from(fieldName.matchAll(SEGMENT), ([whole, bracketed]) => bracketed ?? whole);
}

/**
 * `name` is the parameter's on the wire, unless it takes the whole form. For a union it returns the targets of all its
 * variants.
 */
export function targetsOf(
  fieldName: string,
  input: InputModel,
  name: string | undefined,
  isRead: (field: FieldModel) => boolean = () => true,
): PartTarget[] {
  const segments = nameSegmentsOf(fieldName);
  const targets: PartTarget[] = [];
  // A list of work and not recursion, as the client chooses the length of the name. Each place is visited once.
  const places: { value: ValueModel; at: number; isConverted: boolean; isElement: boolean }[] = [];
  const seen = new Map<ValueModel, Set<string>>();
  const visit = (given: ValueModel, at: number, isConverted: boolean, isElement = false): void => {
    const value = withoutResult(given);
    const [known, key] = [seen.get(value) ?? new Set<string>(), `${at} ${isConverted} ${isElement}`];
    if (!known.has(key)) places.push({ value, at, isConverted, isElement });
    seen.set(value, known.add(key));
  };
  const enter = (field: InputModel | FieldModel, key: string, at: number, isConverted: boolean): void => {
    const fold = 'ignoresKeyCase' in field && field.ignoresKeyCase ? foldCase : String;
    const own = nameSegmentsOf(fold(key));
    if (
      !own.every((segment, index) => at + index < segments.length && segment === fold(segments[at + index] as string))
    )
      return;
    if (field.convert && !field.from) targets.push({ kind: 'any', value: field, isConverted: true, isElement: false });
    else visit(asSent(field), at + own.length, isConverted || field.from !== undefined);
  };

  enter(input, name ?? '', 0, false);
  for (const { value, at, isConverted, isElement } of places) {
    const { type } = value;
    const next = segments[at];
    const isList = containerOf(type) === 'list';
    if (isList || type.kind === 'either') {
      const isIndexed = isList && next !== undefined && INDEX.test(next);
      for (const child of childrenOf(type))
        visit(child, isIndexed ? at + 1 : at, isConverted, isList ? !isIndexed : isElement);
    } else if (type.kind === 'any' || next === undefined)
      targets.push({ kind: type.kind, value, isConverted, isElement });
    else if (isCollection(type)) visit(type.element, at + 1, isConverted);
    else {
      const fields = classesIn(value)
        .flatMap((target) => boundFields(modelOf(target)))
        .filter(isRead);
      for (const field of fields) for (const key of keysOf(field)) enter(field, key, at, isConverted);
    }
  }
  return targets;
}
