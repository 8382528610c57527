// One list of rules from those of each pipe. A rule that all of them run needs no group.
import { type Call, code, type CodePart, distinct, keyOfCall, list, withOptions } from '../../code/code.js';
import { Unportable } from '../../code/unportable.js';
import type { Profile } from '../../read/profile.js';

/** A pipe without groups runs every rule, which takes a group of its own to say. */
const UNGROUPED = 'ungrouped';

/** The groups that a parameter under these options can switch on. */
export function groupsOf({ groups }: Profile): ReadonlyMap<string, CodePart> {
  return groups.size > 0 ? groups : new Map([[UNGROUPED, { text: UNGROUPED }]]);
}

/** `onGroup` is called for each group that a rule is put in. */
export function mergeWithGroups(
  byProfile: ReadonlyMap<Profile, readonly Call[]>,
  onGroup: (group: string) => void,
): Call[] {
  const profiles = [...byProfile.keys()];
  const calls = distinct([...byProfile.values()].flat());
  return [...calls].map(([key, rule]) => {
    const running = profiles.filter((profile) => byProfile.get(profile)?.some((each) => keyOfCall(each) === key));
    if (running.length === profiles.length) return rule;
    const taken = profiles.filter((each) => !running.includes(each)).flatMap((each) => [...groupsOf(each).keys()]);
    const own = running.map((profile) => [...groupsOf(profile)].filter(([group]) => !taken.includes(group)));
    if (own.some(({ length }) => length === 0) || rule.options.transform) {
      throw new Unportable('it is checked under options that give it different rules, and no group distinguishes them');
    }
    const groups = new Map(own.flat());
    for (const group of groups.keys()) onGroup(group);
    return withOptions(rule, { groups: code`[${list([...groups.values()])}]` });
  });
}
