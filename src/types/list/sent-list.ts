import { isFromWire, type Mode } from '../../engine/mode/mode.js';
import type { Place } from '../../engine/mode/place.js';

/** The separator of `@Split`, which applies to a field's own value and not to the lists inside it. */
export function separatorIn({ mode, slot, nesting }: Place): string | undefined {
  return isFromWire(mode.source) && nesting === 0 ? slot.input.split : undefined;
}

/** Text may have gaps in its indexes. The later stages of a sequence check the bound list, so that keeps them too. */
export function hasSentIndexes({ source, isOnInput }: Mode): boolean {
  return source === 'text' || (source === 'instance' && isOnInput);
}
