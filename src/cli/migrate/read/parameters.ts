// The parameters of the app's handlers, each with the pipes that it passes.
import type { Decorator, Expression, HasDecorators, Node, ParameterDeclaration, SourceFile } from 'typescript';
import { ts } from '../../source/compiler.js';
import { isErasedName } from '../../source/read/emitted-type.js';
import { type InputLocation, inputLocationOf } from '../../source/read/nest-parameters.js';
import { isInAppSource, packageOf } from '../../source/read/origins.js';
import { argumentsOf, calleeOf, findAll, unwrapped } from '../../source/read/syntax.js';
import { type Classes, classesIn, type Dto } from './classes.js';
import { constantOf, functionOf, resolveConstant, returnValueOf } from './constants.js';
import { emittedName } from './declared-type.js';
import { buildsOnClassValidator, checkerOf, declarationOf, isExport, isOurs, originOf } from './names.js';
import type { Pipe, Pipes } from './pipes.js';

/** How a value arrives. No pipe sees a `header`. A `cookie` and a `custom` value need `validateCustomDecorators`. */
export type ParameterSource = 'json' | 'text' | 'header' | 'cookie' | 'custom';

export interface HandlerParameter {
  readonly node: ParameterDeclaration;
  readonly source: ParameterSource;
  /** The class that the parameter is declared as, or that its `ParseArrayPipe` names. */
  readonly dto: Dto | undefined;
  /** Every class that its type names, as `Dto[]`, `Partial<Dto>` and a `Dto` from `import type` do. */
  readonly mentioned: readonly Dto[];
  /** The parameter's class comes from `import type`, so no pipe ever saw it. */
  readonly isErased: boolean;
  /** The handler belongs to a gateway or a microservice. */
  readonly isMessage: boolean;
  /** GraphQL checks the value against its schema before any pipe sees it. */
  readonly isGraphQl: boolean;
  /** A pipe that does not run class-validator is on the parameter or on its handler. */
  readonly hasOtherPipe: boolean;
  /** The pipes of the controller, the handler and the parameter. */
  readonly pipes: readonly Pipe[];
  /** The decorator names one key, as in `@Query('page')`. */
  readonly isNamed: boolean;
  /** The decorator names a key that clients can leave out, which a path's is not. */
  readonly mayBeAbsent: boolean;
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

/** A controller inherits its parents' pipes, and a subclass's pipes also check the handlers that it inherits. */
function pipesOfController(node: Node, classes: Classes, pipes: Pipes): Pipe[] {
  const owner = classes.declaredAt(node) as Dto;
  const read = (dto: Dto): Pipe[] => pipesOn(dto.node).flatMap((each) => pipes.read(each) ?? []);
  const subclasses = classes.all.filter(({ base }) => base && classesIn(base).includes(owner));
  return [
    ...classesIn(owner).toReversed().flatMap(read),
    ...subclasses.flatMap(read).map((pipe) => ({ ...pipe, profile: 'it is on a subclass of the controller' })),
  ];
}

function mayHaveCompiledRules(declaration: Node): boolean {
  return packageOf(declaration) ? buildsOnClassValidator(declaration) : !isInAppSource(declaration);
}

export function parametersIn(files: readonly SourceFile[], classes: Classes, pipes: Pipes): HandlerParameter[] {
  const handlers = files.flatMap((file) => findAll(file, ts.isMethodDeclaration));
  return handlers.flatMap((handler) =>
    handler.parameters.flatMap((node) => {
      const decorators = ts.getDecorators(node) ?? [];
      const decorator = decorators.find(sourceOf);
      if (!decorator || !ts.isClassLike(handler.parent)) return [];
      const own = [...pipesOn(handler), ...argumentsOf(decorator).filter((each) => constantOf(each) === undefined)];
      const found = [
        ...pipesOfController(handler.parent, classes, pipes),
        ...own.flatMap((each) => pipes.read(each) ?? []),
      ];
      const name = found.find(({ items }) => items)?.items ?? emittedName(node);
      const declaration = name && declarationOf(name);
      const isErased = Boolean(
        name && declaration && ts.isClassLike(declaration) && isErasedName(name, checkerOf(name)),
      );
      const location = locationOf(decorator);
      const names = [...(name ? [name] : []), ...(node.type ? findAll(node.type, ts.isIdentifier) : [])];
      const isHttp = location !== undefined && location !== 'message' && location !== 'graphql';
      const hasKey = typeof constantOf(argumentsOf(decorator)[0]) === 'string';
      return {
        node,
        source: sourceOf(decorator) as ParameterSource,
        dto: name && !isErased ? classes.named(name) : undefined,
        mentioned: names.flatMap((each) => classes.named(each) ?? []),
        isErased,
        isMessage: location === 'message',
        isGraphQl: location === 'graphql',
        hasOtherPipe: own.some(
          (each) => !ts.isObjectLiteralExpression(each) && !found.some((pipe) => pipe.node === each),
        ),
        pipes: found,
        isNamed: isHttp && hasKey,
        mayBeAbsent: hasKey && (location === 'body' || location === 'query' || location === 'message'),
        isOurs: decorators.map(calleeOf).some(isOurs),
        hasUnseenRules: Boolean(declaration && ts.isClassLike(declaration) && mayHaveCompiledRules(declaration)),
      };
    }),
  );
}
