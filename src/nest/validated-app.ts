import type { ApplicationConfig, HttpAdapterHost, ModuleRef, ModulesContainer } from '@nestjs/core';
import { nameOf } from '../declaration/class.js';
import { DeclarationError } from '../declaration/declaration-error.js';
import { methodOf } from '../declaration/record/declaring-classes.js';
import { checkCodeCanBeGenerated } from '../engine/code/code.js';
import { Validator } from '../engine/validator.js';
import { AppProviders } from './app-providers.js';
import { AppContext } from './calls/app-context.js';
import { ValidatorClasses } from './calls/validator-classes.js';
import { OPTIONS, type ValidationModuleOptions } from './config/options.js';
import { ConstraintValidationPipe } from './constraint-validation.pipe.js';
import { ValidationException } from './errors/validation.exception.js';
import { watchForms } from './files/watched-forms.js';
import { moduleRefOf, type NestModule } from './metadata/container.js';
import { checkNestIsSupported } from './metadata/nest-support.js';
import { hasRules } from './parameters/treatment.js';
import { watchEncoding } from './request/body-encoding.js';
import { watchRequests } from './request/incoming-requests.js';
import { reportParserErrors } from './request/parser-errors.js';
import { Routes } from './routes/routes.js';
import { AppScanner } from './start-up/app-scanner.js';
import { StartUpReport } from './start-up/start-up-report.js';
import { unfilledDtoWarnings } from './start-up/unreachable-rules.js';
import { describeToSwagger } from './swagger/api-description.js';
import type { ArgumentFiller, CallArguments, Transport } from './transports/transport.js';
import { OTHER } from './transports/transports.js';
import { ValidationExceptionFilter } from './validation-exception.filter.js';
import { checkedArguments } from './wiring/checked-arguments.js';
import { type HandlerWiring, type NestHandler, wireHandlers } from './wiring/context-creators.js';
import { InjectorProbe } from './wiring/provider-instances.js';

export const APP: symbol = Symbol.for('nestjs-constraints.app');

const IMPORTED_TWICE =
  'ValidationModule.forRoot() is imported more than once, and only the options of the first are used. Import it once, in the root module.';

/** All that the module is to one app. */
export class ValidatedApp implements HandlerWiring {
  readonly validator: Validator;
  readonly pipe: ConstraintValidationPipe;
  readonly filter: ValidationExceptionFilter;
  readonly #providers: AppProviders;
  readonly #context: AppContext;
  readonly #routes: Routes;
  readonly #report: StartUpReport;
  readonly #scanner: AppScanner;
  #isInitialised = false;

  constructor(
    options: ValidationModuleOptions,
    private readonly modules: ModulesContainer,
    /** Early releases of Nest 10 have none in an app made by `createApplicationContext`, which has no routes. */
    private readonly config: ApplicationConfig | undefined,
  ) {
    // Away from a route, a validator class comes from any module, and has no request.
    const validators = new ValidatorClasses(modules);
    const context = new AppContext(options, (validatorClass) => validators.resolverFor(undefined)(validatorClass));
    this.#context = context;
    this.#routes = new Routes(context, modules);
    this.#report = new StartUpReport(options.strict === true);
    this.#providers = providersOf(modules);
    this.#scanner = new AppScanner(
      this.#routes,
      modules,
      this.#report,
      context.engine.catalog,
      this.#providers.services,
    );
    this.validator = new Validator(context.engine);
    this.pipe = new ConstraintValidationPipe(context);
    this.filter = new ValidationExceptionFilter(context, config);
  }

  /** Checks and wires every handler, or throws one `DeclarationError` for the whole app. */
  async start(imports: number, probe: InjectorProbe): Promise<this> {
    checkNestIsSupported();
    checkCodeCanBeGenerated();
    if (imports > 1) this.#report.warn(IMPORTED_TWICE);
    const loading = this.#routes.replies.loadClassTransformer();
    if (loading) await loading;
    this.#providers.start(this.#context, probe);
    this.#scanner.scan();
    this.#report.publish();
    describeToSwagger(this.#routes, this.modules, this.#context);
    await wireHandlers(this.modules, this);
    return this;
  }

  /** For an import that start-up could not count, as one in a lazy module. */
  warnOfRepeatedImport(): this {
    this.#report.warn(IMPORTED_TWICE);
    this.#report.publish();
    return this;
  }

  /** For when all providers are made, and the app has its adapter and its global pipes. */
  init({ httpAdapter }: HttpAdapterHost): void {
    if (this.#isInitialised) return;
    this.#isInitialised = true;
    this.#scanner.scan();
    this.#providers.init(this.#report.problems);
    this.#scanner.checkGlobalPipes(this.config?.getGlobalPipes() ?? []);
    this.#report.publish();
    if (!httpAdapter) return;
    watchRequests(httpAdapter, watchEncoding);
    watchForms(httpAdapter);
    reportParserErrors(httpAdapter, this.#context);
  }

  /** Nest calls it, as this is a provider, when the app has its global interceptors. */
  async onModuleInit(): Promise<void> {
    if (this.config) await this.#routes.replies.checkSerializers(this.config);
  }

  replyCheckFor({
    instance,
    method,
    transport,
  }: Pick<NestHandler, 'instance' | 'method' | 'transport'>): ReturnType<HandlerWiring['replyCheckFor']> {
    const reply = this.#routes.classOf(instance).replyOf(method, transport);
    return reply && reply.replyFor.bind(reply);
  }

  fillerFor(handler: NestHandler): ArgumentFiller | null {
    if (handler.transport === OTHER && handler.slots.length === 0) {
      this.#report.warn(...unfilledDtoWarnings(this.#routes.classOf(handler.instance).target, handler.method));
      this.#report.publish();
    }
    return checkedArguments(handler, this.#routes.classOf(handler.instance), this.#context, this.pipe);
  }

  translate(error: unknown, transport: Transport, call: CallArguments): unknown {
    if (!(error instanceof ValidationException)) return error;
    const { exceptions } = this.#context;
    return transport.errorFor?.(exceptions.format(error, transport.requestOf(call)), call, exceptions) ?? error;
  }

  refuseUnwiredRules(instance: object, callback: unknown): void {
    const prototype: unknown = Object.getPrototypeOf(instance);
    // Tracing may have wrapped the handler on its way here, and then keeps its name.
    const { name } = callback as { name?: unknown };
    const missed = this.#routes.all.find(
      ({ target, method, transport, parameters, reply }) =>
        target.prototype === prototype &&
        transport !== OTHER &&
        (name === method || methodOf(target, method) === callback || Reflect.get(instance, method) === callback) &&
        (reply !== undefined || parameters.some(({ declaration }) => hasRules(declaration))),
    );
    if (!missed) return;
    throw new DeclarationError(
      `${nameOf(missed.target)}.${missed.method}: its rules would never run, as Nest sets it up through a package that nestjs-constraints cannot reach. ` +
        'Install one copy of each @nestjs package, beside nestjs-constraints.',
    );
  }
}

interface SharedApp {
  readonly started: Promise<ValidatedApp>;
  resolve(app: Promise<ValidatedApp>): void;
}

function sharedApp(modules: ModulesContainer): SharedApp {
  const holder = modules as unknown as Record<symbol, SharedApp | undefined>;
  if (holder[APP]) return holder[APP];
  let resolve!: SharedApp['resolve'];
  const started = new Promise<ValidatedApp>((given) => (resolve = given));
  const shared = { started, resolve };
  Object.defineProperty(modules, APP, { value: shared });
  return shared;
}

/** The first import of the module makes it, whichever has its options first, and any other waits for that. */
export async function provideApp(
  options: ValidationModuleOptions,
  modules: ModulesContainer,
  config: ApplicationConfig | undefined,
  moduleRef: ModuleRef,
  probe: InjectorProbe,
): Promise<ValidatedApp> {
  const shared = sharedApp(modules);
  const imports = [...modules.values()].filter(({ providers }) => providers.has(APP));
  if (moduleRefOf(imports[0] as NestModule) !== moduleRef) return (await shared.started).warnOfRepeatedImport();
  shared.resolve(new ValidatedApp(options, modules, config).start(imports.length, probe));
  return shared.started;
}

function firstImport(modules: ModulesContainer): NestModule | undefined {
  return [...modules.values()].find(({ providers }) => providers.has(APP));
}

const watched = new WeakMap<ModulesContainer, AppProviders>();

function providersOf(modules: ModulesContainer): AppProviders {
  const known = watched.get(modules);
  if (known) return known;
  // Options that inject nothing cannot be waiting for a service.
  const canWait = firstImport(modules)?.providers.get(OPTIONS)?.inject?.length === 0;
  const providers = new AppProviders(modules, () => (canWait ? sharedApp(modules).started : undefined));
  watched.set(modules, providers);
  return providers;
}

/** Nothing for an app without the module, or with the module of the package's other build. */
export function watcherOf(modules: ModulesContainer): AppProviders | undefined {
  return watched.has(modules) || firstImport(modules)?.providers.has(InjectorProbe) ? providersOf(modules) : undefined;
}
