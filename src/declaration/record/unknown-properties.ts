import type { ClassConstraint } from '../typing/decorator-types.js';
import { decoratorFor } from './decorator.js';

/** What becomes of a key that the class does not declare. */
export type UnknownProperties = 'strip' | 'reject' | 'keep';

/** Sets the policy for unknown keys of this class and its subclasses. It overrides the setting, and applies in a query too. */
export function UnknownProperties(policy: UnknownProperties): ClassConstraint<'UnknownProperties'> {
  return decoratorFor({ kind: 'setting', name: 'UnknownProperties', args: [policy] });
}
