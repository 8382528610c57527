import { DeclarationError } from '../declaration-error.js';
import { readGroups } from '../model/groups.js';
import type { InputModel, Rule } from '../model/value-model.js';
import { classesIn, ownerTaggedUnionsIn, valuesWithin } from '../model/walk.js';
import { demand, Problems } from '../problems.js';
import { type Declared, findSetting, type SettingName } from '../record/recorded.js';
import { type AppliedConstraint, appliedIn } from './applied-constraint.js';
import { readValue } from './read-value.js';
import { combineHints, emittedHint, type Hint, impliedHint, referenceHint, valueHint } from './type-hints.js';

export interface InputSource {
  /** `Class.field`, for the programmer. */
  readonly place: string;
  readonly name: string;
  readonly declared: readonly Declared[];
  readonly emitted: unknown;
  /** Asked only if nothing before it tells the type, since it runs the class's constructor. */
  readDefault?(): unknown;
  onRule(rule: Rule, applied: AppliedConstraint): void;
}

function textSetting(declared: readonly Declared[], name: SettingName): string | undefined {
  const setting = findSetting(declared, name);
  if (!setting) return undefined;
  const [text] = setting.args;
  demand(typeof text === 'string' && text, `@${name} takes a string that is not empty.`);
  return text as string;
}

function explicitHint(type: unknown): Hint | undefined {
  if (type === undefined) return undefined;
  demand(
    typeof type === 'function' && !/^class\b|\[native code\]/.test(String(type)),
    '@Valid takes a function that gives the type: write @Valid(() => Type).',
  );
  let reference: unknown;
  try {
    reference = (type as () => unknown)();
  } catch (error) {
    throw new DeclarationError(`@Valid's function threw (${String(error)}). It should only name a type.`);
  }
  return referenceHint(reference);
}

/** Reads a field or a parameter. Its problems do not name their place yet. */
export function readInput(
  source: InputSource,
  constraints: readonly AppliedConstraint[],
  siblingConstraints: readonly AppliedConstraint[] = [],
): InputModel {
  const { declared } = source;
  demand(!findSetting(declared, 'GroupSequence'), '@GroupSequence goes on a class. Move it there.');
  const valid = findSetting(declared, 'Valid');
  const typed = declared.findLast((entry) => entry.kind === 'setting' && entry.name === 'Valid' && entry.args[0]);
  const groups = (valid?.args[1] as { groups?: unknown } | undefined)?.groups;
  const convert = findSetting(declared, 'Convert');
  demand(!convert || typeof convert.args[0] === 'function', '@Convert takes a function.');

  const hint = combineHints([
    () => explicitHint(typed?.args[0]),
    () => emittedHint(source.emitted),
    () => valueHint(source.readDefault?.()),
    () => impliedHint([...constraints, ...siblingConstraints]),
  ]);
  demand(
    hint ?? convert,
    source.emitted === undefined
      ? 'no type was emitted for it. Add @Valid(() => String), with the right type, or compile with emitDecoratorMetadata.'
      : 'its type is unknown, as that of a union or an interface is. Add @Valid(() => String), with the right type.',
  );
  const trim = findSetting(declared, 'Trim') !== undefined;
  const value = readValue(hint ?? { kind: 'any' }, constraints, {
    groups: groups === undefined ? [] : readGroups(groups),
    validPosition: valid && declared.indexOf(valid),
    converted: convert !== undefined,
    trim,
    emptyAsAbsent: findSetting(declared, 'EmptyAsAbsent') !== undefined,
    onRule: (rule, applied) => source.onRule(rule, applied),
  });

  const split = textSetting(declared, 'Split');
  const wireName = textSetting(declared, 'JsonProperty') ?? source.name;
  demand(
    !trim || valuesWithin(value).some((each) => each.trim),
    '@Trim goes on a string, or on a list or record of strings. Remove it.',
  );
  demand(split === undefined || value.type.kind === 'list', '@Split goes on a list. Remove it, or make this a list.');
  demand(
    groups === undefined || classesIn(value).length > 0,
    "@Valid's groups apply inside a nested DTO, and this is none. Remove them.",
  );
  demand(wireName !== '__proto__', '__proto__ is never read from the input. Use another name on the wire.');
  return {
    ...value,
    place: source.place,
    wireName,
    label: textSetting(declared, 'Label'),
    convert: convert?.args[0] as InputModel['convert'],
    split,
  };
}

/** Reads a value that no object owns: a handler's parameter, or the root of a validation. */
export function readRoot(source: Omit<InputSource, 'onRule'>): InputModel {
  const problems = new Problems();
  const input = problems.attempt(source.place, () => {
    const onRule = (rule: Rule, { shared }: AppliedConstraint): void =>
      demand(
        !shared.applyIf && !shared.reportOn,
        `@${rule.name} has no owner here for applyIf or reportOn. Use a DTO.`,
      );
    demand(!findSetting(source.declared, 'Unbound'), '@Unbound goes on a field of a DTO. Remove it.');
    const read = readInput({ ...source, onRule }, appliedIn(source.declared));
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
