import type { RuleBody } from '../../declaration/model/rule-body.js';
import type { Reportable } from '../../declaration/model/value-model.js';
import type { Upload } from '../../types/file/upload.js';
import { defineFactory } from '../kit/define-built-in.js';
import { readBounds, type SizeBounds } from '../size/size-rule.js';
import { spellBytes } from './byte-units.js';
import type { FileConstraintFactory } from './file-rule.js';

/** The file's size in bytes is within the bounds, which are inclusive. Null and absent pass. */
export const FileSize = defineFactory<FileConstraintFactory<'FileSize', [], SizeBounds>>({
  name: 'FileSize',
  accepts: ['file'],
  message: {
    default: 'must be between {min} and {max} in size',
    min: 'must not be smaller than {min}',
    max: 'must not be larger than {max}',
  },
  options: ['min', 'max'],
  prepare(_target, _args, bounds: SizeBounds): RuleBody & Pick<Reportable, 'shownIn'> {
    const heading = readBounds(bounds);
    const { min = 0, max = Infinity } = bounds;
    const shownIn = (locale: string): Record<string, string> => ({
      min: spellBytes(min, locale),
      max: max === Infinity ? '∞' : spellBytes(max, locale),
    });
    return { ...heading, shown: shownIn('en'), shownIn, test: ({ size }: Upload) => size >= min && size <= max };
  },
});
