// Puts each field of an input under its main name, whichever of its spellings the client used.
import type { ClassModel } from '../declaration/model/class-model.js';
import { foldCase, keysOf, keysOfProperty } from '../declaration/model/field-keys.js';
import { type FieldKeys, type FieldModel, isBound } from '../declaration/model/value-model.js';
import { asSent, mayBeContainer } from '../declaration/model/walk.js';
import { gatherFields } from './flat-keys.js';
import { noteSentAs, sentAs, sentKey } from './sent-as.js';
import type { Keyed } from './shapes.js';

/** A field's keys, and whether it can be a list or an object. */
export type ReadKey = readonly [keys: FieldKeys, isContainer: boolean];

/** The keys of these fields, and of the tag of the union that chose the class. */
export function readKeysOf(model: ClassModel, fields: readonly FieldModel[], tag: string | undefined): ReadKey[] {
  const read = fields.map((field): ReadKey => [field, mayBeContainer(asSent(field))]);
  const lacksTag = tag !== undefined && !fields.some(({ key }) => key === tag);
  return lacksTag ? [[keysOfProperty(model, tag), false], ...read] : read;
}

/**
 * Returns a function from an input to one with main names, which is the same object if it has no other spellings.
 * Unknown keys stay as they are. Of two spellings of one field the first is kept, and `sentAs` names the field as repeated.
 */
export function mainNamesReader(fields: readonly ReadKey[], isText: boolean): (input: object) => Keyed {
  const ignoresCase = fields.some(([keys]) => keys.ignoresKeyCase);
  const fold = ignoresCase ? foldCase : (key: string): string => key;
  const mainNames = new Map(fields.flatMap(([keys]) => keysOf(keys).map((key) => [fold(key), keys.wireName])));
  const containers = new Map(fields.flatMap(([keys, holds]) => keysOf(keys).map((key) => [fold(key), holds])));
  const mainNameOf = (key: string): string => mainNames.get(key) ?? mainNames.get(fold(key)) ?? key;

  return (given) => {
    const input = isText ? gatherFields(given as Keyed, containers, ignoresCase) : (given as Keyed);
    const keys = Object.keys(input);
    const earlier = sentAs(given);
    if (keys.every((key) => mainNameOf(key) === key)) return input === given ? input : noteSentAs(input, earlier);
    const output = Object.create(null) as Keyed;
    const [sent, repeated] = [new Map(earlier?.keys), new Set(earlier?.repeated)];
    for (const key of keys) {
      if (input[key] === undefined) continue;
      const name = mainNameOf(key);
      if (name in output) repeated.add(name);
      else output[name] = input[key];
      if (name !== key) sent.set(name, sentKey(given, key));
    }
    return noteSentAs(output, { ...earlier, keys: sent, repeated });
  };
}

const readers = new WeakMap<ClassModel, Map<string, (input: object) => Keyed>>();

/** `mainNamesReader` for all bound fields of a class. It is kept, for code that looks it up for each object of a request. */
export function classNamesReader(model: ClassModel, isText: boolean, tag?: string): (input: object) => Keyed {
  let known = readers.get(model);
  if (!known) readers.set(model, (known = new Map()));
  const key = `${isText} ${tag ?? ''}`;
  let reader = known.get(key);
  if (!reader) known.set(key, (reader = mainNamesReader(readKeysOf(model, model.fields.filter(isBound), tag), isText)));
  return reader;
}
