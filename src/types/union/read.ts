import type { Class } from '../../declaration/class.js';
import type { FieldModel } from '../../declaration/model/value-model.js';
import { demand } from '../../declaration/problems.js';
import { inheritedRecord, isDto, settingsNamed } from '../../declaration/record/recorded.js';
import type { UnionReference } from '../../declaration/record/type-reference.js';
import type { Hint, HintByKind } from '../kit/hint.js';
import type { TypeReader } from '../kit/type-reader.js';

export function unionHint(reference: UnionReference<object, unknown>): Hint {
  const { kind, tag, variants, tagOn, otherwise, ...others } = reference;
  const [unknown] = Object.keys(others);
  demand(
    typeof tag === 'string' && tag && tag !== '__proto__',
    'unionOf needs the name of its tag as the first argument.',
  );
  demand(unknown === undefined, `unionOf has no option '${unknown}'. It takes tagOn and otherwise.`);
  demand(tagOn === 'value' || tagOn === 'owner', "unionOf's tagOn must be 'value' or 'owner'.");
  const entries = Object.entries(variants ?? {});
  demand(entries.length > 0, 'unionOf has no variants. Give it at least one.');
  const fix = 'is not a class with rules. Decorate at least one of its fields.';
  for (const [name, variant] of entries) demand(isDto(variant), `unionOf's variant '${name}' ${fix}`);
  demand(!('otherwise' in reference) || isDto(otherwise), `unionOf's otherwise ${fix}`);
  return { kind, tag, tagOn, variants: new Map(entries), otherwise: isDto(otherwise) ? otherwise : undefined };
}

/** A changed tag could equal a variant's name, on an object that has none of that variant's rules. */
function demandTagIsKept({ otherwise, tag }: HintByKind['union']): void {
  const declared = (otherwise && inheritedRecord(otherwise).members.get(tag)?.declared) ?? [];
  const [change] = settingsNamed(declared, 'Trim', 'ToLowerCase', 'ToUpperCase', 'Convert');
  demand(!change, `the tag of its otherwise class must stay as it was sent. Remove @${change?.name} from '${tag}'.`);
}

export const unionReader: TypeReader<HintByKind['union']> = {
  read(hint, { settings }) {
    demandTagIsKept(hint);
    const { kind, tag, tagOn, variants, otherwise } = hint;
    const tagFields = new Map<Class, FieldModel | undefined>();
    const tagField = (variant: Class): FieldModel | undefined => {
      if (!tagFields.has(variant)) tagFields.set(variant, settings.fieldOf(variant, tag));
      return tagFields.get(variant);
    };
    return { kind, tag, tagOn, variants, otherwise, groups: settings.groups, tagField };
  },
  join(first, second) {
    const isSame =
      (['tag', 'tagOn', 'otherwise'] as const).every((name) => first[name] === second[name]) &&
      first.variants.size === second.variants.size &&
      [...first.variants].every(([name, variant]) => second.variants.get(name) === variant);
    return isSame ? first : undefined;
  },
};
