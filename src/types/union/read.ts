import type { Class } from '../../declaration/class.js';
import type { VariantTag } from '../../declaration/model/value-model.js';
import { demand } from '../../declaration/problems.js';
import { inheritedRecord, isDto, settingsNamed } from '../../declaration/record/recorded.js';
import type { UnionReference } from '../../declaration/record/type-reference.js';
import type { Hint, HintByKind } from '../kit/hint.js';
import type { TypeReader } from '../kit/type-reader.js';

const NO_RULES = 'is not a class with rules. Decorate at least one of its fields.';

function readVariants(variants: object | undefined): Map<string, Class> {
  const entries = Object.entries(variants ?? {});
  demand(entries.length > 0, 'unionOf has no variants. Give it at least one.');
  for (const [name, variant] of entries) demand(isDto(variant), `unionOf's variant '${name}' ${NO_RULES}`);
  return new Map(entries);
}

export function unionHint(reference: UnionReference<object, unknown>): Hint {
  const { kind, tag, variants, tagOn, otherwise, pick, ...others } = reference;
  const [unknown] = Object.keys(others);
  if (tag === '' && pick) {
    demand(
      unknown === undefined && tagOn === undefined && otherwise === undefined,
      'unionOf takes no options when a function picks the variant. For a fallback, let the function return its name.',
    );
    return { kind, tag, tagOn: 'function', pick: pick as (input: object) => unknown, variants: readVariants(variants) };
  }
  demand(
    typeof tag === 'string' && tag && tag !== '__proto__',
    'unionOf needs the name of its tag as the first argument.',
  );
  demand(unknown === undefined && !pick, `unionOf has no option '${unknown ?? 'pick'}'. It takes tagOn and otherwise.`);
  demand(tagOn === 'value' || tagOn === 'owner', "unionOf's tagOn must be 'value' or 'owner'.");
  const named = readVariants(variants);
  demand(!('otherwise' in reference) || isDto(otherwise), `unionOf's otherwise ${NO_RULES}`);
  return { kind, tag, tagOn, variants: named, otherwise: isDto(otherwise) ? otherwise : undefined };
}

/** A tag that only the `otherwise` class changes could become a variant's name, on an object without that variant's rules. */
function demandTagIsKept({ otherwise, tag, variants }: HintByKind['union']): void {
  if (!otherwise) return;
  const changesIn = (target: Class): string[] =>
    settingsNamed(
      inheritedRecord(target).members.get(tag)?.declared ?? [],
      'Trim',
      'ToLowerCase',
      'ToUpperCase',
      'Convert',
    )
      .filter(({ args }) => args[0] !== false)
      .map(({ name }) => name);
  const isShared = (name: string): boolean =>
    name !== 'Convert' && [...variants.values()].every((variant) => changesIn(variant).includes(name));
  const change = changesIn(otherwise).find((name) => !isShared(name));
  demand(!change, `its otherwise class must read the tag as the variants do. Remove @${change} from '${tag}'.`);
}

export const unionReader: TypeReader<HintByKind['union']> = {
  read(hint, { settings }) {
    demandTagIsKept(hint);
    const { kind, tag, tagOn, pick, variants, otherwise } = hint;
    const tags = new Map<Class, VariantTag>();
    const tagOf = (variant: Class): VariantTag => {
      if (!tags.has(variant)) tags.set(variant, settings.tagOf(variant, tag));
      return tags.get(variant) as VariantTag;
    };
    return { kind, tag, tagOn, pick, variants, otherwise, groups: settings.groups, tagOf };
  },
  join(first, second) {
    const isSame =
      (['tag', 'tagOn', 'pick', 'otherwise'] as const).every((name) => first[name] === second[name]) &&
      first.variants.size === second.variants.size &&
      [...first.variants].every(([name, variant]) => second.variants.get(name) === variant);
    return isSame ? first : undefined;
  },
};
