// Constraints on a controller or a provider, in a place where nothing would ever run them.
import { type Class, nameOf } from '../../declaration/class.js';
import { Problems } from '../../declaration/problems.js';
import { declaringClasses } from '../../declaration/record/declaring-classes.js';
import { decoratorName } from '../../declaration/record/decorator.js';
import { ownRecord, type Recorded } from '../../declaration/record/recorded.js';
import { OTHER } from '../transports/transports.js';
import { argumentsOf, isController, transportOf } from '../wiring/handler-metadata.js';
import { placeOf } from '../wiring/parameter-sources.js';
import { StartUpReport } from './start-up-report.js';

function checkParametersAreFilled(target: Class, { parameters }: Recorded, problems: Problems): void {
  for (const [method, declared] of parameters) {
    const filled = new Set(argumentsOf(target, method as string).map(({ index }) => index));
    for (const index of [...declared.keys()].filter((each) => !filled.has(each))) {
      problems.add(
        placeOf(target, method, index),
        "its constraints would never run, as it is not a handler's parameter. Add @Body(), @Query() or the like, or call parse() in the method.",
      );
    }
  }
}

function checkHandlerClass(target: Class, { declared, members }: Recorded, report: StartUpReport): void {
  const name = nameOf(target);
  for (const entry of declared) {
    report.problems.add(
      name,
      `@${decoratorName(entry)} would never run on a class with handlers. Move it to the DTO that a handler takes.`,
    );
  }
  for (const [key, member] of members) {
    const decorators = member.declared.map((entry) => `@${decoratorName(entry)}`).join(', ');
    if (isHandler(target, key)) {
      report.problems.add(
        `${name}.${key}`,
        `${decorators} would never run on a handler. Move it to a parameter, or to a field of a DTO.`,
      );
    } else {
      report.warn(
        `${name}.${key}: no request runs ${decorators} on a member of a class with handlers. Move it to a DTO.`,
      );
    }
  }
}

export function isHandler(target: Class, method: string): boolean {
  return transportOf(target, method) !== OTHER || argumentsOf(target, method).length > 0;
}

/** A provider without handlers may be a DTO itself, as one for the app's configuration is. */
export function checkNoRuleIsIdle(target: Class, hasHandlers: boolean, report: StartUpReport): void {
  for (const record of new Set(declaringClasses(target).flatMap((link) => ownRecord(link) ?? []))) {
    report.problems.addAll(record.problems);
    checkParametersAreFilled(target, record, report.problems);
    if (hasHandlers || isController(target)) checkHandlerClass(target, record, report);
  }
}
