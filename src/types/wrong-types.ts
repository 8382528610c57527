// The violation for a value that is not of its declared type.
import { WRONG_TYPE } from '../binding/binding-rules.js';
import { lacksOffset } from '../binding/json-scalars.js';
import { sentAs } from '../binding/sent-as.js';
import { whyNoNumber } from '../binding/text-scalars.js';
import { isContainer } from '../declaration/model/kinds.js';
import type { Reportable, ValueType } from '../declaration/model/value-model.js';
import { isFromWire, type Source } from '../engine/mode/mode.js';
import { fitsNoBranch } from './either/wrong-type.js';
import { expectedOf } from './kit/expected.js';

export function wrongType(type: ValueType, source: Source, variant?: string): Reportable {
  if (type.kind === 'either') return fitsNoBranch(type, source, variant);
  const expected = expectedOf(type);
  if (type.kind === 'tuple' && !variant)
    return { ...WRONG_TYPE, params: { expected, length: type.elements.length }, variant: 'tuple' };
  const explain = (raw: unknown): string => {
    const problem = source === 'text' && sentAs(raw)?.problem;
    if (problem) return problem;
    if (source === 'text' && !isContainer(type) && Array.isArray(raw) && raw.length > 1) return 'single';
    if (source === 'text' && expected === 'number') return whyNoNumber(raw);
    return expected === 'date' && isFromWire(source) && lacksOffset(raw) ? 'offset' : expected;
  };
  return { ...WRONG_TYPE, params: { expected }, variant: variant ?? explain };
}
