// What we know of the pipes that an app may have. Each is given as a class or as an instance.
import { type ArgumentMetadata, ParseArrayPipe, ValidationPipe } from '@nestjs/common';
import * as nestCommon from '@nestjs/common';

/** Under this key our own pipe says how it works next to the module, in every copy of the package. */
export const OUR_PIPE: unique symbol = Symbol.for('nestjs-constraints.pipe');

export interface OurPipe {
  readonly options: object;
  /** `transform`, with what a pipe cannot determine: whether the request's body is a form. */
  transform(value: unknown, metadata: ArgumentMetadata, isFormBody: boolean): unknown;
}

function instanceOrPrototype(pipe: unknown): unknown {
  return typeof pipe === 'function' ? pipe.prototype : pipe;
}

export function isValidationPipe(pipe: unknown): boolean {
  return pipe === ValidationPipe || instanceOrPrototype(pipe) instanceof ValidationPipe;
}

/** Whether it is the pipe of Nest 12 that runs the schema of `@Body({ schema })`, or a subclass. */
export function isSchemaPipe(pipe: unknown): boolean {
  const schemaPipe: unknown = Reflect.get(nestCommon, 'StandardSchemaValidationPipe');
  return typeof schemaPipe === 'function' && (pipe === schemaPipe || instanceOrPrototype(pipe) instanceof schemaPipe);
}

/** Whether it copies all that the client sent onto an instance, with class-transformer. */
export function copiesOntoInstance(pipe: unknown): boolean {
  return isValidationPipe(pipe) || pipe instanceof ParseArrayPipe;
}

/** Whether it could check a value that has no class, as one that holds a schema does. Nest's and ours cannot. */
export function mayCheckAnything(pipe: unknown): boolean {
  return !isValidationPipe(pipe) && !(OUR_PIPE in Object(instanceOrPrototype(pipe)));
}

/** Nothing for another pipe, or for a subclass of ours with a `transform` of its own. */
export function asOurPipe(pipe: unknown): OurPipe | undefined {
  return (pipe as { [OUR_PIPE]?: OurPipe } | undefined)?.[OUR_PIPE];
}

/** Whether it is a pipe of ours with no options but the module's. */
export function duplicatesModulePipe(pipe: unknown, moduleOptions: object): boolean {
  const options = asOurPipe(pipe)?.options;
  return options !== undefined && (options === moduleOptions || Object.keys(options).length === 0);
}
