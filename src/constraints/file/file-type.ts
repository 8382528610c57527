import { demand } from '../../declaration/problems.js';
import { firstBytesOf, type Upload } from '../../types/file/upload.js';
import { defineFactory } from '../kit/define-built-in.js';
import type { FileConstraintFactory } from './file-rule.js';
import { SIGNATURE_BYTES, signatureTest, typesWithSignature } from './signatures.js';

interface FileTypeOptions {
  /** `'content'` (the default) checks the first bytes. `'declared'` trusts the client, for a type with no signature. */
  by?: 'content' | 'declared';
}

const MEDIA_RANGE = /^[\w.+-]+\/(?:[\w.+-]+|\*)$/;

/** An SVG can carry a script, so it passes only where it is named. */
function includes(range: string, type: string): boolean {
  return range.endsWith('*') ? type.startsWith(range.slice(0, -1)) && !type.startsWith('image/svg') : range === type;
}

function declaredTest(ranges: readonly string[]): (file: Upload) => boolean {
  return ({ declaredType }) => {
    const type = (declaredType.split(';', 1)[0] as string).trim().toLowerCase();
    return MEDIA_RANGE.test(type) && !type.endsWith('*') && ranges.some((range) => includes(range, type));
  };
}

function contentTest(ranges: readonly string[]): (file: Upload) => boolean {
  const types = ranges.flatMap((range) => {
    const known = typesWithSignature().filter((type) => includes(range, type));
    demand(
      known.length > 0,
      `knows no first bytes that show '${range}'. Check its spelling, or add { by: 'declared' } to believe the client.`,
    );
    return known;
  });
  const hasSignature = signatureTest(types);
  return (file) => {
    const start = firstBytesOf(file, SIGNATURE_BYTES);
    demand(
      start,
      "@FileType cannot read a file that the parser keeps neither in memory nor on disk. Use such a storage, or add { by: 'declared' }.",
    );
    return hasSignature(start);
  };
}

/**
 * The file's first bytes show one of these media types, whatever its name and declared type are. `image/*` stands for
 * every image except SVG. Formats that share a container, as ZIP and DOCX do, pass for each other. Null and absent
 * pass.
 */
export const FileType = defineFactory<FileConstraintFactory<'FileType', [types: readonly string[]], FileTypeOptions>>({
  name: 'FileType',
  accepts: ['file'],
  message: 'must be a file of type {allowed}',
  arity: 1,
  options: ['by'],
  prepare(_target, [types]: [unknown], { by = 'content' }: FileTypeOptions) {
    demand(
      Array.isArray(types) &&
        types.length > 0 &&
        types.every((type) => typeof type === 'string' && MEDIA_RANGE.test(type)),
      "takes a list of media types, as in ['application/pdf', 'image/*'].",
    );
    demand(by === 'content' || by === 'declared', "by must be 'content' or 'declared'.");
    const allowed = Object.freeze((types as string[]).map((type) => type.toLowerCase()));
    return { params: { allowed }, test: by === 'content' ? contentTest(allowed) : declaredTest(allowed) };
  },
});
