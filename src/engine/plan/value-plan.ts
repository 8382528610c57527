// What happens to one value: when it is missing, how it gets its type, and which rules run in which phase.
import { readFormBoolean } from '../../binding/text-scalars.js';
import { isContainer } from '../../declaration/model/kinds.js';
import type { Reader } from '../../declaration/model/rule-body.js';
import type { Reportable, Rule, ValueModel } from '../../declaration/model/value-model.js';
import { includesNull, mayBeContainer, strictReader } from '../../declaration/model/walk.js';
import { wrongType } from '../../types/wrong-types.js';
import { isFromWire, type Mode, type ReplyReader, type Source } from '../mode/mode.js';
import { type Place, withStep } from '../mode/place.js';

/** What refuses a missing value when none of its own rules does. */
export interface Refusals {
  readonly absent?: Reportable | undefined;
  readonly null?: Reportable | undefined;
}

/** For an element or a whole input, which unlike a field is null only if its type says so. */
export function typeRefusals({ type }: ValueModel, source: Source): Refusals {
  const refusal = type.kind === 'any' ? undefined : wrongType(type, source);
  return { absent: refusal, null: includesNull(type) ? undefined : refusal };
}

/** Whether `""` counts as not sent. In text it does for all but a string, and an enum's member is not just a string. */
function emptyIsAbsent(model: ValueModel, mode: Mode): boolean {
  const { type, emptyAsAbsent } = model;
  if (emptyAsAbsent || mode.source !== 'text') return emptyAsAbsent;
  if (type.kind === 'either')
    return !type.literals.includes('') && type.branches.every((each) => emptyIsAbsent(each, mode));
  const reader = strictReader(model, mode.groups)?.reader;
  return reader ? reader.read('', true) === undefined : type.kind !== 'string' && type.kind !== 'any';
}

/** What is done to a raw value before its checks. */
export interface NormalizationPlan {
  /** The methods to call on a string, in this order. */
  readonly methods: readonly ('trim' | 'toLowerCase' | 'toUpperCase')[];
  /** What `""` then becomes. */
  readonly empty?: 'null' | 'undefined' | undefined;
  readonly reader?: ReplyReader | undefined;
}

export function planNormalization(model: ValueModel, { mode, slot, siblings }: Place): NormalizationPlan {
  if (!isFromWire(mode.source))
    return { methods: [], reader: mode.reply?.readerFor(model, slot.input, mode.source, siblings !== undefined) };
  const methods: NormalizationPlan['methods'][number][] = model.trim ? ['trim'] : [];
  if (model.letterCase) methods.push(model.letterCase === 'lower' ? 'toLowerCase' : 'toUpperCase');
  return { methods, empty: model.emptyAsNull ? 'null' : emptyIsAbsent(model, mode) ? 'undefined' : undefined };
}

/** Whether the value is a field's own, and not an element or a root. */
export function isFieldValue({ siblings, nesting }: Place): boolean {
  return siblings !== undefined && nesting === 0;
}

interface RulesInForce {
  readonly plain: readonly Rule[];
  /** The rules with `applyIf`. */
  readonly conditional: readonly Rule[];
  /** The rules whose stage is still to come. They report nothing yet, but keep user code from a half-filled object. */
  readonly awaited: readonly Rule[];
}

function rulesInForce(rules: readonly Rule[], { groups }: Mode): RulesInForce {
  return {
    plain: rules.filter((rule) => !rule.applyIf && groups.runs(rule)),
    conditional: rules.filter((rule) => rule.applyIf && groups.runs(rule)),
    awaited: rules.filter((rule) => !rule.applyIf && groups.awaits(rule)),
  };
}

/** For a value that is null, or for one that is absent. */
export interface MissingPlan {
  readonly refusal: Reportable | undefined;
  /** A later stage will refuse the missing value. */
  readonly isAwaited: boolean;
  readonly conditional: readonly Rule[];
  readonly userRules: readonly Rule[];
  /** A list or record with this missing element does not have its declared type. */
  readonly isHole: boolean;
}

/** Both are one plan where null and absent are treated alike. `undefined` if the type itself binds a missing value. */
export function planMissing(
  model: ValueModel,
  { mode, nesting }: Place,
  refusals: Refusals,
): { readonly ifNull: MissingPlan; readonly ifAbsent: MissingPlan } | undefined {
  if (model.type.kind === 'result' && refusals.absent && mode.source !== 'instance') return undefined;
  const { plain, conditional, awaited } = rulesInForce(model.rules, mode);
  const planFor = (missing: 'Null' | 'Absent', fallback: Reportable | undefined): MissingPlan => {
    const refuses = (rule: Rule): boolean => Boolean(rule[`refuses${missing}`]);
    const asks = (rule: Rule): boolean => Boolean(rule[`asksAbout${missing}`]);
    const refusal = plain.find(refuses) ?? fallback;
    return {
      refusal,
      isAwaited: !refusal && awaited.some(refuses),
      conditional: refusal ? [] : conditional.filter((rule) => refuses(rule) || asks(rule)),
      userRules: refusal ? [] : plain.filter(asks),
      isHole: nesting > 0 && fallback !== undefined,
    };
  };
  const treatsAlike = (rule: Rule): boolean =>
    !rule.refusesAbsent === !rule.refusesNull && !rule.asksAboutAbsent === !rule.asksAboutNull;
  const ifNull = planFor('Null', refusals.null);
  const areAlike = refusals.absent === refusals.null && model.rules.every(treatsAlike);
  return { ifNull, ifAbsent: areAlike ? ifNull : planFor('Absent', refusals.absent) };
}

/** In a multipart body, a list or an object may have come as a JSON part. This is where the JSON rules read it. */
export function jsonPartPlace<Given extends Place>(model: ValueModel, place: Given): Given | undefined {
  const { mode } = place;
  const mayBePart = mode.isForm && mode.source === 'text' && mayBeContainer(model);
  return mayBePart ? { ...place, mode: { ...mode, source: 'json', isForm: false } } : undefined;
}

/** A ticked checkbox comes with its hidden twin, which no look-up knows. */
function asOneCheckbox(raw: unknown): unknown {
  return Array.isArray(raw) ? (readFormBoolean(raw) ?? raw) : raw;
}

/** A rule's look-up or parser, which comes before the type check. */
export interface LookUpPlan {
  readonly reader: Reader;
  /** The rule that refuses what the reader does not know. Where none applies, such a value gets the usual type check. */
  readonly strict: Rule | undefined;
  /** A value that the reader could have returned passes as it is. */
  readonly keepsHeld: boolean;
  readonly reads: boolean;
  readonly prepare: ((raw: unknown) => unknown) | undefined;
  readonly needsMoment: boolean;
}

export function planLookUp(model: ValueModel, { source, groups, isForm }: Mode): LookUpPlan | undefined {
  const strict = strictReader(model, groups);
  const { reader } = strict ?? model.rules.find((rule) => rule.reader) ?? {};
  const { kind } = model.type;
  return (
    reader && {
      reader,
      strict,
      keepsHeld: !isFromWire(source),
      reads: source !== 'instance' && source !== 'reply',
      prepare: isForm && source === 'text' && kind === 'boolean' ? asOneCheckbox : undefined,
      needsMoment: kind === 'date',
    }
  );
}

/** A rule that ends the value's checks if it fails. */
export interface EndingRule {
  readonly rule: Rule;
  readonly passes: (value: never) => boolean;
  /** A failed presence rule is a structural failure, and a failed limit is not. */
  readonly isPresence: boolean;
}

export interface TestedRule {
  readonly rule: Rule;
  /** The rule's look-up, unless that has taken the place of the type check. */
  readonly reader: Reader | undefined;
  /** The rule runs only if everything inside the value has its type and is present. */
  readonly needsWholeContents: boolean;
}

/** The rules on a value that has its type, in the order in which they run. What is inside it comes after `ending`. */
export interface RulesPlan {
  /** A failed `presence` of these is a structural failure, and reports nothing. */
  readonly awaited: readonly Rule[];
  readonly ending: readonly EndingRule[];
  readonly tested: readonly TestedRule[];
  readonly conditional: readonly Rule[];
  /** The user's rules run only if nothing has failed since the ending rules. */
  readonly userRules: readonly Rule[];
}

export function planRules(model: ValueModel, mode: Mode, hasContents: boolean): RulesPlan {
  const { plain, conditional, awaited } = rulesInForce(model.rules, mode);
  const strict = strictReader(model, mode.groups);
  const ending: EndingRule[] = [];
  const tested: TestedRule[] = [];
  for (const rule of plain) if (rule.presence) ending.push({ rule, passes: rule.presence, isPresence: true });
  for (const rule of plain) {
    const { limit, test, shallow } = rule;
    const reader = rule === strict ? undefined : rule.reader;
    if (limit) ending.push({ rule, passes: limit, isPresence: false });
    if (reader ?? test) tested.push({ rule, reader, needsWholeContents: hasContents && Boolean(test) && !shallow });
  }
  const userRules = plain.filter(({ ask }) => ask);
  return { awaited: awaited.filter(({ presence }) => presence), ending, tested, conditional, userRules };
}

/** A container's step sorts the violations inside it among those of its own rules. A root with no rules needs none. */
export function contentsPlace<Given extends Place>({ type, rules, contentsPosition }: ValueModel, place: Given): Given {
  const isBareRoot = place.rankedPath.length === 0 && rules.length === 0;
  return isContainer(type) && !isBareRoot ? withStep(place, { rank: contentsPosition }) : place;
}
