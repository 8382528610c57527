import { KIND, WRONG_TYPE } from '../../binding/binding-rules.js';
import { type EitherType, isLiteral, type Reportable } from '../../declaration/model/value-model.js';
import { mayBeContainer } from '../../declaration/model/walk.js';
import type { Source } from '../../engine/mode/mode.js';
import { listedWithOr } from '../../messages/template.js';
import { expectedOf } from '../kit/expected.js';

/** The violation that lists the choices. */
export function fitsNoBranch({ choices, branches }: EitherType, source: Source, variant?: string): Reportable {
  const takesOne = source === 'text' && !branches.some(mayBeContainer);
  const why = (raw: unknown): string => (takesOne && Array.isArray(raw) && raw.length > 1 ? 'single' : 'either');
  const spell = (nameOfKind: (kind: string) => string): string[] =>
    choices.map((choice) => (isLiteral(choice) ? JSON.stringify(choice) : nameOfKind(expectedOf(choice.type))));
  return {
    ...WRONG_TYPE,
    variant: variant ?? why,
    params: { expected: spell(String).join(' | ') },
    shown: { choices: '' },
    shownIn: (locale, words) => ({
      choices: listedWithOr(
        spell((kind) => words(KIND, kind)),
        locale,
      ),
    }),
  };
}
