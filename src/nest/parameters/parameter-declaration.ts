import { type Class, nameOf } from '../../declaration/class.js';
import { declaredOnParameter } from '../../declaration/record/declaring-classes.js';
import type { Declared } from '../../declaration/record/recorded.js';
import { validatedGroups } from '../decorators/validated.decorator.js';
import { type Argument, argumentsOf } from '../metadata/handler-metadata.js';
import type { Transport } from '../transports/transport.js';
import type { ParameterSource } from './parameter.js';

export function placeOf(target: Class, method: string | symbol, index: number): string {
  return `${nameOf(target)}.${String(method)}(parameter ${index + 1})`;
}

/** An override has its parents' constraints plus its own, as long as the parameter is still the same one. */
function declaredOn(target: Class, method: string, { index, kind, data }: Argument): Declared[] {
  return declaredOnParameter(target, method, index, (link) => {
    const there = argumentsOf(link, method).find((argument) => argument.index === index);
    return !there || (there.kind === kind && there.data === data);
  });
}

export function parameterSource(
  target: Class,
  method: string,
  transport: Transport,
  argument: Argument,
): ParameterSource {
  return {
    ...argument,
    ...validatedGroups(target, method, argument.index),
    place: placeOf(target, method, argument.index),
    transport: transport.name,
    declared: declaredOn(target, method, argument),
  };
}
