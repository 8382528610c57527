import type { ModulesContainer } from '@nestjs/core';
import { type Class, nameOf } from '../../declaration/class.js';
import type { InputModel } from '../../declaration/model/value-model.js';
import { classesIn } from '../../declaration/model/walk.js';
import { boundClasses, reachableClasses, readableFields } from '../../declaration/read/reachable.js';
import type { Catalog } from '../../messages/catalog.js';
import { classesOf, type NestModule, providedGlobalPipes } from '../metadata/container.js';
import {
  parameterMetadataOf,
  emittedTypesOf,
  isHandler,
  preventDirectCalls,
  membersOf,
  pipesOf,
  takesRawArguments,
  transportOf,
} from '../metadata/handler-metadata.js';
import { isClientData, type ParameterDeclaration } from '../parameters/parameter-declaration.js';
import { mayCheckAnything } from '../parameters/pipe-kinds.js';
import { HandlerClass, type ParameterPlan, Routes } from '../routes/routes.js';
import { isService, type Services } from '../services/services.js';
import { GRAPHQL } from '../transports/graphql.js';
import { OTHER } from '../transports/transports.js';
import { crudBulkProblem } from './crud-routes.js';
import { GroupUsage } from './group-usage.js';
import { unknownLabelWarnings } from './label-keys.js';
import { globalPipeWarnings, MigrationChecks } from './migration-checks.js';
import { StartUpReport } from './start-up-report.js';
import { checkRulesCanRun } from './unreachable-rules.js';
import {
  carriesSchema,
  idleSchemaWarnings,
  unknownDecoratorWarnings,
  uncheckedParameterWarning,
  undecoratedFieldWarnings,
} from './warnings.js';

/** A parameter with `{ schema }`, and all its pipes but the global ones. */
interface SchemaParameter {
  readonly target: Class;
  readonly method: string;
  readonly declaration: ParameterDeclaration;
  readonly pipes: readonly unknown[];
}

/** Reads every handler of an app before Nest does, and reports all that is wrong with them. */
export class AppScanner {
  readonly #migration = new MigrationChecks();
  readonly #scanned = new Set<Class>();
  /** The warnings for DTOs of a schema library, which hold only if the app turns out to have no global pipe for them. */
  readonly #schemaDtoWarnings: string[] = [];
  readonly #schemaParameters: SchemaParameter[] = [];
  readonly #groups = new GroupUsage();

  constructor(
    private readonly routes: Routes,
    private readonly modules: ModulesContainer,
    private readonly report: StartUpReport,
    private readonly catalog: Catalog,
    private readonly services?: Services,
  ) {}

  /** Scans the classes that it has not seen. A factory's is known only once that has run. */
  scan(): void {
    const inputs: InputModel[] = [];
    for (const module of this.modules.values()) {
      for (const target of classesOf(module)) {
        if (!this.#scanned.has(target)) inputs.push(...this.#scanClass(target, module));
        this.#scanned.add(target);
      }
    }
    const classes = reachableClasses(inputs.flatMap(classesIn));
    const values = inputs.concat(...classes.map(readableFields));
    for (const { warnings } of values) this.report.warn(...warnings);
    this.report.warn(
      ...undecoratedFieldWarnings(boundClasses(inputs), values),
      ...this.#migration.transformerWarnings(classes),
      ...unknownLabelWarnings(values, this.catalog),
    );
    this.report.warn(...globalPipeWarnings(providedGlobalPipes(this.modules)));
  }

  /** For when all classes are scanned, and `useGlobalPipes` can no longer be called. */
  finish(registered: readonly unknown[]): void {
    const pipes = [...registered, ...providedGlobalPipes(this.modules)];
    this.report.warn(...globalPipeWarnings(pipes), ...(pipes.some(mayCheckAnything) ? [] : this.#schemaDtoWarnings));
    this.checkSchemaPipes(pipes);
    this.report.warn(...this.#groups.warnings());
  }

  /** For one handler as Nest sets it up, or else for all but those of microservices. */
  checkSchemaPipes(shared: readonly unknown[], handler?: { readonly instance: object; readonly method: string }): void {
    for (const { target, method, declaration, pipes } of this.#schemaParameters) {
      const isMeant = handler
        ? handler.instance instanceof target && handler.method === method
        : declaration.transport !== 'rpc';
      if (isMeant) this.report.warn(...idleSchemaWarnings(declaration, [...shared, ...pipes]));
    }
  }

  #scanClass(target: Class, module: NestModule): InputModel[] {
    const handlers = membersOf(target).filter((method) => isHandler(target, method));
    checkRulesCanRun(target, handlers.length > 0, this.report);
    if (isService(target)) this.#scanService(target, module);
    if (handlers.length === 0) return [];
    const owner = this.routes.add(target, module);
    return handlers.flatMap((method) => this.#scanHandler(owner, method));
  }

  #scanService(target: Class, module: NestModule): void {
    const methods = this.report.problems.collect(() => this.services?.read(target, module))?.methods;
    for (const { name, inputs } of methods ?? []) this.#groups.addMethod(target, name, inputs);
    if (methods?.some(({ name }) => emittedTypesOf(target, name) === undefined)) {
      this.report.warn(
        `${nameOf(target)}: no types were emitted for its methods, so a DTO is checked only where it has @Valid(() => type). Compile with emitDecoratorMetadata, which tsx and esbuild do not support.`,
      );
    }
    if (methods?.length !== 0) return;
    this.report.warn(
      `${nameOf(target)}: @Validated finds nothing to check. TypeScript emits the types of a method only if it has a decorator, so put @Validated() on each method that takes a DTO.`,
    );
  }

  #scanHandler(owner: HandlerClass, method: string): InputModel[] {
    const { target } = owner;
    const transport = transportOf(target, method);
    const plans = parameterMetadataOf(target, method).flatMap((metadata) => {
      const plan = owner.plan(method, transport, metadata, this.report.problems);
      if (plan) this.#checkParameter(plan, target, method);
      return plan ?? [];
    });
    const parameters = plans.flatMap(({ parameter }) => parameter ?? []);
    const reply = this.report.problems.collect(() => owner.replyOf(method, transport))?.declared;
    this.routes.all.push({ target, method, transport, parameters, reply });
    if (transport === GRAPHQL && (parameters.length > 0 || reply) && takesRawArguments(target, method))
      preventDirectCalls(target, method);
    const inputs = plans.flatMap(({ input }) => input ?? []);
    this.#groups.addMethod(target, method, reply ? [...inputs, reply.input] : inputs, reply?.groups);
    return inputs;
  }

  #checkParameter({ declaration, treatment }: ParameterPlan, target: Class, method: string): void {
    const bulkProblem = treatment !== 'validated' && declaration.kind === 'body' && crudBulkProblem(target, method);
    if (bulkProblem) {
      // An overridden route's generated method stays on the class, and is not served.
      if (declaration.transport !== OTHER.name) this.report.problems.add(`${nameOf(target)}.${method}`, bulkProblem);
      return;
    }
    const { own, ofHandler, ofClass } = pipesOf(target, method, declaration.index);
    const pipes = [...own, ...ofHandler, ...ofClass];
    this.#migration.checkHiddenDtos(declaration, pipes, this.report.problems);
    this.report.warn(...this.#migration.pipeWarnings(declaration, pipes));
    if (treatment === 'ignored') {
      this.report.warn(...unknownDecoratorWarnings(declaration));
      if (declaration.hasSchema && isClientData(declaration))
        this.#schemaParameters.push({ target, method, declaration, pipes });
    }
    if (treatment !== 'unchecked') return;
    const warning = uncheckedParameterWarning(declaration, emittedTypesOf(target, method) !== undefined);
    if (!carriesSchema(declaration.emitted)) this.report.warn(warning);
    else if (!ofClass.some(mayCheckAnything)) this.#schemaDtoWarnings.push(warning);
  }
}
