// Where the app's own code asks for validation.
import { unwrapped } from '../../source/read/syntax.js';
import { BRIDGE, code, object, ours } from '../code/code.js';
import { Unportable } from '../code/unportable.js';
import type { Plan } from '../plan/plan.js';
import { groupsOf } from '../port/rules/groups.js';
import { droppedOptionsIn, type Profile } from '../read/profile.js';
import type { Findings } from '../report/findings.js';
import type { Edits } from './edits.js';
import { moduleOptions } from './module-options.js';

/** The options that decide which of a class's rules run. */
function choiceOf({ skipMissingProperties, skipNullProperties, skipUndefinedProperties, groups }: Profile): string {
  return [skipMissingProperties, skipNullProperties, skipUndefinedProperties, ...groups.keys()].join();
}

/** Unless a call is known to get only classes that stay, it takes its function from the bridge, which knows both libraries. */
export function editDirectCalls({ app, moving, usage }: Plan, edits: Edits, findings: Findings): void {
  for (const { node, name, isSwitched, reached, options, profile } of app.directCalls) {
    const moved = moving.filter((dto) => reached?.classes.includes(dto) ?? true);
    if ((reached?.isExact ? moved : moving).length === 0) continue;
    if (!isSwitched) edits.replace(unwrapped(node.expression), [{ name, module: BRIDGE }]);
    if (moved.length === 0 || typeof profile === 'string') continue;
    const note = (message: string): void => findings.at(node, 'call', message);
    note(`It now comes from ${BRIDGE}. For a class that moves, its errors have our codes and messages, and no target.`);
    droppedOptionsIn(options).forEach(note);
    const differing = moved.filter(
      (dto) =>
        usage.isOnRoute(dto) && !usage.ofClass.get(dto)?.some((use) => choiceOf(use.profile) === choiceOf(profile)),
    );
    const names = reached ? differing.map((dto) => dto.name).join(', ') : 'their classes';
    if (differing.length > 0) note(`Its options differ from those of the routes. It now checks ${names} as they do.`);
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
    for (const message of droppedOptionsIn(pipe.options)) findings.at(node, 'pipe', message);
    edits.replace(node, code`new ${ours('ConstraintValidationPipe')}(${object(options).flat()})`);
    for (const { node: awaited, metatype } of calls) {
      edits.insert(awaited, awaited.getStart(), ['(']);
      edits.insert(awaited, awaited.end, code`) as ${metatype}`);
    }
  }
}
