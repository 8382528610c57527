import type { ApplicationConfig, HttpAdapterHost, ModuleRef, ModulesContainer } from '@nestjs/core';
import { Validator } from '../validator/validator.js';
import { AppProviders } from './app-providers.js';
import { AppContext } from './calls/app-context.js';
import { ValidatorClasses } from './calls/validator-classes.js';
import { OPTIONS, type ValidationModuleOptions } from './config/options.js';
import { ConstraintValidationPipe } from './constraint-validation.pipe.js';
import { ValidationException } from './errors/validation.exception.js';
import { watchForms } from './files/watched-forms.js';
import { moduleRefOf, type NestModule } from './metadata/container.js';
import { checkNestIsSupported, unsupportedNestError } from './metadata/nest-support.js';
import { watchEncoding } from './request/body-encoding.js';
import { canWatchRequests, watchRequests } from './request/incoming-requests.js';
import { reportParserErrors } from './request/parser-errors.js';
import { Routes } from './routes/routes.js';
import { AppScanner } from './start-up/app-scanner.js';
import { StartUpReport } from './start-up/start-up-report.js';
import { unfilledDtoWarnings } from './start-up/unreachable-rules.js';
import { describeToSwagger } from './swagger/api-description.js';
import { HTTP } from './transports/http.js';
import { MICROSERVICE } from './transports/microservice.js';
import type { ArgumentFiller, CallArguments, Transport } from './transports/transport.js';
import { OTHER } from './transports/transports.js';
import { ValidationExceptionFilter } from './validation-exception.filter.js';
import { checkedArguments } from './wiring/checked-arguments.js';
import { type HandlerWiring, type NestHandler, wireHandlers } from './wiring/context-creators.js';
import { InjectorProbe } from './wiring/provider-instances.js';
import { WiringProof } from './wiring/wiring-proof.js';

export const APP: symbol = Symbol.for('nestjs-constraints.app');

const IMPORTED_TWICE =
  'ValidationModule.forRoot() is imported more than once, and only the options of the first are used. Import it once, in the root module.';

const UNWATCHED_ADAPTER =
  "The HTTP adapter has no Node server whose requests can be watched, so a body that is not UTF-8 may be misread without an error. Use Nest's adapter for Express or Fastify.";

/** The module's state for one app: its routes, its services and the objects made from its options. */
export class ValidatedApp implements HandlerWiring {
  readonly validator: Validator;
  readonly pipe: ConstraintValidationPipe;
  readonly filter: ValidationExceptionFilter;
  readonly #providers: AppProviders;
  readonly #context: AppContext;
  readonly #routes: Routes;
  readonly #report: StartUpReport;
  readonly #scanner: AppScanner;
  readonly #proof: WiringProof;
  /** For each HTTP adapter, whether its parsers' errors come to us. A testing module may make several apps. */
  readonly #adapters = new WeakMap<object, () => boolean>();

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
    this.#proof = new WiringProof(this.#routes.all);
    this.#report = new StartUpReport(options.strict === true);
    this.#providers = providersOf(modules);
    this.#scanner = new AppScanner(
      this.#routes,
      modules,
      this.#report,
      context.engine.catalog,
      this.#providers.services,
    );
    this.validator = new Validator(
      context.engine,
      options.resolve ? undefined : (request) => validators.resolverFor(request),
    );
    this.pipe = new ConstraintValidationPipe(context);
    this.filter = new ValidationExceptionFilter(context, config);
  }

  /** Checks and wires every handler, or throws one `DeclarationError` for the whole app. */
  async start(imports: number, probe: InjectorProbe): Promise<this> {
    checkNestIsSupported();
    if (imports > 1) this.#report.warn(IMPORTED_TWICE);
    await this.#routes.replies.loadClassTransformer();
    this.#providers.start(this.#context, probe);
    this.#scanner.scan();
    this.#report.publish();
    describeToSwagger(this.#routes, this.modules, this.#context);
    await wireHandlers(this.modules, this);
    this.#proof.watch();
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
    this.#scanner.scan();
    this.#proof.watch();
    this.#providers.init(this.#report.problems);
    this.#scanner.finish(this.config?.getGlobalPipes() ?? []);
    if (httpAdapter && !canWatchRequests(httpAdapter) && this.#readsBodies()) this.#report.warn(UNWATCHED_ADAPTER);
    this.#report.publish();
    if (!httpAdapter || this.#adapters.has(httpAdapter)) return;
    watchRequests(httpAdapter, watchEncoding);
    watchForms(httpAdapter);
    this.#adapters.set(httpAdapter, reportParserErrors(httpAdapter, this.#context));
  }

  /** For when Nest has set up the app's handlers and its error handler. It throws if a hook did not take effect. */
  confirmHooks({ httpAdapter }: HttpAdapterHost): void {
    // A hybrid app's microservice, or a testing module, may run the lifecycle hooks before there are any routes.
    if (this.#proof.hasSeen(HTTP) && this.#readsBodies() && this.#adapters.get(httpAdapter)?.() === false)
      throw unsupportedNestError('it handles the errors of body parsers in another way');
    this.#proof.finish(this.modules);
  }

  #readsBodies(): boolean {
    return this.#routes.all.some(
      ({ transport, parameters }) => transport === HTTP && parameters.some(({ isBody }) => isBody),
    );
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
    this.#proof.confirm(handler);
    // A hybrid app's microservice has global pipes of its own.
    if (handler.transport === MICROSERVICE) {
      this.#scanner.checkSchemaPipes(handler.sharedPipes, handler);
      this.#report.publish();
    }
    if (handler.transport === OTHER && handler.slots.length === 0) {
      this.#report.warn(...unfilledDtoWarnings(this.#routes.classOf(handler.instance).target, handler.method));
      this.#report.publish();
    }
    return checkedArguments(handler, this.#routes.classOf(handler.instance), this.#context, this.pipe);
  }

  translate(error: unknown, transport: Transport, call: CallArguments): unknown {
    if (!(error instanceof ValidationException)) return error;
    const { exceptions } = this.#context;
    const request = transport.requestOf(call);
    if (transport.errorFor) return transport.errorFor(exceptions.format(error, request), call, exceptions);
    exceptions.noteThrown(error, request);
    return error;
  }

  translatesErrorsOf(transport: Transport): boolean {
    return transport.errorFor !== undefined || this.#context.exceptions.hasListener;
  }

  refuseUnwiredRules(instance: object, callback: unknown): void {
    this.#proof.refuseUnwired(instance, callback);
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
