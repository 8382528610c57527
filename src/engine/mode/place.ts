// A value's position in its class or root. The generator and the interpreter each add how they reach it at run time.
import { deeperThan } from '../../binding/binding-rules.js';
import type { FieldModel, FieldPath, InputModel, Reportable, Rule } from '../../declaration/model/value-model.js';
import { convertsRawValue } from '../../declaration/model/walk.js';
import type { Step } from '../runtime/ranked-path.js';
import { type Redirect, RuleSite } from '../runtime/rule-site.js';
import type { ClassInMode, Linker, Mode, RootRole, Source } from './mode.js';

/** A field's status: how its checks ended. */
export const PASSED = 0;
export const ABSENCE_REFUSED = 1;
export const MISTYPED = 2;

/** One field of a class, or the root. */
export interface Slot {
  readonly step: Step;
  readonly input: InputModel;
}

/** `LateStep` and `LatePart` stand for what is known only at run time. */
export interface Place<OwnSlot extends Slot = Slot, LateStep = unknown, LatePart = unknown> {
  readonly linker: Linker;
  readonly mode: Mode;
  readonly slot: OwnSlot;
  /** The owner's fields by key, if there is an owner. */
  readonly siblings: ReadonlyMap<string, OwnSlot> | undefined;
  readonly redirects: ReadonlyMap<Rule, readonly FieldPath[]> | undefined;
  /** From the owner to the value. */
  readonly rankedPath: readonly (Step | LateStep)[];
  /** How many lists and records lie between the owner and the value. */
  readonly nesting: number;
  /** A pipe or `@Convert` may have made instances already, which are then checked and not bound again. */
  readonly takesInstances: boolean;
  /** The `Part` of the DTO that this value is. */
  readonly part?: LatePart | undefined;
  /** The value is a whole query or form, whose parser may have left keys such as `a[b]` flat. */
  readonly hasFlatKeys?: boolean;
}

export function slotFor(input: InputModel, rank: number): Slot {
  return { input, step: { rank, segment: input.wireName } };
}

export function rootPlace<OwnSlot extends Slot>(
  slot: OwnSlot,
  role: RootRole,
  mode: Mode,
  linker: Linker,
): Place<OwnSlot, never, never> {
  return {
    linker,
    mode,
    slot,
    siblings: undefined,
    redirects: undefined,
    rankedPath: role.isNamed ? [slot.step] : [],
    nesting: 0,
    takesInstances: role.takesInstances || convertsRawValue(slot.input),
    hasFlatKeys: role.hasFlatKeys === true,
  };
}

export function fieldPlace<OwnSlot extends Slot>(
  { linker, mode, model }: ClassInMode,
  slots: ReadonlyMap<string, OwnSlot>,
  field: FieldModel,
): Place<OwnSlot, never, never> {
  const slot = slots.get(field.key) as OwnSlot;
  return {
    linker,
    mode: field.access === 'field' ? mode : { ...mode, source: 'instance' },
    slot,
    siblings: slots,
    redirects: model.redirects,
    rankedPath: [slot.step],
    nesting: 0,
    takesInstances: convertsRawValue(field),
  };
}

export function withSource<Given extends Place>(place: Given, source: Source): Given {
  return { ...place, mode: { ...place.mode, source } };
}

export function withStep<Given extends Place>(place: Given, step: Given['rankedPath'][number]): Given {
  return { ...place, rankedPath: [...place.rankedPath, step] };
}

/** The place of an element of a list, record or tuple. */
export function elementPlace<Given extends Place>(place: Given, step: Given['rankedPath'][number]): Given {
  return { ...withStep(place, step), nesting: place.nesting + 1 };
}

/** How many levels of lists and objects the value may have, before its owner's depth is subtracted. */
export function levelsLeft({ linker, nesting }: Place): number {
  return linker.maxDepth - nesting;
}

export function redirectTo({ chain, label }: FieldPath): Redirect {
  return { rankedPath: chain.map(({ wireName }) => ({ rank: 0, segment: wireName })), label };
}

/** The site of a rule on the value. A violation of binding, such as a wrong type, sorts before any decorator's. */
export function siteOf<Subject extends Reportable>(place: Place, rule: Subject): RuleSite<Subject> {
  const { input } = place.slot;
  return new RuleSite(
    rule,
    input.place,
    input.label ?? input.wireName,
    (rule as Partial<Rule>).position ?? -1,
    place.rankedPath.length,
    place.redirects?.get(rule as Reportable as Rule)?.map(redirectTo),
    place.mode.source === 'text',
  );
}

export function tooDeepSite(place: Place): RuleSite {
  return siteOf(place, deeperThan(place.linker.maxDepth));
}
