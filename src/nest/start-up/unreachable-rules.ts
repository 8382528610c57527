// Constraints on a controller or a provider, in a place where nothing would ever run them.
import { type Class, nameOf } from '../../declaration/class.js';
import { Problems } from '../../declaration/problems.js';
import { declaringClasses, methodOf } from '../../declaration/record/declaring-classes.js';
import { decoratorName } from '../../declaration/record/decorator.js';
import { ownRecord, type Recorded } from '../../declaration/record/recorded.js';
import { recordedReturns } from '../decorators/returns.decorator.js';
import { isValidated } from '../decorators/validated.decorator.js';
import { parameterMetadataOf, isController, isHandler, membersOf } from '../metadata/handler-metadata.js';
import { placeOf } from '../parameters/parameter-declaration.js';
import { StartUpReport } from './start-up-report.js';

function checkParametersAreFilled(
  target: Class,
  { parameters }: Recorded,
  isChecked: (method: string) => boolean,
  fix: string,
  problems: Problems,
): void {
  for (const [method, declared] of parameters) {
    if (typeof method === 'string' && isChecked(method)) continue;
    const filled = new Set(parameterMetadataOf(target, method as string).map(({ index }) => index));
    for (const index of [...declared.keys()].filter((each) => !filled.has(each)))
      problems.add(
        placeOf(target, method, index),
        `its constraints would never run, as it is not a handler's parameter. ${fix}`,
      );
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

function checkReturnsCanRun(
  target: Class,
  isChecked: (method: string) => boolean,
  fix: string,
  problems: Problems,
): void {
  for (const method of membersOf(target).filter((each) => recordedReturns(target, each).length > 0)) {
    if (!isHandler(target, method) && !isChecked(method))
      problems.add(`${nameOf(target)}.${method}`, `its @Returns would never run, as it is no handler. ${fix}`);
  }
}

/** A provider without handlers may be a DTO itself, as one for the app's configuration is. */
export function checkRulesCanRun(target: Class, hasHandlers: boolean, report: StartUpReport): void {
  const isProvider = !hasHandlers && !isController(target);
  const isChecked = (method: string): boolean =>
    isProvider && methodOf(target, method) !== undefined && isValidated(target, method);
  const onProvider = 'Add @Validated() to the method or to its class.';
  checkReturnsCanRun(
    target,
    isChecked,
    isProvider ? onProvider : 'Move it to a handler, or to a @Validated provider.',
    report.problems,
  );
  for (const record of new Set(declaringClasses(target).flatMap((link) => ownRecord(link) ?? []))) {
    const fix = isProvider ? onProvider : 'Add @Body(), @Query() or the like, or call parse() in the method.';
    report.problems.addAll(record.problems);
    checkParametersAreFilled(target, record, isChecked, fix, report.problems);
    if (!isProvider) checkHandlerClass(target, record, report);
  }
}
