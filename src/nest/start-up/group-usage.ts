// A group that is switched on and that no rule belongs to is most likely misspelt, and the rules that were meant never run.
import { type Class, nameOf } from '../../declaration/class.js';
import { DEFAULT_GROUP, type Group, groupName, includedGroups } from '../../declaration/model/groups.js';
import type { InputModel, ValueModel } from '../../declaration/model/value-model.js';
import { classesIn, rulesWithin, someWithin, valuesWithin } from '../../declaration/model/walk.js';
import { unlessMisdeclared } from '../../declaration/problems.js';
import { groupsNamedBy, readableModels } from '../../declaration/read/reachable.js';
import { declaringLineage, ownRecord } from '../../declaration/record/recorded.js';
import { isValidated, validatedGroups } from '../decorators/validated.decorator.js';
import { emittedTypesOf } from '../metadata/handler-metadata.js';

interface Use {
  readonly place: string;
  readonly decorator: string;
  readonly groups: readonly Group[];
}

function validGroupsOf({ type }: ValueModel): readonly Group[] {
  return 'groups' in type ? type.groups : [];
}

function nestedUses(inputs: readonly InputModel[]): Use[] {
  return inputs
    .filter((input) => someWithin(input, (value) => validGroupsOf(value).length > 0))
    .map((input) => ({ place: input.place, decorator: '@Valid', groups: valuesWithin(input).flatMap(validGroupsOf) }));
}

function validatedUses(target: Class, method: string, place: string): Use[] {
  const groupsAt = (name: string, index: number): Group[] =>
    unlessMisdeclared(() => validatedGroups(target, name, index).groups) ?? [];
  const ofClass = groupsAt('', -1);
  const indexes = [-1, ...(emittedTypesOf(target, method)?.keys() ?? [])];
  const own = indexes.flatMap((index) => groupsAt(method, index)).filter((group) => !ofClass.includes(group));
  return [
    { place: nameOf(target), decorator: '@Validated', groups: ofClass },
    { place, decorator: '@Validated', groups: own },
  ];
}

/** The groups that an app switches on, and the values that it checks. */
export class GroupUsage {
  readonly #uses: Use[] = [];
  readonly #inputs: InputModel[] = [];

  /** A handler, or a method of a `@Validated` provider. */
  addMethod(target: Class, method: string, inputs: readonly InputModel[], replyGroups: readonly Group[] = []): void {
    const place = `${nameOf(target)}.${method}`;
    if (isValidated(target, method)) this.#uses.push(...validatedUses(target, method, place));
    this.#uses.push({ place, decorator: '@Returns', groups: replyGroups });
    this.#inputs.push(...inputs);
  }

  /** For when the whole app has been scanned. */
  warnings(): string[] {
    const roots = this.#inputs.flatMap(classesIn);
    const models = readableModels(roots);
    const uses = [
      ...this.#uses,
      ...nestedUses(this.#inputs.concat(...models.map(({ fields }) => fields))),
      // A mapped type keeps the sequence of its source, and may leave out the rules of a stage.
      ...models.flatMap(({ target, name, sequence }) =>
        typeof sequence === 'object' && !declaringLineage(target).some((link) => ownRecord(link)?.mapped)
          ? { place: name, decorator: '@GroupSequence', groups: sequence }
          : [],
      ),
    ].filter(({ groups }) => groups.length > 0);
    if (uses.length === 0) return [];
    const named = new Set([
      ...groupsNamedBy(roots),
      ...this.#inputs.flatMap(rulesWithin).flatMap(({ groups }) => groups),
    ]);
    named.delete(DEFAULT_GROUP);
    const isIdle = (group: Group): boolean =>
      group !== DEFAULT_GROUP && !includedGroups([group]).some((each) => named.has(each));
    return uses.flatMap(({ place, decorator, groups }) =>
      groups
        .filter(isIdle)
        .map(
          (group) =>
            `${place}: ${decorator} switches on the group '${groupName(group)}', to which no rule that the app checks belongs. Correct its name, or remove it.`,
        ),
    );
  }
}
