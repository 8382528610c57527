import type { EitherType, ValueModel } from '../../declaration/model/value-model.js';
import { lines } from '../../engine/code/code.js';
import { emitRefusal, type Scope } from '../../engine/code/scope.js';
import type { InnerEmitters, TypeEmitter } from '../kit/type-emitter.js';
import { claimsIn, spellingsOf, type Test } from './claims.js';
import { fitsNoBranch } from './wrong-type.js';

function emitEither(type: EitherType, value: string, scope: Scope, exit: string, inner: InnerEmitters): string {
  const { code, mode } = scope;
  const chosen = code.name('branch');
  const emitTest = (test: Test): string =>
    typeof test === 'function' ? `${code.ref(test)}(${value}, state)` : `!(${inner.mismatch(test, value, scope)})`;
  const claims = claimsIn(type, scope).map(({ test, index }) => `${emitTest(test)} ? ${index} : `);
  const emitBranch = (branch: ValueModel): string => {
    const block = code.name('check');
    return `${block}: { ${inner.present(branch, value, scope, block)} }`;
  };
  return lines(
    ...[...spellingsOf(type, mode)].map(
      ([sent, literal]) =>
        `if (${value} === ${code.ref(sent, 'literal')}) ${value} = ${code.ref(literal, 'literal')}; else`,
    ),
    '{',
    `const ${chosen} = ${claims.join('')}-1;`,
    ...type.branches.map((branch, index) => `if (${chosen} === ${index}) { ${emitBranch(branch)} } else`),
    `{ ${emitRefusal(scope, fitsNoBranch(type, mode.source), value, exit)} }`,
    '}',
  );
}

export const eitherEmitter: TypeEmitter<EitherType> = { emitContents: emitEither };
