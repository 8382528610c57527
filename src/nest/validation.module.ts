import {
  type DynamicModule,
  type FactoryProvider,
  Inject,
  Module,
  type OnModuleInit,
  Optional,
  type Provider,
} from '@nestjs/common';
import { APP_FILTER, APP_PIPE, ApplicationConfig, HttpAdapterHost, ModuleRef, ModulesContainer } from '@nestjs/core';
import { demand } from '../declaration/problems.js';
import { Validator } from '../validator/validator.js';
import {
  OPTIONS,
  type ValidationModuleAsyncOptions,
  type ValidationModuleOptions,
  type ValidationOptionsFactory,
} from './config/options.js';
import { swaggerInPreview } from './swagger/preview.js';
import { APP, provideApp, ValidatedApp, watcherOf } from './validated-app.js';
import { PROBE, PROBE_PROVIDERS, watchProviders } from './wiring/provider-instances.js';

const PROVIDERS: Provider[] = [
  // A provider, because by `onModuleInit` Nest has read the routes.
  { provide: APP, inject: [OPTIONS, ModulesContainer, ApplicationConfig, ModuleRef, PROBE], useFactory: provideApp },
  ...PROBE_PROVIDERS,
  { provide: Validator, inject: [APP], useFactory: ({ validator }: ValidatedApp) => validator },
  { provide: APP_PIPE, inject: [APP], useFactory: ({ pipe }: ValidatedApp) => pipe },
  { provide: APP_FILTER, inject: [APP], useFactory: ({ filter }: ValidatedApp) => filter },
];

/** Nest 10 takes two imports that serialise alike for one, and would drop the second's options silently. */
let importCount = 0;

function optionsProviders({
  inject = [],
  useFactory,
  useClass,
  useExisting,
}: ValidationModuleAsyncOptions): Provider[] {
  if (useFactory) return [{ provide: OPTIONS, inject, useFactory } as FactoryProvider];
  const factoryClass = useClass ?? useExisting;
  demand(factoryClass, 'ValidationModule.forRootAsync needs one of useFactory, useClass and useExisting.');
  const create = (factory: ValidationOptionsFactory): unknown => factory.createValidationOptions();
  return [...(useClass ? [useClass] : []), { provide: OPTIONS, inject: [factoryClass], useFactory: create }];
}

/**
 * Import it once, in the root module. It checks the parameters of every handler in the app, and provides a `Validator`.
 * At start-up it reads and checks every DTO that a route can reach, and throws one `DeclarationError` for all that cannot run.
 */
@Module({})
export class ValidationModule implements OnModuleInit {
  /** @internal */
  constructor(
    @Optional() @Inject(APP) private readonly app: ValidatedApp,
    @Inject(HttpAdapterHost) private readonly adapterHost: HttpAdapterHost,
  ) {
    demand(app, 'ValidationModule is imported bare. Import ValidationModule.forRoot() once, in the root module.');
  }

  static forRoot(options: ValidationModuleOptions = {}): DynamicModule {
    // A factory, because Nest 10 would serialise a value to name the module.
    return { ...ValidationModule.forRootAsync({ useFactory: () => options }), imports: [swaggerInPreview(options)] };
  }

  /** `forRoot`, with options that come from other providers. */
  static forRootAsync(options: ValidationModuleAsyncOptions): DynamicModule {
    // Providers are watched from here on, since Nest makes other providers at the same time as the module's.
    watchProviders(watcherOf);
    return {
      module: ValidationModule,
      global: true,
      imports: [...(options.imports ?? []), swaggerInPreview(undefined)],
      providers: [
        ...optionsProviders(options),
        ...PROVIDERS,
        { provide: 'nestjs-constraints.import', useValue: ++importCount },
      ],
      exports: [OPTIONS, Validator],
    };
  }

  onModuleInit(): void {
    this.app.init(this.adapterHost);
  }

  /** @internal */
  onApplicationBootstrap(): void {
    this.app.confirmHooks(this.adapterHost);
  }
}
