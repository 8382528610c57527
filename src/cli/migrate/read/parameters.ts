// The parameters of the app's handlers, each with the pipes that it passes.
import type { Decorator, Expression, HasDecorators, Node, ParameterDeclaration, SourceFile } from 'typescript';
import { ts } from '../../source/compiler.js';
import { isErasedName } from '../../source/read/emitted-type.js';
import { type InputLocation, inputLocationOf } from '../../source/read/nest-parameters.js';
import { isInAppSource, packageOf } from '../../source/read/origins.js';
import { argumentsOf, calleeOf, findAll, unwrapped } from '../../source/read/syntax.js';
import type { Classes, Dto } from './classes.js';
import { constantOf, functionOf, resolveConstant, returnValueOf } from './constants.js';
import { emittedName } from './declared-type.js';
import { buildsOnClassValidator, checkerOf, declarationOf, isExport, isOurs, originOf } from './names.js';
import { isTestFile, type Pipe, type Pipes } from './pipes.js';

/** How a value arrives. No pipe sees a `header`. A `cookie` and a `custom` value need `validateCustomDecorators`. */
export type ParameterSource = 'json' | 'text' | 'header' | 'cookie' | 'custom';

export interface HandlerParameter {
  readonly node: ParameterDeclaration;
  readonly source: ParameterSource;
  /** The class that the parameter is declared as, or that its `ParseArrayPipe` names. */
  readonly dto: Dto | undefined;
  /** The parameter's class comes from `import type`, so no pipe ever saw it. */
  readonly isErased: boolean;
  /** The handler belongs to a gateway or a microservice. */
  readonly isMessage: boolean;
  /** The pipes of the controller, the handler and the parameter. */
  readonly pipes: readonly Pipe[];
  /** The decorator names one key, as in `@Query('page')`. */
  readonly isNamed: boolean;
  /** The parameter has decorators of ours already. */
  readonly isOurs: boolean;
  /** The parameter's class is compiled code, which may have rules of class-validator. */
  readonly hasUnseenRules: boolean;
}

const SOURCES: Readonly<Record<InputLocation, ParameterSource>> = {
  body: 'json',
  graphql: 'json',
  message: 'json',
  query: 'text',
  path: 'text',
  header: 'header',
  cookie: 'cookie',
};

/** For one of Nest's decorators, or a function of the app's that returns one. */
function locationOf(decorator: Decorator): InputLocation | undefined {
  const callee = calleeOf(decorator);
  const result = returnValueOf(functionOf(callee));
  const inner = result && unwrapped(result);
  const origin = originOf(inner && ts.isCallExpression(inner) ? inner.expression : callee);
  return origin && inputLocationOf(origin.module, origin.name);
}

function sourceOf(decorator: Decorator): ParameterSource | undefined {
  const location = locationOf(decorator);
  if (location) return SOURCES[location];
  const made = resolveConstant(calleeOf(decorator));
  const isCustom = ts.isCallExpression(made) && isExport(made.expression, '@nestjs/common', 'createParamDecorator');
  return isCustom ? 'custom' : undefined;
}

/** The arguments of `@UsePipes` on a class or a handler. */
export function pipesOn(node: HasDecorators): readonly Expression[] {
  return (ts.getDecorators(node) ?? [])
    .filter((each) => isExport(calleeOf(each), '@nestjs/common', 'UsePipes'))
    .flatMap(argumentsOf);
}

function mayHaveCompiledRules(declaration: Node): boolean {
  return packageOf(declaration) ? buildsOnClassValidator(declaration) : !isInAppSource(declaration);
}

export function parametersIn(files: readonly SourceFile[], classes: Classes, pipes: Pipes): HandlerParameter[] {
  const handlers = files.filter((file) => !isTestFile(file)).flatMap((file) => findAll(file, ts.isMethodDeclaration));
  return handlers.flatMap((handler) =>
    handler.parameters.flatMap((node) => {
      const decorators = ts.getDecorators(node) ?? [];
      const decorator = decorators.find(sourceOf);
      if (!decorator || !ts.isClassLike(handler.parent)) return [];
      const given = [...pipesOn(handler.parent), ...pipesOn(handler), ...argumentsOf(decorator)];
      const found = given.flatMap((each) => pipes.read(each) ?? []);
      const name = found.find(({ items }) => items)?.items ?? emittedName(node);
      const declaration = name && declarationOf(name);
      const isErased = Boolean(
        name && declaration && ts.isClassLike(declaration) && isErasedName(name, checkerOf(name)),
      );
      const location = locationOf(decorator);
      const isHttp = location !== undefined && location !== 'message' && location !== 'graphql';
      return {
        node,
        source: sourceOf(decorator) as ParameterSource,
        dto: name && !isErased ? classes.named(name) : undefined,
        isErased,
        isMessage: location === 'message',
        pipes: found,
        isNamed: isHttp && typeof constantOf(argumentsOf(decorator)[0]) === 'string',
        isOurs: decorators.map(calleeOf).some(isOurs),
        hasUnseenRules: Boolean(declaration && ts.isClassLike(declaration) && mayHaveCompiledRules(declaration)),
      };
    }),
  );
}
