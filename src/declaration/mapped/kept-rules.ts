import { type AppliedConstraint, appliedIfWellFormed } from '../applied/applied-constraint.js';
import { type Class, nameOf } from '../class.js';
import type { DeclaredConstraint } from '../model/definition.js';
import { nearestSettings } from '../record/precedence.js';
import { type Declared, inheritedRecord, type RecordedMember } from '../record/recorded.js';
import { type Losses, unlessGroupsAreLost } from './lost-groups.js';
import type { Mapping } from './mapping.js';
import { typeTrace } from './type-trace.js';

/** What a mapped type keeps of one source's declarations. */
export class KeptRules {
  readonly members = new Map<string, RecordedMember>();
  readonly declared: Declared[];
  /** The user's code that sees the whole object, and that only `objectRules` decides about. */
  readonly objectCode: string[] = [];

  readonly #mapping: Mapping;
  readonly #recorded: ReadonlyMap<string, RecordedMember>;
  readonly #losses: Losses & { members: Set<string>; rules: AppliedConstraint[] };

  constructor(source: Class, mapping: Mapping) {
    const { members, declared } = inheritedRecord(source);
    const name = nameOf(source);
    this.#mapping = mapping;
    this.#recorded = members;
    this.#losses = { source, members: new Set(), rules: [] };

    for (const [key, { access }] of members) {
      const remains =
        access === 'field' ? mapping.has(key) : !mapping.omits(key) && this.#keeps(`the ${access} ${name}.${key}`);
      if (!remains) this.#losses.members.add(key);
    }
    for (const [key, member] of members) {
      if (this.#losses.members.has(key)) continue;
      const kept = member.declared.flatMap((entry) => this.#onMember(entry, `${name}.${key}`));
      this.members.set(key, { ...member, declared: kept });
    }
    this.#dropUnpaired();
    const sequences = nearestSettings(declared, 'GroupSequence');
    this.declared = declared.flatMap((entry): Declared | Declared[] => {
      if (entry.kind === 'constraint') return this.#whatRemains(entry, name, true) ?? [];
      if (entry.name !== 'GroupSequence') return entry;
      if (!sequences.includes(entry)) return [];
      return typeof entry.args[0] !== 'function' || this.#keeps(`the group provider of ${name}`) ? entry : [];
    });
  }

  #keeps(objectCode: string): boolean {
    this.objectCode.push(objectCode);
    return this.#mapping.objectRules !== 'drop';
  }

  /** Whether the mapped type leaves this field out. A name that the source never had is a typo, so its rule stays and is reported. */
  #isLost(path: unknown): boolean {
    const name = String(path);
    return this.#losses.members.has(this.#recorded.has(name) ? name : (name.split('.')[0] as string));
  }

  #onMember(entry: Declared, place: string): Declared[] {
    if (entry.kind === 'setting') return [this.#mapping.partial ? { ...entry, partial: true } : entry];
    const lostBefore = this.#losses.rules.length;
    const kept = this.#whatRemains(entry, place, false);
    return [...(kept ? [kept] : []), ...(this.#losses.rules.length > lostBefore ? [typeTrace(entry)] : [])];
  }

  #stays({ definition, args, shared }: AppliedConstraint, place: string, isOnClass: boolean): boolean {
    if (definition.fieldNames?.(args).some((path) => this.#isLost(path))) return false;
    // A rule for a value that is declared on a class has the whole object for its value.
    if (isOnClass && definition.prepare) return this.#keeps(`@${definition.name} on ${place}`);
    return !shared.applyIf || this.#keeps(`the applyIf of @${definition.name} on ${place}`);
  }

  #whatRemains(
    declared: DeclaredConstraint,
    place: string,
    isOnClass: boolean,
    whole?: AppliedConstraint,
  ): DeclaredConstraint | undefined {
    const applied = appliedIfWellFormed(declared, whole);
    if (!applied) return declared;
    const kept = { ...this.#withoutLostPlaces(declared), ...(this.#mapping.partial && !whole && { partial: true }) };
    const { parts, definition } = applied;
    if (parts?.separate) {
      const constraints = parts.constraints.flatMap((part) => this.#whatRemains(part, place, isOnClass, applied) ?? []);
      if (constraints.length === 0) return undefined;
      return { ...kept, definition: { ...definition, parts: () => ({ ...parts, constraints }) } };
    }
    if (this.#stays(applied, place, isOnClass)) return isOnClass ? unlessGroupsAreLost(kept, this.#losses) : kept;
    this.#losses.rules.push(applied);
    return undefined;
  }

  /** `reportOn` says where a violation goes and not what is judged, so the rule outlives a field that it names. */
  #withoutLostPlaces(declared: DeclaredConstraint): DeclaredConstraint {
    const options = declared.options as { reportOn?: unknown } | undefined;
    const places = [options?.reportOn ?? []].flat();
    const left = places.filter((path) => !this.#isLost(path));
    if (left.length === places.length) return declared;
    return { ...declared, options: { ...options, reportOn: left.length > 0 ? left : undefined } };
  }

  /** Drops a decorator that works only in a pair, such as `@StartDateField`, when the field with the other one is gone. */
  #dropUnpaired(): void {
    const carries = (members: ReadonlyMap<string, RecordedMember>, name: string): boolean =>
      [...members.values()].some(({ declared }) =>
        declared.some((entry) => entry.kind === 'constraint' && entry.definition.name === name),
      );
    for (const { declared } of this.members.values()) {
      for (const [index, entry] of declared.entries()) {
        const partner = entry.kind === 'constraint' && entry.definition.partner;
        if (!partner || carries(this.members, partner) || !carries(this.#recorded, partner)) continue;
        declared[index] = typeTrace(entry);
        const applied = appliedIfWellFormed(entry);
        if (applied) this.#losses.rules.push(applied);
      }
    }
  }
}
