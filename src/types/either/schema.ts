import type { EitherType, Literal } from '../../declaration/model/value-model.js';
import { either, listed } from '../../export/kit/widen.js';
import type { TypeSchemas } from '../kit/type-schemas.js';

export const eitherSchemas: TypeSchemas<EitherType> = {
  schema({ branches, literals }, place, inner) {
    const byType = ['string', 'number', 'boolean'].map((type) => literals.filter((literal) => typeof literal === type));
    return either(
      ...branches.map((branch) => inner.value(branch, place)),
      ...byType.filter((members) => members.length > 0).map(listed),
    );
  },
  defaultJson: ({ branches, literals }, value, inner) =>
    literals.includes(value as Literal)
      ? value
      : branches.map((branch) => inner(value, branch)).find((json) => json !== undefined),
  boundType: (type, inner) => ({ ...type, branches: type.branches.map(inner) }),
};
