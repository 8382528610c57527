import { BINDING_RULES, TOO_MANY } from '../binding/binding-rules.js';
import { after, type Eventually, together } from '../declaration/eventually.js';
import type { Group } from '../declaration/model/groups.js';
import type { InputModel, Reportable } from '../declaration/model/value-model.js';
import type { Violation } from '../declaration/model/violation.js';
import { within } from '../declaration/read/applied-constraint.js';
import { Catalog } from '../messages/catalog.js';
import { ClassLinker } from './compile/class-linker.js';
import { GroupState } from './compile/group-state.js';
import { generateRootFunction, type RootFunction, type RootRole } from './compile/root-function.js';
import type { Source } from './compile/scope.js';
import { Verifier } from './declaration-checker.js';
import { type Call, RuleQueue } from './deferred/rule-queue.js';
import { settle } from './deferred/task.js';
import { report } from './report/report.js';
import type { Origin } from './report/reported-violation.js';
import { type Failure, failure, type Finding, inSourceOrder } from './runtime/finding.js';
import { NO_TRAIL } from './runtime/ranked-path.js';
import { Site } from './runtime/rule-site.js';
import type { Run } from './runtime/validation-state.js';
import { readSettings, type Settings, type UnknownProperties, type ValidatorSettings } from './settings.js';

export interface PlanOptions extends RootRole {
  readonly source: Source;
  readonly groups: readonly Group[];
  readonly unknownProperties: UnknownProperties;
}

/** One value of a validation, after its generated function has run. A request has one for each parameter. */
export interface Part {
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
  return failure(new Site(rule, '', '', 0, 0), undefined, NO_TRAIL);
}

/** One set of settings, the functions generated for them, and the way from their findings to violations. */
export class Engine {
  readonly settings: Settings;
  readonly catalog: Catalog;
  readonly linker: ClassLinker;
  readonly #verifier: Verifier;

  constructor(settings: ValidatorSettings) {
    this.settings = readSettings(settings);
    this.catalog = new Catalog(this.settings.messages, this.settings.defaultLocale);
    for (const rule of BINDING_RULES) within(rule, () => this.catalog.verify(rule));
    this.#verifier = new Verifier(this.catalog);
    this.linker = new ClassLinker(this.settings.maxDepth, (subclass) => this.#verifier.verifyClass(subclass));
  }

  /** Throws one `DeclarationError` for all that is wrong with the input and the classes that it reaches. */
  verify(input: InputModel): void {
    this.#verifier.verifyInput(input, true);
  }

  /** Verifies the input, and generates its functions. */
  plan(input: InputModel, options: PlanOptions): RootFunction {
    const source = options.source === 'json' && this.settings.coerceJson ? 'text' : options.source;
    this.#verifier.verifyInput(input, source !== 'instance');
    const mode = { source, groups: GroupState.including(options.groups), unknownProperties: options.unknownProperties };
    return generateRootFunction(input, options, mode, this.linker);
  }

  /** Performs what the generated code has queued, and gives the violations of all parts in order. */
  conclude(run: Run, parts: readonly Part[], call: Call): Eventually<Violation[]> {
    if (!run.hasTasks) return this.#report(run, parts, call);
    const queue = new RuleQueue(call, this.settings.resolve);
    const settled = together(parts, (part) =>
      after(settle(part.findings, { run, queue, root: part.value }), (findings): Part => ({ ...part, findings })),
    );
    return after(settled, (all) => this.#report(run, all, call));
  }

  #report(run: Run, parts: readonly Part[], call: Call): Violation[] {
    const violations: Violation[] = [];
    const { maxViolations: max } = this.settings;
    let locale: string | undefined;
    let last: Origin | undefined;
    for (const { origin, findings } of parts) {
      for (const failed of inSourceOrder(findings as Failure[])) {
        report(violations, failed, (last = origin), this.catalog, (locale ??= call.locale()));
      }
    }
    if (last && locale && (run.full || violations.length >= max)) {
      violations.splice(max);
      report(violations, wholeFailure({ ...TOO_MANY, params: { max } }), last, this.catalog, locale);
    }
    return violations;
  }
}
