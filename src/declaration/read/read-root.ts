import { type AppliedConstraint, appliedIn } from '../applied/applied-constraint.js';
import type { InputModel, Rule } from '../model/value-model.js';
import { ownerTaggedUnionsIn } from '../model/walk.js';
import { demand, Problems } from '../problems.js';
import { type Declared, settingsNamed } from '../record/recorded.js';
import { tagOf } from './read-fields.js';
import { type InputSource, readInput } from './read-input.js';

/** A value that no object owns: a handler's parameter, or the root of a validation. */
export interface RootSource extends Pick<InputSource, 'place' | 'name' | 'declared'> {
  readonly emitted: unknown;
}

export function readRoot(source: RootSource): InputModel {
  const problems = new Problems();
  const input = problems.attempt(source.place, () => {
    const onRule = (rule: Rule, { shared }: AppliedConstraint): void =>
      demand(
        !shared.applyIf && !shared.reportOn,
        `@${rule.name} has no owner here for applyIf or reportOn. Use a DTO.`,
      );
    const [misplaced] = settingsNamed(source.declared, 'Unbound', 'OnlyInGroups', 'JsonAlias');
    demand(!misplaced, `@${misplaced?.name} goes on a field of a DTO. Remove it.`);
    const emittedTypes = source.emitted === undefined ? [] : [{ type: source.emitted }];
    const read = readInput({ emittedTypes, onRule, tagOf, ...source }, appliedIn(source.declared));
    demand(ownerTaggedUnionsIn(read).length === 0, "tagOn: 'owner' needs an owner. Use it on a field of a DTO.");
    return Object.freeze(read);
  });
  problems.throwIfAny();
  return input as InputModel;
}

/** Reads the type given to `validate` or to an exporter. */
export function readReference(type: unknown): InputModel {
  const declared: Declared[] = [{ kind: 'setting', name: 'Valid', args: [() => type] }];
  return readRoot({ place: 'The type to validate', name: '', declared, emitted: undefined });
}
