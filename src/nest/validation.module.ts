import {
  type DynamicModule,
  type FactoryProvider,
  Inject,
  Logger,
  Module,
  type OnModuleInit,
  Optional,
  type Provider,
  ValidationPipe,
} from '@nestjs/common';
import { APP_FILTER, APP_PIPE, ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { demand } from '../declaration/problems.js';
import { Validator } from '../engine/validator.js';
import { ConstraintValidationPipe } from './constraint-validation.pipe.js';
import {
  OPTIONS,
  type ValidationModuleAsyncOptions,
  type ValidationModuleOptions,
  type ValidationOptionsFactory,
} from './options.js';
import { Responder } from './reply/responder.js';
import { watchBodies } from './request/body-encoding.js';
import { reportParserErrors } from './request/body-violation.js';
import { ValidatorClasses } from './request/validator-classes.js';
import { describeToSwagger } from './swagger/api-description.js';
import { ValidationExceptionFilter } from './validation-exception.filter.js';
import { ROUTES } from './wiring/route-wiring.js';
import { LOG_CONTEXT, Routes } from './wiring/routes.js';

function responderFor(options: ValidationModuleOptions, modules: ModulesContainer): Responder {
  // Away from a route, a validator class comes from any module, and has no request.
  const validators = new ValidatorClasses(modules);
  return new Responder(options, (validatorClass) => validators.resolverFor(undefined)(validatorClass));
}

const PROVIDERS: Provider[] = [
  { provide: Responder, inject: [OPTIONS, ModulesContainer], useFactory: responderFor },
  // A provider, because by `onModuleInit` Nest has read the routes.
  {
    provide: ROUTES,
    inject: [Responder, ModulesContainer],
    useFactory: (responder: Responder, modules: ModulesContainer) => new Routes(responder, modules),
  },
  { provide: describeToSwagger, inject: [ROUTES, ModulesContainer, Responder], useFactory: describeToSwagger },
  { provide: Validator, inject: [Responder], useFactory: ({ engine }: Responder) => new Validator(engine) },
  { provide: APP_PIPE, inject: [ROUTES], useFactory: (routes: Routes) => new ConstraintValidationPipe(routes) },
  {
    provide: APP_FILTER,
    inject: [Responder],
    useFactory: (responder: Responder) => new ValidationExceptionFilter(responder),
  },
];

function optionsProviders({
  inject = [],
  useFactory,
  useClass,
  useExisting,
}: ValidationModuleAsyncOptions): Provider[] {
  if (useFactory) return [{ provide: OPTIONS, inject, useFactory } as FactoryProvider];
  const source = useClass ?? useExisting;
  demand(source, 'ValidationModule.forRootAsync needs one of useFactory, useClass and useExisting.');
  const create = (factory: ValidationOptionsFactory): unknown => factory.createValidationOptions();
  return [...(useClass ? [useClass] : []), { provide: OPTIONS, inject: [source], useFactory: create }];
}

/**
 * Import it once, in the root module. It checks the parameters of every handler in the app, and provides a `Validator`.
 * At start-up it reads and checks every DTO that a route can reach, and throws one `DeclarationError` for all that cannot run.
 */
@Module({})
export class ValidationModule implements OnModuleInit {
  /** @internal */
  constructor(
    @Optional() @Inject(Responder) private readonly responder: Responder,
    @Optional() @Inject(ROUTES) private readonly routes: Routes,
    @Inject(HttpAdapterHost) private readonly adapterHost: HttpAdapterHost,
    @Inject(ApplicationConfig) private readonly config: ApplicationConfig,
  ) {
    demand(responder, 'ValidationModule is imported bare. Import ValidationModule.forRoot() once, in the root module.');
  }

  static forRoot(options: ValidationModuleOptions = {}): DynamicModule {
    // A factory, because Nest 10 would serialise a value to name the module.
    return ValidationModule.forRootAsync({ useFactory: () => options });
  }

  /** `forRoot`, with options that come from other providers. */
  static forRootAsync(options: ValidationModuleAsyncOptions): DynamicModule {
    return {
      module: ValidationModule,
      global: true,
      imports: options.imports ?? [],
      providers: [...optionsProviders(options), ...PROVIDERS],
      exports: [OPTIONS, ROUTES, Validator],
    };
  }

  onModuleInit(): void {
    const { httpAdapter } = this.adapterHost;
    this.routes.checkAllAreWired();
    if (httpAdapter) {
      watchBodies(httpAdapter);
      reportParserErrors(httpAdapter, this.responder);
    }
    if (this.config.getGlobalPipes().some((pipe) => pipe instanceof ValidationPipe)) {
      new Logger(LOG_CONTEXT).warn(
        "Nest's ValidationPipe is global too, and may strip or refuse DTOs whose rules it does not know. " +
          'Remove it, or pass it as ValidationModule.forRoot({ fallback }).',
      );
    }
  }
}
