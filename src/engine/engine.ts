import { BINDING_RULES, TOO_MANY } from '../binding/binding-rules.js';
import { within } from '../declaration/applied/applied-constraint.js';
import { after, type Eventually, together } from '../declaration/eventually.js';
import type { Group } from '../declaration/model/groups.js';
import type { InputModel, Reportable } from '../declaration/model/value-model.js';
import type { Violation } from '../declaration/model/violation.js';
import type { UnknownProperties } from '../declaration/record/unknown-properties.js';
import { Catalog } from '../messages/catalog.js';
import type { Call, RequestLocale } from './call.js';
import { GroupState } from './code/group-state.js';
import type { Source } from './code/scope.js';
import type { EmitFields } from './compile/class-function.js';
import { ClassLinker } from './compile/class-linker.js';
import { emitBinding } from './compile/emit/emit-fields.js';
import { generateRootFunction, type RootFunction, type RootRole } from './compile/root-function.js';
import { DeclarationChecker } from './declaration-checker.js';
import { type CallOptions, RuleQueue } from './deferred/rule-queue.js';
import { settle } from './deferred/task.js';
import { report } from './report/report.js';
import type { Origin } from './report/reported-violation.js';
import { fitToResponse } from './report/size-limits.js';
import { type Failure, failure, type Finding, inSourceOrder } from './runtime/finding.js';
import { ROOT_PATH } from './runtime/ranked-path.js';
import { RuleSite } from './runtime/rule-site.js';
import type { ValidationState } from './runtime/validation-state.js';
import { readSettings, type Settings, type ValidatorSettings } from './settings.js';

export interface CompileOptions extends RootRole {
  readonly source: Source;
  readonly isForm?: boolean;
  readonly groups: readonly Group[];
  readonly unknownProperties: UnknownProperties;
}

/** One value of a validation, after its generated function has run. A request has one for each parameter. */
export interface RootResult {
  readonly origin: Origin;
  readonly value: unknown;
  readonly findings: Finding[];
}

/** `createProductRequestDto` for that class. */
export function rootNameOf({ type }: InputModel): string | undefined {
  const name = type.kind === 'dto' ? type.target.name : '';
  return name ? name.charAt(0).toLowerCase() + name.slice(1) : undefined;
}

/** A failure of a whole value, which no generated function found. */
export function wholeFailure(rule: Reportable): Failure {
  return failure(new RuleSite(rule, '', '', 0, 0), undefined, ROOT_PATH);
}

/** The results with failures in place of their tasks. */
function performTasks(
  state: ValidationState,
  results: readonly RootResult[],
  call: CallOptions,
  { resolve }: Settings,
): Eventually<RootResult[]> {
  const queue = new RuleQueue(call, resolve);
  return together(results, (result) =>
    after(settle(result.findings, { state, queue, root: result.value }), (findings) => ({ ...result, findings })),
  );
}

/** One set of settings, the functions generated for them, and the way from their findings to violations. */
export class Engine {
  readonly settings: Settings;
  readonly catalog: Catalog;
  readonly linker: ClassLinker;
  readonly #checker: DeclarationChecker;

  constructor(
    settings: ValidatorSettings,
    private readonly requestLocale?: RequestLocale,
  ) {
    this.settings = readSettings(settings);
    this.catalog = new Catalog(this.settings.messages, this.settings.defaultLocale);
    for (const rule of BINDING_RULES) within(rule, () => this.catalog.verify(rule));
    this.#checker = new DeclarationChecker(this.catalog);
    this.linker = this.newLinker(emitBinding);
  }

  newLinker(emitFields: EmitFields): ClassLinker {
    return new ClassLinker(this.settings.maxDepth, (subclass) => this.#checker.checkClass(subclass), emitFields);
  }

  /** Throws one `DeclarationError` for all that is wrong with the input and the classes that it reaches. */
  check(input: InputModel, binds = true): void {
    this.#checker.checkInput(input, binds);
  }

  /** Checks the declarations, and generates its functions. */
  compile(input: InputModel, options: CompileOptions): RootFunction {
    const source = options.source === 'json' && this.settings.coerceJson ? 'text' : options.source;
    this.#checker.checkInput(input, source !== 'instance');
    const mode = {
      source,
      groups: GroupState.including(options.groups),
      unknownProperties: options.unknownProperties,
      isOnInput: source !== 'instance',
      isForm: options.isForm,
    };
    return generateRootFunction(input, { ...options, hasFlatKeys: options.source === 'text' }, mode, this.linker);
  }

  localeOf({ locale, request }: Pick<Call, 'locale' | 'request'>): string {
    if (locale !== undefined || request === undefined || !this.requestLocale) return this.catalog.match(locale);
    return this.requestLocale(request, this.catalog);
  }

  /**
   * The one way from a validation's state to its violations, for every kind of call. It chooses the locale, runs the
   * tasks that the generated code has queued, and returns the violations of all results in order.
   */
  conclude(state: ValidationState, results: readonly RootResult[], call: Call): Eventually<Violation[]> {
    let chosen: string | undefined;
    const locale = (): string => (chosen ??= this.localeOf(call));
    if (!state.hasTasks) return this.#report(state, results, locale);
    const settled = performTasks(state, results, { ...call, locale }, this.settings);
    return after(settled, (all) => this.#report(state, all, locale));
  }

  #report(state: ValidationState, results: readonly RootResult[], locale: () => string): Violation[] {
    const violations: Violation[] = [];
    const { maxViolations: max } = this.settings;
    let last: Origin | undefined;
    for (const { origin, findings } of results) {
      for (const failed of inSourceOrder(findings as Failure[])) {
        report(violations, failed, (last = origin), this.catalog, locale());
      }
    }
    const fitting = fitToResponse(violations, max);
    const isTooLarge = fitting < violations.length;
    if (last && (state.full || violations.length >= max || isTooLarge)) {
      const kept = isTooLarge ? Math.min(fitting, max) : max;
      violations.splice(kept);
      report(violations, wholeFailure({ ...TOO_MANY, params: { max: kept } }), last, this.catalog, locale());
    }
    return violations;
  }
}
