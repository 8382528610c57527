import { BINDING_RULES, TOO_MANY } from '../binding/binding-rules.js';
import { within } from '../declaration/applied/applied-constraint.js';
import type { Eventually } from '../declaration/eventually.js';
import { type Group, includedGroups } from '../declaration/model/groups.js';
import type { InputModel, ValueModel } from '../declaration/model/value-model.js';
import type { Violation } from '../declaration/model/violation.js';
import type { UnknownProperties } from '../declaration/record/unknown-properties.js';
import { negotiateLocale } from '../messages/accept-language.js';
import { Catalog } from '../messages/catalog.js';
import { buildClass, buildRoot } from './backends/default.js';
import type { Call, RequestReader } from './call.js';
import { DeclarationChecker } from './declaration-checker.js';
import { afterAll } from './deferred/outcome.js';
import { RuleQueue } from './deferred/rule-queue.js';
import { settle, type TaskContext } from './deferred/task.js';
import { FIRST_TURN } from './deferred/turn.js';
import { GroupState } from './mode/group-state.js';
import type { RootFunction, RootRole, Source } from './mode/mode.js';
import { type BuildClass, ClassLinker } from './plan/class-linker.js';
import { report } from './report/report.js';
import type { Origin } from './report/reported-violation.js';
import { fitToResponse } from './report/size-limits.js';
import { holdsResults } from './results/reach.js';
import { collectResults } from './results/result-collector.js';
import { type Failure, type Finding, inSourceOrder, wholeFailure } from './runtime/finding.js';
import type { ValidationState } from './runtime/validation-state.js';
import { readSettings, type Settings, type ValidatorSettings } from './settings.js';

export interface CompileOptions extends RootRole {
  readonly source: Source;
  readonly isForm?: boolean;
  readonly groups: readonly Group[];
  /** The function takes a `Part`, for the options `only` and `base`. */
  readonly hasPart?: boolean;
  readonly unknownProperties: UnknownProperties;
}

/** One value of a validation, after its function has run. A request has one for each parameter. */
export interface RootResult {
  readonly origin: Origin;
  /** Read it after `conclude`, which may bind an input with a `resultOf` again. */
  value: unknown;
  readonly findings: Finding[];
}

const NO_GROUPS: readonly Group[] = [];

/** `createProductRequestDto` for that class. */
export function rootNameOf({ type }: ValueModel): string | undefined {
  const name = type.kind === 'dto' ? type.target.name : '';
  return name ? name.charAt(0).toLowerCase() + name.slice(1) : undefined;
}

/** One set of settings, the functions built for them, and the way from their findings to violations. */
export class Engine {
  readonly settings: Settings;
  readonly catalog: Catalog;
  readonly linker: ClassLinker;
  readonly #checker: DeclarationChecker;

  constructor(
    settings: ValidatorSettings,
    private readonly requests?: RequestReader,
  ) {
    this.settings = readSettings(settings);
    this.catalog = new Catalog(this.settings.messages, this.settings.defaultLocale);
    for (const rule of BINDING_RULES) within(rule, () => this.catalog.verify(rule));
    this.#checker = new DeclarationChecker(this.catalog);
    this.linker = this.newLinker(buildClass);
  }

  newLinker(build: BuildClass): ClassLinker {
    return new ClassLinker(this.settings.maxDepth, (subclass) => this.#checker.checkClass(subclass), build);
  }

  /** Throws one `DeclarationError` for all that is wrong with the input and the classes that it reaches. */
  check(input: InputModel, binds = true): void {
    this.#checker.checkInput(input, binds);
  }

  /** Checks the declarations, and builds the input's functions. */
  compile(input: InputModel, options: CompileOptions): RootFunction {
    const source = options.source === 'json' && this.settings.coerceJson ? 'text' : options.source;
    this.#checker.checkInput(input, source !== 'instance');
    const mode = {
      source,
      groups: GroupState.including(options.groups),
      unknownProperties: options.unknownProperties,
      isOnInput: source !== 'instance',
      isForm: options.isForm,
      openGroups: new Set(source === 'instance' ? [] : includedGroups(options.groups)),
      hasPart: options.hasPart,
    };
    const check = buildRoot(input, { ...options, hasFlatKeys: options.source === 'text' }, mode, this.linker);
    if (source === 'instance' || !holdsResults(input)) return check;
    return (raw, state, part) => collectResults(input, state, () => check(raw, state, part));
  }

  localeOf({ locale, request }: Pick<Call, 'locale' | 'request'>): string {
    const { catalog, requests } = this;
    if (locale === undefined && request !== undefined && requests) return requests.localeOf(request, catalog);
    const isHeader = typeof locale === 'string' && /[,;*]/.test(locale);
    return isHeader ? (negotiateLocale(locale, catalog.locales) ?? catalog.defaultLocale) : catalog.match(locale);
  }

  /** The groups that the app's `resolveGroups` adds for this request, if there is one. */
  groupsOf(request: unknown): readonly Group[] {
    return (request === undefined || request === null ? undefined : this.requests?.groupsOf?.(request)) ?? NO_GROUPS;
  }

  /**
   * The one way from a validation's state to its violations, for every kind of call. It chooses the locale, runs the
   * tasks that the functions have queued, and returns the violations of all results in order.
   */
  conclude(state: ValidationState, results: readonly RootResult[], call: Call): Eventually<Violation[]> {
    let chosen: string | undefined;
    const locale = (): string => (chosen ??= this.localeOf(call));
    if (!state.hasTasks) return this.#report(state, results, locale);
    const queue = new RuleQueue({ ...call, locale }, this.settings.resolve);
    const reportOwn: TaskContext['report'] = (own, model, findings) =>
      this.#report(own, [{ origin: { rootName: rootNameOf(model) }, value: undefined, findings }], locale);
    const settled = afterAll(
      results,
      (root) => settle(root.findings, { state, queue, turn: FIRST_TURN, root, report: reportOwn }),
      (failures) =>
        this.#report(
          state,
          results.map((result, index) => ({ ...result, findings: failures[index] ?? [] })),
          locale,
        ),
    );
    return queue.finish(settled);
  }

  #report(state: ValidationState, results: readonly RootResult[], locale: () => string): Violation[] {
    const violations: Violation[] = [];
    const { maxViolations: max } = this.settings;
    let last: Origin | undefined;
    for (const { origin, findings } of results) {
      for (const failed of inSourceOrder(findings as Failure[])) {
        report(violations, failed, (last = origin), this.catalog, locale(), max);
      }
    }
    const fitting = fitToResponse(violations, max);
    const isTooLarge = fitting < violations.length;
    if (last && (state.full || violations.length >= max || isTooLarge)) {
      const kept = isTooLarge ? Math.min(fitting, max) : max;
      violations.splice(kept);
      report(violations, wholeFailure({ ...TOO_MANY, params: { max: kept } }), last, this.catalog, locale(), max);
    }
    return violations;
  }
}
