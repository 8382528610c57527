import { type Group, readGroups } from '../declaration/model/groups.js';
import type { InputModel } from '../declaration/model/value-model.js';
import { classesIn } from '../declaration/model/walk.js';
import { demand } from '../declaration/problems.js';
import { groupsWithRules } from '../declaration/read/reachable.js';
import { readReference } from '../declaration/read/read-root.js';
import type { RecordReference } from '../declaration/record/type-reference.js';
import type { UnknownProperties } from '../declaration/record/unknown-properties.js';
import type { Source } from './code/scope.js';
import type { RootFunction } from './compile/root-function.js';
import { type Engine, rootNameOf } from './engine.js';
import type { Origin } from './report/reported-violation.js';
import { checkUnknownProperties, demandKnownOptions } from './settings.js';

/** The options of one validation. */
export interface ValidateOptions {
  /** The groups that run besides `Default`. */
  groups?: readonly Group[];
  /** The nearest locale among the bundles is taken: `de-AT` finds `de`. */
  locale?: string;
  /** `'json'` (the default) takes values as they are; `'text'` converts them, as for a query or `process.env`. */
  source?: 'json' | 'text';
  /** Overrides the setting of the same name. */
  unknownProperties?: UnknownProperties;
}

export interface CompiledRoot {
  readonly check: RootFunction;
  readonly origin: Origin;
}

/** The functions for one type, and those of a list and of a record of it, which callers write anew each time. */
class TypeEntry {
  input: InputModel | undefined;
  /** Those that have a rule in its classes. */
  groups: ReadonlySet<Group> | undefined;
  /** For binding with no options: the path that must be fast. */
  usual: CompiledRoot | undefined;
  /** The same for text. */
  usualText: CompiledRoot | undefined;
  readonly others = new Map<string, CompiledRoot>();
  list: TypeEntry | undefined;
  record: TypeEntry | undefined;
}

function hasOnlySource(options: ValidateOptions): boolean {
  for (const name in options) if (name !== 'source') return false;
  return true;
}

/** A `Validator`'s generated functions, by the type that they start from. */
export class RootFunctionCache {
  readonly #types = new WeakMap<object, TypeEntry>();

  constructor(private readonly engine: Engine) {}

  #entryOf(type: unknown): TypeEntry {
    if (typeof type !== 'function') {
      if (Array.isArray(type) && type.length === 1) return (this.#entryOf(type[0]).list ??= new TypeEntry());
      if (typeof type !== 'object' || type === null) return new TypeEntry();
      if ((type as RecordReference).kind === 'record') {
        return (this.#entryOf((type as RecordReference).element).record ??= new TypeEntry());
      }
    }
    let entry = this.#types.get(type);
    if (!entry) this.#types.set(type, (entry = new TypeEntry()));
    return entry;
  }

  forBinding(type: unknown, options: ValidateOptions | undefined): CompiledRoot {
    const entry = this.#entryOf(type);
    if (options === undefined) return (entry.usual ??= this.#find(entry, type, 'json', {}));
    const { source = 'json' } = options;
    if (source === 'text' && hasOnlySource(options)) return (entry.usualText ??= this.#find(entry, type, source, {}));
    demand(source === 'json' || source === 'text', "source must be 'json' or 'text'.");
    return this.#find(entry, type, source, options);
  }

  forInstance(type: unknown, options: ValidateOptions = {}): CompiledRoot {
    return this.#find(this.#entryOf(type), type, 'instance', options);
  }

  #find(entry: TypeEntry, type: unknown, source: Source, options: ValidateOptions): CompiledRoot {
    const { engine } = this;
    const {
      groups: given = [],
      unknownProperties = engine.settings.unknownProperties,
      locale: _locale,
      source: _source,
      ...others
    } = options;
    demandKnownOptions(others, 'a validation');
    const input = (entry.input ??= readReference(type));
    const wanted = [...new Set(readGroups(given))];
    const matters = (group: Group): boolean =>
      engine.linker.matters(group, (entry.groups ??= groupsWithRules(classesIn(input))));
    const groups = wanted.filter(matters);
    const root = this.#compiled(entry, input, source, groups, unknownProperties);
    if (groups.length === wanted.length) return root;
    // A subclass that is met for the first time may have rules in a group that was left out.
    const check: RootFunction = (raw, state) => {
      const value = root.check(raw, state);
      if (wanted.filter(matters).length === groups.length) return value;
      state.restart();
      return this.#find(entry, type, source, options).check(raw, state);
    };
    return { check, origin: root.origin };
  }

  #compiled(
    entry: TypeEntry,
    input: InputModel,
    source: Source,
    groups: readonly Group[],
    unknownProperties: UnknownProperties,
  ): CompiledRoot {
    const { engine } = this;
    const key = `${source} ${unknownProperties} ${engine.linker.groupsKey(groups)}`;
    let root = entry.others.get(key);
    if (root) return root;
    const check = engine.compile(input, {
      source,
      groups,
      unknownProperties: checkUnknownProperties(unknownProperties),
      isRequired: true,
      isNamed: false,
      takesInstances: false,
    });
    entry.others.set(key, (root = { check, origin: { rootName: rootNameOf(input) } }));
    return root;
  }
}
