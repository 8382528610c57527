import { type Group, readGroups } from '../declaration/model/groups.js';
import type { InputModel } from '../declaration/model/value-model.js';
import { demand } from '../declaration/problems.js';
import { classesIn, groupsWithRules } from '../declaration/read/reachable.js';
import { readReference } from '../declaration/read/read-input.js';
import type { RecordReference } from '../declaration/record/type-reference.js';
import type { RootFunction } from './compile/root-function.js';
import type { Source } from './compile/scope.js';
import { type Engine, rootNameOf } from './engine.js';
import type { Origin } from './report/reported-violation.js';
import { checkUnknownProperties, demandKnownOptions, type UnknownProperties } from './settings.js';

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

export interface Plan {
  readonly check: RootFunction;
  readonly origin: Origin;
}

/** The plans of one type, and those of a list and of a record of it, which callers write anew each time. */
class TypePlans {
  input: InputModel | undefined;
  /** Those that have a rule in its classes. */
  groups: ReadonlySet<Group> | undefined;
  /** For binding with no options: the path that must be fast. */
  usual: Plan | undefined;
  readonly others = new Map<string, Plan>();
  list: TypePlans | undefined;
  record: TypePlans | undefined;
}

/** A `Validator`'s generated functions, by the type that they start from. */
export class Plans {
  readonly #types = new WeakMap<object, TypePlans>();

  constructor(private readonly engine: Engine) {}

  #plansOf(type: unknown): TypePlans {
    if (typeof type !== 'function') {
      if (Array.isArray(type) && type.length === 1) return (this.#plansOf(type[0]).list ??= new TypePlans());
      if (typeof type !== 'object' || type === null) return new TypePlans();
      if ((type as RecordReference).kind === 'record') {
        return (this.#plansOf((type as RecordReference).element).record ??= new TypePlans());
      }
    }
    let plans = this.#types.get(type);
    if (!plans) this.#types.set(type, (plans = new TypePlans()));
    return plans;
  }

  forBinding(type: unknown, options: ValidateOptions | undefined): Plan {
    const plans = this.#plansOf(type);
    if (options === undefined) return (plans.usual ??= this.#find(plans, type, 'json', {}));
    const { source = 'json' } = options;
    demand(source === 'json' || source === 'text', "source must be 'json' or 'text'.");
    return this.#find(plans, type, source, options);
  }

  forInstance(type: unknown, options: ValidateOptions = {}): Plan {
    return this.#find(this.#plansOf(type), type, 'instance', options);
  }

  #find(plans: TypePlans, type: unknown, source: Source, options: ValidateOptions): Plan {
    const { engine } = this;
    const {
      groups: given = [],
      unknownProperties = engine.settings.unknownProperties,
      locale: _locale,
      source: _source,
      ...others
    } = options;
    demandKnownOptions(others, 'a validation');
    const input = (plans.input ??= readReference(type));
    const wanted = [...new Set(readGroups(given))];
    const matters = (group: Group): boolean =>
      engine.linker.matters(group, (plans.groups ??= groupsWithRules(classesIn(input))));
    const groups = wanted.filter(matters);
    const plan = this.#planFor(plans, input, source, groups, unknownProperties);
    if (groups.length === wanted.length) return plan;
    // A subclass that is met for the first time may have rules in a group that was left out.
    const check: RootFunction = (raw, run) => {
      const value = plan.check(raw, run);
      if (wanted.filter(matters).length === groups.length) return value;
      run.restart();
      return this.#find(plans, type, source, options).check(raw, run);
    };
    return { check, origin: plan.origin };
  }

  #planFor(
    plans: TypePlans,
    input: InputModel,
    source: Source,
    groups: readonly Group[],
    unknownProperties: UnknownProperties,
  ): Plan {
    const { engine } = this;
    const key = `${source} ${unknownProperties} ${engine.linker.groupsKey(groups)}`;
    let plan = plans.others.get(key);
    if (plan) return plan;
    const check = engine.plan(input, {
      source,
      groups,
      unknownProperties: checkUnknownProperties(unknownProperties),
      isRequired: true,
      isNamed: false,
      takesInstances: false,
    });
    plans.others.set(key, (plan = { check, origin: { rootName: rootNameOf(input) } }));
    return plan;
  }
}
