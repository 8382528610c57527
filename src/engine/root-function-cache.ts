import type { ValidationRequest } from '../declaration/model/constraint-context.js';
import { type Group, readGroups } from '../declaration/model/groups.js';
import type { InputModel } from '../declaration/model/value-model.js';
import type { Violation } from '../declaration/model/violation.js';
import { demand } from '../declaration/problems.js';
import { readReference } from '../declaration/read/read-root.js';
import type { UnknownProperties } from '../declaration/record/unknown-properties.js';
import { type Engine, rootNameOf } from './engine.js';
import { checkFor, GroupVariants } from './group-variants.js';
import type { RootFunction, Source } from './mode/mode.js';
import { rootPart } from './partial/root-part.js';
import type { Origin } from './report/reported-violation.js';
import { checkUnknownProperties, demandKnownOptions } from './settings.js';
import { TypeCache } from './type-cache.js';

/** The options of one validation. */
export interface ValidateOptions {
  /** The groups that run besides `Default`. */
  groups?: readonly Group[];
  /** A tag or a whole `Accept-Language` value. The nearest locale among the bundles is taken: `de-AT` finds `de`. */
  locale?: string;
  /**
   * What rules get as `request`. On the injected `Validator` it also determines the locale, the groups from
   * `resolveGroups`, and the scope of request-scoped validators.
   */
  request?: ValidationRequest;
  /** For a `PartialType`: the stored row. What sees the whole object sees this row with the input laid over it. */
  base?: object;
  /** `'json'` (the default) takes values as they are; `'text'` converts them, as for a query or `process.env`. */
  source?: 'json' | 'text';
  /** Overrides the setting of the same name. */
  unknownProperties?: UnknownProperties;
}

/** With `only`, whose type depends on the class. */
export type CallerOptions = ValidateOptions & { readonly only?: unknown };

export interface CompiledRoot {
  readonly check: RootFunction;
  readonly origin: Origin;
  readonly isReported?: (violation: Violation) => boolean;
}

/** The functions for one type. */
class TypeEntry {
  readonly origin: Origin;
  /** For binding with no options: the path that must be fast. */
  usual: CompiledRoot | undefined;
  /** For binding with no option except `source: 'text'`. */
  usualText: CompiledRoot | undefined;
  /** By the options that are not groups. */
  readonly variants = new Map<string, GroupVariants<RootFunction>>();

  constructor(readonly input: InputModel) {
    this.origin = { rootName: rootNameOf(input) };
  }
}

function hasOnlySource(options: ValidateOptions): boolean {
  for (const name in options) if (name !== 'source') return false;
  return true;
}

/** A `Validator`'s functions, by the type that they start from. */
export class RootFunctionCache {
  readonly #types = new TypeCache((type) => new TypeEntry(readReference(type)));

  constructor(private readonly engine: Engine) {}

  forBinding(type: unknown, options: CallerOptions | undefined): CompiledRoot {
    const entry = this.#types.get(type);
    if (options === undefined) return (entry.usual ??= this.#find(entry, 'json', {}));
    const { source = 'json' } = options;
    if (source === 'text' && hasOnlySource(options)) return (entry.usualText ??= this.#find(entry, source, {}));
    demand(source === 'json' || source === 'text', "source must be 'json' or 'text'.");
    return this.#find(entry, source, options);
  }

  forInstance(type: unknown, options: CallerOptions = {}): CompiledRoot {
    return this.#find(this.#types.get(type), 'instance', options);
  }

  #find(entry: TypeEntry, source: Source, options: CallerOptions): CompiledRoot {
    const { engine } = this;
    const {
      groups = [],
      unknownProperties = engine.settings.unknownProperties,
      request,
      only,
      base,
      locale: _locale,
      source: _source,
      ...others
    } = options;
    demandKnownOptions(others, 'a validation');
    const { input, origin } = entry;
    const hasPart = only !== undefined || base !== undefined;
    const key = `${source} ${checkUnknownProperties(unknownProperties)} ${hasPart}`;
    let variants = entry.variants.get(key);
    if (!variants) {
      const fixed = { source, unknownProperties, hasPart, isRequired: true, isNamed: false, takesInstances: false };
      variants = new GroupVariants(engine.linker, input, (named) => engine.compile(input, { ...fixed, groups: named }));
      entry.variants.set(key, variants);
    }
    const check = checkFor(variants, [...readGroups(groups), ...engine.groupsOf(request)]);
    if (!hasPart) return { check, origin };
    const { part, isReported } = rootPart(input, only, base, engine.settings.maxDepth);
    return { check: (raw, state) => check(raw, state, part), origin, isReported };
  }
}
