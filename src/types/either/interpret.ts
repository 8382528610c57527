import type { EitherType, Literal } from '../../declaration/model/value-model.js';
import { refusing } from '../../engine/closures/scope.js';
import type { TypeInterpreter, WriterInterpreter } from '../kit/type-interpreter.js';
import { claimsIn, spellingsOf } from './claims.js';
import { fitsNoBranch } from './wrong-type.js';

export const eitherInterpreter: TypeInterpreter<EitherType> = {
  contents(type, scope, inner) {
    const spellings = spellingsOf(type, scope.mode);
    const checks = type.branches.map((branch) => inner.present(branch, scope));
    const claims = claimsIn(type, scope).map(({ test, index }) => ({
      passes: typeof test === 'function' ? test : inner.testFor(test),
      check: checks[index],
    }));
    const refuse = refusing(scope, fitsNoBranch(type, scope.mode.source));
    return (value, frame) =>
      spellings.get(value) ??
      (claims.find(({ passes }) => passes?.(value, frame.state))?.check ?? refuse)(value, frame);
  },
};

export const eitherWriter: WriterInterpreter<EitherType> = ({ branches, literals }, inner) => {
  const cases = branches.map((branch) => ({ has: inner.testFor(branch.type), write: inner.present(branch) }));
  return (value, state) => {
    const found = literals.includes(value as Literal)
      ? undefined
      : cases.find(({ has, write }) => write && has?.(value));
    return found?.write ? found.write(value, state) : value;
  };
};
