import type { Findings } from '../findings.js';
import type { Plan } from '../plan.js';
import { BRIDGE } from '../port/code.js';
import { bare } from '../read/names.js';
import type { Edits } from './edits.js';

/** A call that may be given a class that moves takes its function from the bridge, which knows both libraries. */
export function editDirectCalls({ app, moving, usage }: Plan, edits: Edits, findings: Findings): void {
  for (const { node, name, target, profile } of app.directCalls) {
    if (target ? !moving.includes(target) : moving.length === 0) continue;
    edits.replace(bare(node.expression), [{ name, module: BRIDGE }]);
    const skips = (given: typeof profile): string =>
      typeof given === 'string'
        ? given
        : [
            given.skipMissingProperties,
            given.skipNullProperties,
            given.skipUndefinedProperties,
            ...given.groups.keys(),
          ].join();
    const differing = (target ? [target] : moving.filter((dto) => app.valueUses.has(dto))).filter(
      (dto) => usage.isOnRoute(dto) && !usage.ofClass.get(dto)?.some((use) => skips(use.profile) === skips(profile)),
    );
    if (differing.length === 0) continue;
    const names = differing.map((dto) => dto.name).join(', ');
    findings.at(node, 'call', `Its options differ from those of the routes. It now checks ${names} as they do.`);
  }
}
