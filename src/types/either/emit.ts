// Picks the one branch of an `eitherOf` that the value goes to. No branch is tried and then given up.
import { KIND, WRONG_TYPE } from '../../binding/binding-rules.js';
import { type EitherType, isLiteral, type Reportable, type ValueModel } from '../../declaration/model/value-model.js';
import { mayBeContainer } from '../../declaration/model/walk.js';
import { lines } from '../../engine/code/code.js';
import { emitFailure, emitMistypedExit, type Scope, type Source } from '../../engine/code/scope.js';
import { listedWithOr } from '../../messages/template.js';
import { expectedOf, type InnerEmitters, type TypeEmitter } from '../kit/type-emitter.js';
import { claimsOf, isLiteralSent } from './claims.js';

function fitsNoBranch({ choices, branches }: EitherType, source: Source, variant?: string): Reportable {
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

function emitEither(type: EitherType, value: string, scope: Scope, exit: string, inner: InnerEmitters): string {
  const { code, mode } = scope;
  const chosen = code.name('branch');
  const literals = type.literals.filter((literal) => literal !== null);
  const claims = type.branches
    .flatMap((branch, index) => claimsOf(branch, value, scope, inner).map((claim) => ({ ...claim, index })))
    .sort((first, second) => first.rank - second.rank);
  // A string is the same literal in every source, and so comes before a number or boolean that is spelt alike.
  const stringsFirst = literals.toSorted(
    (first, second) => Number(typeof second === 'string') - Number(typeof first === 'string'),
  );
  const emitBranch = (branch: ValueModel): string => {
    const block = code.name('check');
    return `${block}: { ${inner.present(branch, value, scope, block)} }`;
  };
  return lines(
    ...stringsFirst.map(
      (literal) => `if (${isLiteralSent(literal, value, scope)}) ${value} = ${code.ref(literal, 'literal')}; else`,
    ),
    '{',
    `const ${chosen} = ${claims.map(({ test, index }) => `(${test}) ? ${index} : `).join('')}-1;`,
    ...type.branches.map((branch, index) => `if (${chosen} === ${index}) { ${emitBranch(branch)} } else`),
    `{ ${emitFailure(scope, 'failStructurally', fitsNoBranch(type, mode.source), value)} ${emitMistypedExit(scope, exit)} }`,
    '}',
  );
}

export const eitherEmitter: TypeEmitter<EitherType> = { emitContents: emitEither, wrongType: fitsNoBranch };
