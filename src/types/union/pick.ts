// Which variant of a union an object is. Each function returns `undefined` for an object that is none.
import { nestAllKeys } from '../../binding/flat-keys.js';
import { sentAs, sentKey } from '../../binding/sent-as.js';
import type { Class } from '../../declaration/class.js';
import { synchronous } from '../../declaration/eventually.js';
import { isPlainText } from '../../declaration/model/conventions.js';
import { hasOtherSpellings, takesKey } from '../../declaration/model/field-keys.js';
import { variantsOf } from '../../declaration/model/kinds.js';
import {
  type FieldKeys,
  type FieldModel,
  type InputModel,
  isLiteral,
  type UnionType,
} from '../../declaration/model/value-model.js';
import type { Mode } from '../../engine/mode/mode.js';
import { scalarParser } from '../scalar/parsers.js';

type Reading = Pick<Mode, 'source' | 'isForm'>;

/** A tag may also be the number or boolean that a variant's name spells. */
function nameSpeltBy(tag: unknown): string | undefined {
  return typeof tag === 'object' || tag === undefined ? undefined : String(tag as string);
}

/** What the field holds once this has been sent for it. `undefined` means that it counts as not sent. */
export function tagAsBound(raw: unknown, field: InputModel | FieldModel | undefined, reading: Reading): unknown {
  if (!field || field.convert) return raw;
  const { trim, letterCase, emptyAsAbsent, type, rules } = field;
  const isText = reading.source === 'text';
  let value = typeof raw === 'string' && trim ? raw.trim() : raw;
  if (typeof value === 'string' && letterCase)
    value = letterCase === 'lower' ? value.toLowerCase() : value.toUpperCase();
  if (value === undefined || (value === null && 'nullAsAbsent' in field && field.nullAsAbsent)) return undefined;
  const reader = rules.find((rule) => rule.reader)?.reader;
  const read = value === null ? value : (reader?.read(value, isText) ?? scalarParser(type, reading)?.(value));
  if (isLiteral(read)) return read;
  const isEmptyText = isText && (reader !== undefined || type.kind !== 'string');
  return value === '' && (emptyAsAbsent || isEmptyText) ? undefined : value;
}

/** The variants by what their tag holds once it is bound, where its enum is taken by name or in any case. */
function byBoundName(type: UnionType, fieldOf: (variant: Class) => InputModel | undefined): [string, Class][] {
  return [...type.variants].map(([name, variant]) => {
    const field = fieldOf(variant);
    const bound = tagAsBound(name, field && { ...field, convert: undefined }, { source: 'text' });
    return [nameSpeltBy(bound) ?? name, variant];
  });
}

function mayBeOther(tag: unknown): boolean {
  return typeof tag === 'string' || typeof tag === 'number';
}

/** Finds the variant by a tag that is bound already. `sibling` is the owner's field that holds it, with `tagOn: 'owner'`. */
export function variantByBoundTag(type: UnionType, sibling?: InputModel): (tag: unknown) => Class | undefined {
  const bound = byBoundName(type, (variant) => sibling ?? type.tagOf(variant).field);
  const variants = new Map<unknown, Class>(sibling ? [...bound, ...type.variants] : [...type.variants, ...bound]);
  return (tag) => variants.get(nameSpeltBy(tag)) ?? (mayBeOther(tag) ? type.otherwise : undefined);
}

/** The default of the tag, if all variants have the same one. */
export function defaultTagOf(type: UnionType): unknown {
  const [first, ...others] = [...type.variants.values()].map((variant) => type.tagOf(variant).defaultValue);
  return others.every((other) => other === first) ? (first ?? undefined) : undefined;
}

export interface SentTag {
  /** As the client spelt it. */
  readonly key: string;
  readonly value: unknown;
  readonly isRepeated: boolean;
}

export function sentTag(keys: FieldKeys, input: object): SentTag {
  const { wireName } = keys;
  const [key = wireName, another] = hasOtherSpellings(keys)
    ? Object.keys(input).filter((each) => takesKey(keys, each) && Reflect.get(input, each) !== undefined)
    : [];
  return {
    key: sentKey(input, another ?? key),
    value: Object.hasOwn(input, key) ? Reflect.get(input, key) : undefined,
    isRepeated: another !== undefined || sentAs(input)?.repeated?.has(wireName) === true,
  };
}

/** Finds the variant by the tag in a client's object, which each variant reads as it has declared it. */
export function variantBySentTag(type: UnionType, reading: Reading): (input: object) => Class | undefined {
  const { otherwise } = type;
  const byBound = variantByBoundTag(type);
  const boundNames = byBoundName(type, (variant) => type.tagOf(variant).field).map(([name]) => name);
  const named = [...type.variants];
  const byDefault = byBound(defaultTagOf(type));
  const read = (variant: Class, input: object): SentTag & { bound: unknown } => {
    const { keys, field } = type.tagOf(variant);
    const sent = sentTag(keys, input);
    return { ...sent, bound: tagAsBound(sent.value, field, reading) };
  };
  return (input) => {
    const tags = named.map(([, variant]) => read(variant, input));
    const other = otherwise && read(otherwise, input);
    if (other?.isRepeated || tags.some(({ isRepeated }) => isRepeated)) return undefined;
    const exact = named.find(([name], index) => nameSpeltBy(tags[index]?.value) === name);
    const found = exact ?? named.find((_, index) => nameSpeltBy(tags[index]?.bound) === boundNames[index]);
    if (found) return found[1];
    if (byDefault !== otherwise && byDefault && tags.every(({ bound }) => bound === undefined)) return byDefault;
    if (!other || !mayBeOther(other.value)) return undefined;
    // Trimming in the `otherwise` class must not turn the tag into a variant's name, on an object that has none of that variant's rules.
    const isOther = byBound(other.bound ?? other.value) === otherwise;
    return isOther && (!type.tagOf(otherwise).needsPlainText || isPlainText(other.value)) ? otherwise : undefined;
  };
}

/** Finds the nearest class of an instance that is a variant. */
export function variantByClass(type: UnionType): (value: object) => Class | undefined {
  const variants = new Map<unknown, Class>(variantsOf(type).map((variant) => [variant.prototype, variant]));
  return (value) => {
    for (let link = Reflect.getPrototypeOf(value); link; link = Reflect.getPrototypeOf(link))
      if (variants.has(link)) return variants.get(link);
    return undefined;
  };
}

/** Finds the variant with the user's function, which gets text input with its keys nested, down to `maxDepth`. */
export function variantByFunction(
  { pick, variants }: UnionType,
  { source }: Reading,
  maxDepth: number,
): (input: object) => Class | undefined {
  const all = new Set(variants.values());
  return (input) => {
    const earlier = sentAs(input)?.variant;
    if (earlier && all.has(earlier)) return earlier;
    let name: unknown;
    try {
      name = pick?.(source === 'text' ? (nestAllKeys(input, maxDepth) as object) : input);
    } catch {
      return undefined;
    }
    synchronous(name, "unionOf's function returned a promise. Make it synchronous.");
    return variants.get(nameSpeltBy(name) as string);
  };
}
