import type { EitherType } from '../../declaration/model/value-model.js';
import type { TypeWriter } from '../kit/type-writer.js';

export const writeEither: TypeWriter<EitherType> = ({ branches, literals }, value, context) => {
  const cases = branches.flatMap((branch) => {
    const written = context.present(branch, value);
    return written === value ? [] : `!(${context.mismatch(branch.type, value)}) ? ${written} : `;
  });
  if (cases.length === 0) return value;
  return `(${context.code.ref(literals, 'literals')}.includes(${value}) ? ${value} : ${cases.join('')}${value})`;
};
