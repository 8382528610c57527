// The exception that a pipe's `exceptionFactory` returns.
import type { Expression, Node } from 'typescript';
import { ts } from '../../source/compiler.js';
import { packageOf } from '../../source/read/origins.js';
import { findAll, parentOf } from '../../source/read/syntax.js';
import { constantOf, functionOf, resolveConstant, returnValueOf } from './constants.js';
import { checkerOf, declarationOf } from './names.js';

export interface FactoryException {
  readonly name: string;
  /** `undefined` unless the source spells it out. */
  readonly status: number | undefined;
}

const STATUSES: Readonly<Record<string, number>> = {
  BadRequestException: 400,
  ForbiddenException: 403,
  NotAcceptableException: 406,
  ConflictException: 409,
  PreconditionFailedException: 412,
  UnprocessableEntityException: 422,
};

/** Follows the calls of `super` up to one of Nest's exceptions. `args` are those of this class's constructor. */
function statusOf(exception: Node | undefined, args: readonly Expression[]): number | undefined {
  if (!exception || !ts.isClassLike(exception)) return undefined;
  if (packageOf(exception)) {
    const name = exception.name?.text ?? '';
    const status = name === 'HttpException' ? constantOf(args[1]) : STATUSES[name];
    return typeof status === 'number' ? status : undefined;
  }
  const [superCall, other] = exception.members
    .filter(ts.isConstructorDeclaration)
    .flatMap((each) => findAll(each, ts.isCallExpression))
    .filter(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword);
  const parent = parentOf(exception);
  return parent && !other ? statusOf(declarationOf(parent.expression), superCall?.arguments ?? args) : undefined;
}

/** `undefined` unless the factory is typed to return one class of `HttpException`. */
export function exceptionOf(factory: Expression): FactoryException | undefined {
  const node = functionOf(factory);
  const type = node && checkerOf(node).getSignatureFromDeclaration(node)?.getReturnType();
  if (!type?.getProperty('getResponse') || !type.symbol) return undefined;
  const result = returnValueOf(node);
  const made = result && resolveConstant(result);
  return {
    name: type.symbol.name,
    status:
      made && ts.isNewExpression(made)
        ? statusOf(declarationOf(made.expression), made.arguments ?? [])
        : statusOf(type.symbol.valueDeclaration, []),
  };
}
