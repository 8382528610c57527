import { safeKeys } from '../../binding/shapes.js';
import { after, someInTurn } from '../../declaration/eventually.js';
import type { RuleBody } from '../../declaration/model/rule-body.js';
import { isGiven } from '../across-fields/given.js';
import { hasExactSchema } from '../kit/schema-logic.js';
import { conjunction } from './all-of.js';
import { passesAsk, passesBuiltIn, schemasOf } from './parts.js';

export function elementsOf(container: object): readonly unknown[] {
  return Array.isArray(container)
    ? container
    : safeKeys(container).map((key) => Reflect.get(container, key) as unknown);
}

/** `Each` or `Keys` inside another composed rule, where it has one verdict for all members and no violations of its own. */
export function everyMember(
  parts: readonly RuleBody[],
  membersOf: (container: object) => readonly unknown[],
  keyword: string,
): RuleBody {
  const all = conjunction(parts);
  return {
    validatorClasses: all.validatorClasses ?? [],
    params: all.params ?? {},
    test: (container: object, moment) =>
      membersOf(container).every((member) => (isGiven(member) ? passesBuiltIn(all, member, moment) : !all.refusesNull)),
    ...(all.ask && {
      ask(container: object, context) {
        const fails = someInTurn(
          membersOf(container),
          (member) => isGiven(member) && after(passesAsk(all, member, context), (holds) => !holds),
        );
        return after(fails, (found) => !found);
      },
    }),
    jsonSchema: () => ({ [keyword]: { anyOf: [{ type: 'null' }, { allOf: schemasOf(parts) }] } }),
    exactSchema: hasExactSchema(all) && !all.refusesNull,
  };
}
