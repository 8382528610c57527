import { appliedIfWellFormed } from '../applied/applied-constraint.js';
import type { DeclaredConstraint } from '../model/definition.js';

/** What stays of a dropped rule: it checks nothing, and still determines the type of a field that nothing else describes. */
export function typeTrace(declared: DeclaredConstraint): DeclaredConstraint {
  const { accepts, implies } = declared.definition;
  const parts = appliedIfWellFormed(declared)?.parts;
  return {
    kind: 'constraint',
    args: declared.args,
    options: undefined,
    definition: {
      name: 'Dropped',
      message: '',
      accepts,
      implies,
      parts: parts && (() => ({ ...parts, separate: false, constraints: parts.constraints.map(typeTrace) })),
      onField: true,
      prepareObject: () => undefined,
    },
  };
}
