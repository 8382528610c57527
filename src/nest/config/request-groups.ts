import { synchronous } from '../../declaration/eventually.js';
import type { ValidationRequest } from '../../declaration/model/constraint-context.js';
import { type Group, readGroups } from '../../declaration/model/groups.js';
import { demand, Problems } from '../../declaration/problems.js';
import type { RequestReader } from '../../engine/call.js';
import type { ValidationModuleOptions } from './options.js';

/** The app's `resolveGroups`, if it has one. Any result but a list of groups fails the call, as groups may add rules. */
export function requestGroupsFor(options: ValidationModuleOptions): RequestReader['groupsOf'] {
  if (options.resolveGroups === undefined) return undefined;
  demand(typeof options.resolveGroups === 'function', 'resolveGroups must be a function of the request.');
  return (request) => {
    const result = synchronous(
      options.resolveGroups?.(request as ValidationRequest),
      'resolveGroups returned a promise. Make it synchronous, and load what it needs in a guard.',
    );
    const problems = new Problems();
    const groups = problems.attempt('What resolveGroups returned', () => readGroups(result));
    problems.throwIfAny();
    return groups as Group[];
  };
}
