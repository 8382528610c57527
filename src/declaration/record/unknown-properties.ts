import type { ClassConstraint } from '../typing/decorator-types.js';
import { decoratorFor } from './decorator.js';

/** What becomes of a key that the class does not declare. */
export type UnknownProperties = 'strip' | 'reject' | 'keep';

/** Says it for this class's own keys and for its subclasses', whatever the setting is, and in a query too. */
export function UnknownProperties(policy: UnknownProperties): ClassConstraint<'UnknownProperties'> {
  return decoratorFor({ kind: 'setting', name: 'UnknownProperties', args: [policy] });
}
