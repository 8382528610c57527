// How a union finds its variant at one place, and how it refuses an object that is none.
import { DUPLICATE_KEY, UNKNOWN_MEMBER, WRONG_TYPE } from '../../binding/binding-rules.js';
import type { Class } from '../../declaration/class.js';
import { hasOtherSpellings, tagOnWire } from '../../declaration/model/field-keys.js';
import { variantsOf } from '../../declaration/model/kinds.js';
import type { Reportable, UnionType } from '../../declaration/model/value-model.js';
import { isFromWire } from '../../engine/mode/mode.js';
import { type Place, siteOf, type Slot, withStep } from '../../engine/mode/place.js';
import type { RankedPath } from '../../engine/runtime/ranked-path.js';
import type { ValidationState } from '../../engine/runtime/validation-state.js';
import { type ClassFunctions, functionsOf } from '../dto/class-functions.js';
import {
  defaultTagOf,
  type SentTag,
  sentTag,
  variantByBoundTag,
  variantByClass,
  variantByFunction,
  variantBySentTag,
} from './pick.js';

/** What is given to both functions is the sibling's value with `tagOn: 'owner'`, else the object's `tagKey`, else the object. */
interface Picker {
  readonly tagKey?: string;
  /** The one key under which a client can send the tag. A variant's very name there needs no `find`. */
  readonly usualKey?: string | undefined;
  find(this: void, given: never): Class | undefined;
  /** `rankedPath` leads to the union. */
  refuse(this: void, state: ValidationState, given: never, rankedPath: RankedPath): void;
}

export interface Choice extends Picker {
  readonly variants: ReadonlyMap<Class | undefined, ClassFunctions>;
}

function unknownTag({ variants }: UnionType): Reportable {
  return { ...UNKNOWN_MEMBER, params: { allowed: [...variants.keys()] } };
}

function byOwnerTag(type: UnionType, place: Place): Picker {
  const slot = place.siblings?.get(type.tag) as Slot;
  const rankedPath = [slot.step];
  const site = siteOf({ ...place, slot, rankedPath }, unknownTag(type));
  return {
    find: variantByBoundTag(type, slot.input),
    refuse: (state, tag) => state.failStructurally(site, tag, rankedPath),
  };
}

function byBoundTag(type: UnionType, place: Place): Picker {
  const fallback = place.mode.source === 'converted' ? defaultTagOf(type) : undefined;
  const step = { rank: -1, segment: tagOnWire(type) };
  const site = siteOf(withStep(place, step), unknownTag(type));
  const find = variantByBoundTag(type);
  return {
    tagKey: type.tag,
    find: fallback === undefined ? find : (tag: unknown) => find(tag ?? fallback),
    refuse: (state, tag, rankedPath) => state.failStructurally(site, tag, [...rankedPath, step]),
  };
}

/** The tag to report, of an object that is no variant. */
function refusedTag(type: UnionType, input: object): SentTag {
  const tags = variantsOf(type).map((variant) => sentTag(type.tagOf(variant).keys, input));
  return (
    tags.find(({ isRepeated }) => isRepeated) ?? tags.find(({ value }) => value !== undefined) ?? (tags[0] as SentTag)
  );
}

function bySentTag(type: UnionType, place: Place): Picker {
  const [bySent, byBound] = [variantBySentTag(type, place.mode), variantByBoundTag(type)];
  // An instance that a pipe made has its tag bound already, and under the property's name.
  const orBound = (input: object): Class | undefined => {
    const isInstance = variantsOf(type).some((variant) => input instanceof variant);
    const variant = byBound(Reflect.get(input, type.tag));
    if (isInstance) return variant;
    const isRenamed = variant && type.tagOf(variant).field && refusedTag(type, input).value === undefined;
    return bySent(input) ?? (isRenamed ? variant : undefined);
  };
  const atTag = withStep(place, { rank: -1 });
  const [repeated, unknown] = [siteOf(atTag, DUPLICATE_KEY), siteOf(atTag, unknownTag(type))];
  const isRespelt = variantsOf(type).some((variant) => hasOtherSpellings(type.tagOf(variant).keys));
  return {
    usualKey: isRespelt ? undefined : tagOnWire(type),
    find: place.takesInstances ? orBound : bySent,
    refuse(state, input, rankedPath) {
      const { key, value, isRepeated } = refusedTag(type, input);
      state.failStructurally(isRepeated ? repeated : unknown, value, [...rankedPath, { rank: -1, segment: key }]);
    },
  };
}

function byFunction(type: UnionType, place: Place): Picker {
  const { mode, linker, takesInstances } = place;
  const isBound = mode.source === 'instance' || mode.source === 'reply';
  const byClass = !isFromWire(mode.source) || takesInstances ? variantByClass(type) : undefined;
  const byUser = isBound ? undefined : variantByFunction(type, mode, linker.maxDepth);
  const site = siteOf(place, { ...WRONG_TYPE, params: { expected: 'object' }, variant: 'converted' });
  return {
    find: (value: object) => byClass?.(value) ?? byUser?.(value),
    refuse: (state, value, rankedPath) => state.failStructurally(site, value, rankedPath),
  };
}

export function planChoice(type: UnionType, place: Place): Choice {
  const variants = new Map(variantsOf(type).map((target) => [target, functionsOf(target, type, place)]));
  const byValue = isFromWire(place.mode.source) ? bySentTag : byBoundTag;
  return { ...{ owner: byOwnerTag, function: byFunction, value: byValue }[type.tagOn](type, place), variants };
}
