import { demand } from '../../declaration/problems.js';
import { defineBuiltIn } from '../kit/define-built-in.js';

export interface NormalizedOptions {
  /** The Unicode normalization form, `'NFC'` by default. */
  form?: 'NFC' | 'NFD' | 'NFKC' | 'NFKD';
}

const FORMS = ['NFC', 'NFD', 'NFKC', 'NFKD'];
const PIECE = 256;
/** Enough for any two neighbouring characters to be whole in one piece. */
const OVERLAP = 4;

/**
 * `normalize` takes quadratic time to sort a long run of combining marks. Every piece of a normalized string is
 * normalized too, so short pieces find marks that are out of order first.
 */
function isNormalized(text: string, form: string): boolean {
  for (let at = 0; text.length > PIECE && at < text.length; at += PIECE - OVERLAP) {
    const piece = text.slice(at, at + PIECE);
    if (piece.normalize(form) !== piece) return false;
  }
  return text.normalize(form) === text;
}

/** The string is in this Unicode normalization form. It is not changed. The empty string, null and absent pass. */
export const Normalized = defineBuiltIn({
  name: 'Normalized',
  accepts: ['string'],
  message: 'must be in Unicode normalization form {form}',
  options: ['form'],
  prepare(_target, _args: [], { form = 'NFC' }: NormalizedOptions) {
    demand(FORMS.includes(form), `form must be one of ${FORMS.join(', ')}.`);
    return {
      params: { form },
      test: (text: string) => isNormalized(text, form),
      sql: (column) => `(${column} IS ${form} NORMALIZED)`,
    };
  },
});
