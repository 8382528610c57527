import { type Class, lineageOf, nameOf } from '../../declaration/class.js';
import type { Problems } from '../../declaration/problems.js';
import { type Declared, ownRecord } from '../../declaration/record/recorded.js';
import type { ParameterSource } from '../request/parameter.js';
import { validatedGroups } from '../validated.decorator.js';
import { type Argument, argumentsOf, transportOf } from './nest-internals.js';

export function placeOf(target: Class, method: string | symbol, index: number): string {
  return `${nameOf(target)}.${String(method)}(parameter ${index + 1})`;
}

/** An override has its parents' constraints plus its own, as long as the parameter is still the same one. */
function declaredOn(target: Class, method: string, { index, kind, data }: Argument): Declared[] {
  return lineageOf(target)
    .toReversed()
    .flatMap((link) => {
      const declared = ownRecord(link)?.parameters.get(method)?.get(index);
      const there = declared && argumentsOf(link, method).find((argument) => argument.index === index);
      return declared && (!there || (there.kind === kind && there.data === data)) ? declared : [];
    });
}

export function parameterSources(target: Class, method: string): ParameterSource[] {
  const transport = transportOf(target, method);
  return argumentsOf(target, method).map((argument) => ({
    ...argument,
    ...validatedGroups(target, method, argument.index),
    place: placeOf(target, method, argument.index),
    transport,
    declared: declaredOn(target, method, argument),
  }));
}

/** Constraints on a parameter that Nest does not fill, such as one of a service's method, would never run. */
export function checkParametersAreFilled(target: Class, problems: Problems): void {
  for (const record of lineageOf(target).flatMap((link) => ownRecord(link) ?? [])) {
    problems.addAll(record.problems);
    for (const [method, parameters] of record.parameters) {
      const filled = new Set(argumentsOf(target, method as string).map(({ index }) => index));
      for (const index of [...parameters.keys()].filter((each) => !filled.has(each))) {
        problems.add(
          placeOf(target, method, index),
          "its constraints would never run, as it is not a handler's parameter. Add @Body(), @Query() or the like, or call parse() in the method.",
        );
      }
    }
  }
}
