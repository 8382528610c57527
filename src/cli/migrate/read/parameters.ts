// The parameters of the app's handlers, each with the pipes that it passes.
import type { Decorator, Expression, HasDecorators, Node, ParameterDeclaration, SourceFile } from 'typescript';
import { ts } from '../../source/compiler.js';
import { isTypeOnly } from '../../source/read/types.js';
import type { Classes, Dto } from './classes.js';
import { constantOf, functionOf, resolveConstant, returnValueOf } from './constants.js';
import { emittedName } from './declared-type.js';
import { argumentsOf, calleeOf } from './marks.js';
import {
  buildsOnClassValidator,
  declarationOf,
  findAll,
  isExport,
  isOurs,
  isOwn,
  localSymbolOf,
  type Origin,
  originOf,
  packageOf,
  unwrapped,
} from './names.js';
import { isTestFile, type Pipe, type Pipes } from './pipes.js';

/** How a value arrives. A `header` and a `custom` value pass no `ValidationPipe` by default. */
export type ParameterSource = 'json' | 'text' | 'header' | 'custom';

export interface HandlerParameter {
  readonly node: ParameterDeclaration;
  readonly source: ParameterSource;
  /** The class that it is declared as, or that its `ParseArrayPipe` names. */
  readonly dto: Dto | undefined;
  /** Its class comes from `import type`, so no pipe ever saw it. */
  readonly isErased: boolean;
  /** It is a gateway's or a microservice's. */
  readonly isMessage: boolean;
  /** Those of the controller, the handler and the parameter. */
  readonly pipes: readonly Pipe[];
  /** It is one key of the body or the query. */
  readonly isNamed: boolean;
  /** It has decorators of ours already. */
  readonly isOurs: boolean;
  /** Its class comes compiled, and may have rules of class-validator. */
  readonly hasUnseenRules: boolean;
}

const SOURCES: Readonly<Record<string, ParameterSource>> = {
  '@nestjs/common Body': 'json',
  '@nestjs/common Query': 'text',
  '@nestjs/common Param': 'text',
  '@nestjs/common Headers': 'header',
  '@nestjs/graphql Args': 'json',
  '@nestjs/microservices Payload': 'json',
  '@nestjs/websockets MessageBody': 'json',
};

/** Nest's own decorator, also behind a function of the app's that returns it. */
function originBehind(decorator: Decorator): Origin | undefined {
  const callee = calleeOf(decorator);
  const result = returnValueOf(functionOf(callee));
  const inner = result && unwrapped(result);
  return originOf(inner && ts.isCallExpression(inner) ? inner.expression : callee);
}

function sourceOf(decorator: Decorator): ParameterSource | undefined {
  const origin = originBehind(decorator);
  if (origin) return SOURCES[`${origin.module} ${origin.name}`];
  const made = resolveConstant(calleeOf(decorator));
  const isCustom = ts.isCallExpression(made) && isExport(made.expression, '@nestjs/common', 'createParamDecorator');
  return isCustom ? 'custom' : undefined;
}

/** The arguments of its `@UsePipes`. */
export function pipesOn(node: HasDecorators): readonly Expression[] {
  return (ts.getDecorators(node) ?? [])
    .filter((each) => isExport(calleeOf(each), '@nestjs/common', 'UsePipes'))
    .flatMap(argumentsOf);
}

function isUnseen(declaration: Node): boolean {
  return packageOf(declaration) ? buildsOnClassValidator(declaration) : !isOwn(declaration);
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
      const symbol = name && localSymbolOf(name);
      const isErased = Boolean(declaration && ts.isClassLike(declaration) && symbol && isTypeOnly(symbol));
      const module = originBehind(decorator)?.module ?? '';
      return {
        node,
        source: sourceOf(decorator) as ParameterSource,
        dto: name && !isErased ? classes.named(name) : undefined,
        isErased,
        isMessage: /websockets|microservices/.test(module),
        pipes: found,
        isNamed: typeof constantOf(argumentsOf(decorator)[0]) === 'string' && module === '@nestjs/common',
        isOurs: decorators.map(calleeOf).some(isOurs),
        hasUnseenRules: Boolean(declaration && ts.isClassLike(declaration) && isUnseen(declaration)),
      };
    }),
  );
}
