// In Nest's preview mode no provider is made, so the module never starts. Apps use that mode to write their Swagger document.
import type { DynamicModule } from '@nestjs/common';
import { InitializeOnPreviewAllowlist, ModulesContainer } from '@nestjs/core';
import { Validator } from '../../validator/validator.js';
import { AppContext } from '../calls/app-context.js';
import { logger } from '../config/log.js';
import type { ValidationModuleOptions } from '../config/options.js';
import { Routes } from '../routes/routes.js';
import { AppScanner } from '../start-up/app-scanner.js';
import { StartUpReport } from '../start-up/start-up-report.js';
import { describeToSwagger } from './api-description.js';

const WITHOUT_OPTIONS =
  'In preview mode Nest does not make the options of ValidationModule.forRootAsync(), so the Swagger document has the default statusCode, errorFormat and messages. ' +
  'Use forRoot(), or make the document without preview.';

/**
 * Separate from `ValidationModule`, whose providers would call the app's own factory with dependencies that were never
 * made.
 */
class ValidationPreviewModule {}

function describeInPreview(modules: ModulesContainer, options: ValidationModuleOptions | undefined): void {
  const context = new AppContext(options ?? {});
  const routes = new Routes(context, modules);
  describeToSwagger(routes, modules, context, () => {
    const report = new StartUpReport(false);
    new AppScanner(routes, modules, report, context.engine.catalog).scan();
    if (!options) logger.warn(WITHOUT_OPTIONS);
    // Without the options, what looks like a mistake may be none.
    for (const problem of report.problems.all) logger.warn(`The Swagger document may lack rules. ${problem}`);
  });
}

/** A module that does nothing unless the app is a preview. `options` are missing if only a provider can make them. */
export function swaggerInPreview(options: ValidationModuleOptions | undefined): DynamicModule {
  InitializeOnPreviewAllowlist.add(ValidationPreviewModule);
  const useFactory = (modules: ModulesContainer, validator: Validator | undefined): boolean => {
    const isPreview = !validator;
    if (isPreview) describeInPreview(modules, options);
    return isPreview;
  };
  return {
    module: ValidationPreviewModule,
    providers: [{ provide: 'nestjs-constraints.preview', inject: [ModulesContainer, Validator], useFactory }],
  };
}
