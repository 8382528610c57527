// The one rule for a field or a class on which something is declared twice. Constraints add up. Of settings, a class's own
// replace those of its parents and of the classes that it was mapped from. Those that remain must agree.
import { type Class, parentOf } from '../class.js';
import { demand } from '../problems.js';
import {
  type Declared,
  type DeclaredSetting,
  isSetting,
  ownRecord,
  type SettingName,
  settingsNamed,
} from './recorded.js';

interface Placed {
  readonly declaredIn?: Class | undefined;
}

/** The classes that this one takes declarations from directly. */
function parentsOf(target: Class): readonly Class[] {
  const record = ownRecord(target);
  if (record?.mapped) return record.sources ?? [];
  const parent = parentOf(target);
  return parent ? [parent] : [];
}

function derivesFrom(subclass: Class, ancestor: Class): boolean {
  return parentsOf(subclass).some((parent) => parent === ancestor || derivesFrom(parent, ancestor));
}

export function overrides({ declaredIn: subclass }: Placed, { declaredIn: ancestor }: Placed): boolean {
  return subclass !== undefined && ancestor !== undefined && subclass !== ancestor && derivesFrom(subclass, ancestor);
}

/** The entries that no other entry overrides. */
export function nearest<Entry extends Placed>(entries: readonly Entry[]): Entry[] {
  return entries.filter((entry) => !entries.some((other) => overrides(other, entry)));
}

export function nearestSettings(declared: readonly Declared[], ...names: SettingName[]): DeclaredSetting[] {
  return nearest(settingsNamed(declared, ...names));
}

function isSameArgument(first: unknown, second: unknown): boolean {
  if (!Array.isArray(first) || !Array.isArray(second)) return first === second;
  return first.length === second.length && first.every((each, index) => each === second[index]);
}

function spell({ name, args: [argument] }: DeclaredSetting): string {
  return `@${name}${typeof argument === 'string' ? `('${argument}')` : argument === false ? '(false)' : ''}`;
}

/** What is wrong with these settings, of which only one can hold, unless they all say the same. */
export function disagreement(settings: readonly DeclaredSetting[]): string | undefined {
  if (settings.length < 2) return undefined;
  const [first, ...others] = settings;
  const other = others.find(({ name, args }) => name !== first?.name || !isSameArgument(args[0], first.args[0]));
  if (!first || !other) return undefined;
  const fix = first.declaredIn === other.declaredIn ? 'Keep one.' : 'Keep one, or say which in a subclass.';
  return `it has both ${spell(first)} and ${spell(other) === spell(first) ? 'another' : spell(other)}, and only one can hold. ${fix}`;
}

/** The one that holds among the settings of these names, which exclude each other. */
export function settingInForce(declared: readonly Declared[], ...names: SettingName[]): DeclaredSetting | undefined {
  if (!declared.some(isSetting)) return undefined;
  const settings = nearestSettings(declared, ...names);
  const problem = disagreement(settings);
  demand(problem === undefined, problem ?? '');
  return settings[0];
}
