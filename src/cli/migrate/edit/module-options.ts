// A `ValidationPipe`'s options as the module's.
import { basename } from 'node:path';
import type { Expression, SourceFile } from 'typescript';
import { ts } from '../../source/compiler.js';
import { unwrapped } from '../../source/read/syntax.js';
import { carriedTo } from '../code/carry.js';
import { BRIDGE, type CallOptions, code, type Code } from '../code/code.js';
import { Unportable } from '../code/unportable.js';
import { constantOf } from '../read/constants.js';
import { exceptionOf } from '../read/exception-factory.js';
import type { Pipe } from '../read/pipes.js';
import type { ModuleSettings } from '../usage/module-settings.js';

export type Warn = (message: string) => void;

const NEW_CLASS = 'They are now a ValidationException, which a filter for the old class does not catch.';

/** The factory as code for this file. Throws `Unportable`, so that it is never lost. */
function factoryFor(factory: Expression, { optionsNode }: Pipe, file: SourceFile): Code {
  const options = optionsNode && unwrapped(optionsNode);
  const named = options && ts.isIdentifier(options) ? [code`${options}.exceptionFactory!`] : [];
  const obstacles: string[] = [];
  for (const each of [[factory], ...named]) {
    try {
      carriedTo(each, file);
      return each;
    } catch (error) {
      if (!(error instanceof Unportable)) throw error;
      obstacles.push(error.message);
    }
  }
  throw new Unportable(
    `its exceptionFactory must move to ${basename(file.fileName)}, but ${obstacles[0]}. ` +
      'Put the factory in a file of its own, and export it',
  );
}

function errorOptions(pipe: Pipe | undefined, file: SourceFile, warn: Warn): CallOptions {
  const options = pipe?.options ?? new Map<string, Expression>();
  const nest = { text: 'nest' };
  const [factory, statusCode, isQuiet] = ['exceptionFactory', 'errorHttpStatusCode', 'disableErrorMessages'].map(
    (name) => options.get(name),
  );
  if (!pipe || !factory) {
    if (statusCode && constantOf(statusCode) !== 400) warn(`Errors keep their status. ${NEW_CLASS}`);
    if (!isQuiet || constantOf(isQuiet) === false) return { errorFormat: nest, statusCode };
    const quiet = code`(_violations, { statusCode }) => ({ statusCode, message: ${{ text: constantOf(statusCode) === 422 ? 'Unprocessable Entity' : 'Bad Request' }} })`;
    return { errorFormat: constantOf(isQuiet) ? quiet : code`(${isQuiet}) ? ${quiet} : ${nest}`, statusCode };
  }
  const exception = exceptionOf(factory);
  if (!exception) {
    throw new Unportable(
      'its exceptionFactory is not typed to return one class of HttpException. Make it return one, and not throw it',
    );
  }
  const { name, status } = exception;
  warn(
    'Its exceptionFactory now gets our codes, such as NotNull, as the keys of constraints. It gets our messages, and no target or contexts.',
  );
  const isKept = status !== undefined && status >= 400 && status < 500;
  if (!isKept) {
    warn(
      `Errors keep the body of your ${name}, but not its status: they now have ${statusCode?.getText() ?? 400}. Set the module's statusCode if that is wrong. ${NEW_CLASS}`,
    );
  } else if (name !== 'BadRequestException') {
    warn(`Errors keep the body and the status of your ${name}. ${NEW_CLASS}`);
  }
  return {
    errorFormat: code`${{ name: 'fromExceptionFactory', module: BRIDGE }}(${factoryFor(factory, pipe, file)})`,
    statusCode: isKept ? status !== 400 && String(status) : statusCode,
  };
}

/** For `forRoot`, or for a subclass of our pipe, in this file. Throws `Unportable`. */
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
