import { type Group, groupName, readGroups } from '../../declaration/model/groups.js';
import { demand } from '../../declaration/problems.js';
import type { ClassConstraint, ConstraintOptions, InstanceOf } from '../../declaration/typing/decorator-types.js';
import { defineFactory } from '../kit/define-built-in.js';
import { joined } from '../kit/schema-logic.js';
import { sqlJoined } from './sql-logic.js';

/** All rules of at least one of these groups pass. Otherwise there is one violation, on the object. */
export const AtLeastOneGroupValidated = defineFactory<
  <Target = unknown, Owner = InstanceOf<Target>>(
    groups: readonly Group[],
    options?: ConstraintOptions<Owner>,
  ) => ClassConstraint<'AtLeastOneGroupValidated', never, unknown, Target>
>({
  name: 'AtLeastOneGroupValidated',
  message: 'must meet the rules of at least one of [{groups}]',
  arity: 1,
  prepareObject({ partial }, [groups]: [unknown]) {
    const alternatives = readGroups(groups);
    demand(alternatives.length > 0, 'has no groups. Give it at least one.');
    return {
      alternatives,
      params: { groups: Object.freeze(alternatives.map(groupName)) },
      jsonSchema: (terms) =>
        partial
          ? undefined
          : joined(
              'anyOf',
              alternatives.map((group) => terms.group(group)),
            ),
      sql: (terms) =>
        sqlJoined(
          'OR',
          alternatives.map((group) => terms.group(group)),
        ),
    };
  },
});
