import type { RequestContext } from '../model/constraint-context.js';
import type { Group } from '../model/groups.js';
import type { ClassConstraint, InstanceOf } from '../typing/decorator-types.js';
import { decoratorFor } from './decorator.js';

/**
 * Runs these groups in turn, and stops after the first that fails. If `Default` is not listed, it joins the first.
 * A function picks the groups for each object; it never sees one with a wrong type or a required field missing.
 */
export function GroupSequence<Target = unknown, Owner = InstanceOf<Target>>(
  groups: readonly Group[] | ((owner: Owner, context: RequestContext) => readonly Group[]),
): ClassConstraint<'GroupSequence', never, unknown, Target> {
  return decoratorFor({ kind: 'setting', name: 'GroupSequence', args: [groups] });
}
