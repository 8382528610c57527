import { demand } from '../../declaration/problems.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { matching } from './matching.js';

export interface UuidOptions {
  /**
   * The versions that pass. By default all of them, and the nil and max UUIDs too.
   * `'any'` takes every id of 8-4-4-4-12 hexadecimal digits, such as SQL Server's sequential GUIDs.
   */
  versions?: readonly (1 | 2 | 3 | 4 | 5 | 6 | 7 | 8)[] | 'any';
}

const HEX = '[0-9a-fA-F]';
const NIL_OR_MAX = '0{8}(?:-0{4}){3}-0{12}|[fF]{8}(?:-[fF]{4}){3}-[fF]{12}';

function layout(versions: string, hex: (count: number) => string): string {
  return `${hex(8)}-${hex(4)}-[${versions}]${hex(3)}-[89abAB]${hex(3)}-${hex(12)}`;
}

/** The string is a UUID by RFC 9562, in any case, with its hyphens and nothing around it. Null and absent pass. */
export const Uuid = defineBuiltIn({
  name: 'Uuid',
  accepts: ['string'],
  message: { default: 'must be a valid UUID', versions: 'must be a valid UUID of version {versions}' },
  options: ['versions'],
  prepare(_target, _args: [], { versions }: UuidOptions) {
    demand(
      versions === undefined ||
        versions === 'any' ||
        (Array.isArray(versions) &&
          versions.length > 0 &&
          versions.every((version) => Number.isInteger(version) && version >= 1 && version <= 8)),
      "versions must be a list of numbers from 1 to 8, such as [4, 7]. Leave it out to take them all, or write 'any' for ids of no version too.",
    );
    const source = (hex: (count: number) => string): string => {
      if (versions === 'any') return [8, 4, 4, 4, 12].map(hex).join('-');
      return versions ? layout(versions.join(''), hex) : `${layout('1-8', hex)}|${NIL_OR_MAX}`;
    };
    // V8 runs a class that is written eight times twice as fast as one with `{8}`.
    const unrolled = new RegExp(`^(?:${source((count) => HEX.repeat(count))})$`);
    return {
      ...matching(new RegExp(source((count) => `${HEX}{${count}}`))),
      ...(versions && versions !== 'any' && { params: { versions: [...versions] }, variant: 'versions' }),
      test: (text: string) => unrolled.test(text),
      format: 'uuid',
    };
  },
});
