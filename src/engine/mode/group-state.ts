import { DEFAULT_GROUP, type Group, includedGroups } from '../../declaration/model/groups.js';

/** Which groups a function checks, and which an earlier stage of a sequence has checked already. */
export class GroupState {
  readonly active: ReadonlySet<Group>;
  readonly done: ReadonlySet<Group>;
  /** Groups that a later stage will run. Their presence rules report nothing here, and count as structural failures. */
  readonly awaited: ReadonlySet<Group>;

  constructor(active: Iterable<Group>, done: Iterable<Group> = [], awaited: Iterable<Group> = []) {
    this.awaited = new Set(awaited);
    this.done = new Set(done);
    this.active = new Set([...active].filter((group) => !this.done.has(group)));
  }

  /** `Default` and these. */
  static including(groups: readonly Group[]): GroupState {
    return new GroupState([DEFAULT_GROUP, ...includedGroups(groups)]);
  }

  /** This group alone, as `AtLeastOneGroupValidated` tries it. */
  static alternative(group: Group): GroupState {
    return new GroupState(includedGroups([group]).filter((each) => each !== DEFAULT_GROUP));
  }

  get hasDefault(): boolean {
    return this.active.has(DEFAULT_GROUP);
  }

  runs({ groups }: { readonly groups: readonly Group[] }): boolean {
    return groups.some((group) => this.active.has(group)) && !groups.some((group) => this.done.has(group));
  }

  /** Whether the rule is in an awaited group, or in `Default` while a sequence puts that in a later stage than this one. */
  awaits(rule: { readonly groups: readonly Group[] }): boolean {
    if (rule.groups.some((group) => this.awaited.has(group))) return true;
    return !this.hasDefault && !this.done.has(DEFAULT_GROUP) && !this.runs(rule) && rule.groups.includes(DEFAULT_GROUP);
  }

  /** With groups that go along with `Default`: they run when it does, and are done once it is. */
  alongWithDefault(groups: readonly Group[]): GroupState {
    if (groups.length === 0) return this;
    const added = includedGroups(groups);
    if (this.awaited.has(DEFAULT_GROUP)) return new GroupState([], [], [...this.awaited, ...added]);
    if (this.hasDefault) return new GroupState([...this.active, ...added], this.done);
    return this.done.has(DEFAULT_GROUP) ? new GroupState(this.active, [...this.done, ...added]) : this;
  }

  /** One state for each stage. Active groups that the sequence does not list run with `Default`. */
  stages(sequence: readonly Group[]): GroupState[] {
    const listed = sequence.length === 0 ? [[]] : sequence.map((group) => includedGroups([group]));
    const all = new Set(listed.flat());
    const withDefault = Math.max(
      0,
      listed.findIndex((groups) => groups.includes(DEFAULT_GROUP)),
    );
    const done = [...this.done];
    return listed.map((groups, index) => {
      const joining = index === withDefault ? [...this.active].filter((group) => !all.has(group)) : [];
      const stage = new GroupState([...groups, ...joining], done);
      done.push(...stage.active);
      return stage;
    });
  }
}
