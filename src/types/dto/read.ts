import { nameOf } from '../../declaration/class.js';
import { missingRulesProblem } from '../../declaration/foreign/foreign-rules.js';
import { demand } from '../../declaration/problems.js';
import { isDto } from '../../declaration/record/recorded.js';
import type { HintByKind } from '../kit/hint.js';
import type { TypeReader } from '../kit/type-reader.js';

/** A class with rules is a nested DTO. One without can only be what a `@Convert` returns. */
export const classReader: TypeReader<HintByKind['class']> = {
  read({ target }, { settings: { groups, partiality, converted } }) {
    if (isDto(target)) return { kind: 'dto', target, groups, partiality };
    demand(
      converted,
      missingRulesProblem(target) ??
        `${nameOf(target)} has no rules, so nothing says how to bind it. ` +
          'Decorate its fields, add @Convert to make one, or add @Valid(() => Object) if any value will do.',
    );
    return { kind: 'instance', target };
  },
  join: (first, second) => (first.target === second.target ? first : undefined),
};
