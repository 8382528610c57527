// Constraints on a controller or a provider, in a place where nothing would ever run them.
import { type Class, nameOf } from '../../declaration/class.js';
import { Problems } from '../../declaration/problems.js';
import { declaringClasses, methodOf } from '../../declaration/record/declaring-classes.js';
import { decoratorName } from '../../declaration/record/decorator.js';
import { isDto, ownRecord, type Recorded } from '../../declaration/record/recorded.js';
import { recordedReturns } from '../decorators/returns.decorator.js';
import { isValidated, validatedMembers } from '../decorators/validated.decorator.js';
import {
  emittedTypesOf,
  parameterMetadataOf,
  hasHandlers,
  isController,
  isHandler,
  membersOf,
} from '../metadata/handler-metadata.js';
import { placeOf } from '../parameters/parameter-declaration.js';
import { StartUpReport } from './start-up-report.js';

const ONLY_METHODS =
  'Only an instance method with a plain name is checked: not a static one, a setter, or one that a decorator has made a getter. Move the code to such a method.';

function checkParametersAreFilled(
  target: Class,
  parameters: Iterable<readonly [string | symbol, ReadonlyMap<number, unknown>]>,
  isChecked: (method: string) => boolean,
  fix: string,
  problems: Problems,
): void {
  for (const [method, declared] of parameters) {
    if (typeof method === 'string' && isChecked(method)) continue;
    const isMethod = typeof method === 'string' && methodOf(target, method) !== undefined;
    const filled = new Set(parameterMetadataOf(target, method as string).map(({ index }) => index));
    for (const index of [...declared.keys()].filter((each) => !filled.has(each)))
      problems.add(
        placeOf(target, method, index),
        isMethod
          ? `its constraints would never run, as it is not a handler's parameter. ${fix}`
          : `its constraints would never run. ${ONLY_METHODS}`,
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

/** The decorated parameters of the methods that a mixin has copied from classes other than the parents. */
function copiedParameters(target: Class): Recorded['parameters'] {
  const parents = declaringClasses(target);
  return new Map(
    membersOf(target).flatMap((method) =>
      declaringClasses(target, method).flatMap((link) => {
        const declared = parents.includes(link) ? undefined : ownRecord(link)?.parameters.get(method);
        return declared ? [[method, declared] as const] : [];
      }),
    ),
  );
}

/** A provider without handlers may be a DTO itself, as one for the app's configuration is. */
export function checkRulesCanRun(target: Class, isHandlerClass: boolean, report: StartUpReport): void {
  const { problems } = report;
  const isProvider = !isHandlerClass && !isController(target);
  const isChecked = (method: string): boolean =>
    isProvider && methodOf(target, method) !== undefined && isValidated(target, method);
  const onProvider = 'Add @Validated() to the method or to its class.';
  checkReturnsCanRun(
    target,
    isChecked,
    isProvider ? onProvider : 'Move it to a handler, or to a @Validated provider.',
    problems,
  );
  const records = new Set(declaringClasses(target).flatMap((link) => ownRecord(link) ?? []));
  const fix = isProvider ? onProvider : 'Add @Body(), @Query() or the like, or call parse() in the method.';
  for (const record of records) {
    problems.addAll(record.problems);
    checkParametersAreFilled(target, record.parameters, isChecked, fix, problems);
    if (!isProvider) checkHandlerClass(target, record, report);
  }
  if (!isProvider) return;
  checkParametersAreFilled(target, copiedParameters(target), isChecked, fix, problems);
  for (const member of new Set([...validatedMembers(target), ...membersTakingDtos(target)])) {
    const isReported = [...records].some(({ parameters }) => parameters.has(member));
    if (!isReported && !(typeof member === 'string' && isChecked(member)))
      problems.add(`${nameOf(target)}.${String(member)}`, `@Validated would never check it. ${ONLY_METHODS}`);
  }
}

/** The members of a `@Validated` class that were written with a DTO for a parameter. */
function membersTakingDtos(target: Class): string[] {
  if (!isValidated(target)) return [];
  return membersOf(target).filter((name) => isValidated(target, name) && emittedTypesOf(target, name)?.some(isDto));
}

/** `checkRulesCanRun` for a provider that start-up could not see, such as a lazy module's. It throws a `DeclarationError`. */
export function checkLateProvider(target: Class): void {
  if (hasHandlers(target)) return;
  const report = new StartUpReport(false);
  checkRulesCanRun(target, false, report);
  report.publish();
}

/**
 * For a method that another library calls through Nest with no parameter decorators, as `@RabbitSubscribe()` allows.
 * Nest then runs no pipe, and only the library knows which argument is the message.
 */
export function unfilledDtoWarnings(target: Class, method: string): string[] {
  const isService = !hasHandlers(target);
  if (isService && isValidated(target, method)) return [];
  const fix = `Add the library's decorator for the payload to the parameter${isService ? ', or @Validated() to the class' : ''}.`;
  return (emittedTypesOf(target, method) ?? []).flatMap((type, index) =>
    isDto(type)
      ? `${placeOf(target, method, index)}: nothing checks ${nameOf(type)}, as Nest runs no pipe on a handler without parameter decorators. ${fix}`
      : [],
  );
}
