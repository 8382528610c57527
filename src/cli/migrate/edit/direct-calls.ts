// Where the app's own code asks for validation.
import { unwrapped } from '../../source/read/syntax.js';
import { BRIDGE, code, object, ours } from '../code/code.js';
import { Unportable } from '../code/unportable.js';
import type { Plan } from '../plan/plan.js';
import { groupsOf } from '../port/rules/groups.js';
import type { Findings } from '../report/findings.js';
import type { Edits } from './edits.js';
import { moduleOptions } from './module-options.js';

/** A call that may be given a class that moves takes its function from the bridge, which knows both libraries. */
export function editDirectCalls({ app, moving, usage }: Plan, edits: Edits, findings: Findings): void {
  for (const { node, name, target, profile } of app.directCalls) {
    if (target ? !moving.includes(target) : moving.length === 0) continue;
    edits.replace(unwrapped(node.expression), [{ name, module: BRIDGE }]);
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

/** Our pipe can be called by hand too. Its result is untyped, so each call gets a type. Throws `Unportable`. */
export function editCalledPipes({ app, moving, settings, groups }: Plan, edits: Edits, findings: Findings): void {
  for (const pipe of app.calledPipes.filter(({ calls }) => calls.every(({ dto }) => moving.includes(dto)))) {
    const { node, profile, calls } = pipe;
    if (typeof profile !== 'string' && [...groupsOf(profile).keys()].some((group) => groups.has(group))) {
      throw new Unportable('a pipe that is called by hand has groups, which ours cannot be given');
    }
    const options = moduleOptions(pipe, settings, node.getSourceFile(), (message) =>
      findings.at(node, 'pipe', message),
    );
    edits.replace(node, code`new ${ours('ConstraintValidationPipe')}(${object(options).flat()})`);
    for (const { node: awaited, metatype } of calls) {
      edits.insert(awaited, awaited.getStart(), ['(']);
      edits.insert(awaited, awaited.end, code`) as ${metatype}`);
    }
  }
}
