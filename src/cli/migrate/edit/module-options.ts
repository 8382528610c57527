// A `ValidationPipe`'s options as the module's.
import type { Expression, SourceFile } from 'typescript';
import { ts } from '../../source/compiler.js';
import { unwrapped } from '../../source/read/syntax.js';
import { carriedTo } from '../code/carry.js';
import { BRIDGE, type CallOptions, code, type Code } from '../code/code.js';
import { Unportable } from '../code/unportable.js';
import { constantOf, functionOf } from '../read/constants.js';
import { checkerOf } from '../read/names.js';
import type { Pipe } from '../read/pipes.js';
import type { ModuleSettings } from '../usage/module-settings.js';

export type Warn = (message: string) => void;

const STATUSES: Readonly<Record<string, string>> = { BadRequestException: '400', UnprocessableEntityException: '422' };

const NEW_CLASS = 'They are now a ValidationException, which a filter for the old class does not catch.';

/** The name of the `HttpException` that a factory returns. */
function exceptionOf(factory: Expression): string | undefined {
  const node = functionOf(factory);
  const type = node && checkerOf(node).getSignatureFromDeclaration(node)?.getReturnType();
  return type?.getProperty('getResponse') ? type.symbol?.name : undefined;
}

function canCarry(given: Code, file: SourceFile): boolean {
  try {
    return carriedTo(given, file).length > 0;
  } catch (error) {
    if (error instanceof Unportable) return false;
    throw error;
  }
}

function errorOptions(pipe: Pipe | undefined, file: SourceFile, warn: Warn): CallOptions {
  const { options = new Map<string, Expression>(), optionsNode } = pipe ?? {};
  const nest = { text: 'nest' };
  const [factory, statusCode, isQuiet] = ['exceptionFactory', 'errorHttpStatusCode', 'disableErrorMessages'].map(
    (name) => options.get(name),
  );
  if (!factory) {
    if (statusCode && constantOf(statusCode) !== 400) warn(`Errors keep their status. ${NEW_CLASS}`);
    if (!isQuiet || constantOf(isQuiet) === false) return { errorFormat: nest, statusCode };
    const quiet = code`(_violations, { statusCode }) => ({ statusCode, message: ${{ text: constantOf(statusCode) === 422 ? 'Unprocessable Entity' : 'Bad Request' }} })`;
    return { errorFormat: constantOf(isQuiet) ? quiet : code`(${isQuiet}) ? ${quiet} : ${nest}`, statusCode };
  }
  const exception = exceptionOf(factory);
  const named =
    optionsNode && ts.isIdentifier(unwrapped(optionsNode)) ? [code`${unwrapped(optionsNode)}.exceptionFactory!`] : [];
  const reachable = [[factory], ...named].find((each) => canCarry(each, file));
  if (!exception || !reachable) {
    warn(
      "Its exceptionFactory could not be taken over, so errors now have Nest's usual shape. Give the module an errorFormat.",
    );
    return { errorFormat: nest, statusCode };
  }
  const status = STATUSES[exception];
  warn(
    'Its exceptionFactory now gets our codes, such as NotNull, as the keys of constraints. It gets our messages, and no target or contexts.',
  );
  if (status !== '400')
    warn(
      `Errors keep the body of your ${exception}${status ? '' : ", and get the module's statusCode, which you must check"}. ${NEW_CLASS}`,
    );
  return {
    errorFormat: code`${{ name: 'fromExceptionFactory', module: BRIDGE }}(${reachable})`,
    statusCode: status ? status !== '400' && status : statusCode,
  };
}

/** For `forRoot`, or for a subclass of our pipe, in this file. */
export function moduleOptions(
  pipe: Pipe | undefined,
  settings: ModuleSettings,
  file: SourceFile,
  warn: Warn,
): CallOptions {
  return {
    ...errorOptions(pipe, file, warn),
    unknownProperties: settings.unknownProperties !== 'strip' && { text: settings.unknownProperties },
    coerceJson: settings.coerceJson && 'true',
  };
}
