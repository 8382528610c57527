import { type Class, lineageOf, nameOf } from '../../declaration/class.js';
import { classValidatorProblems } from '../../declaration/foreign/foreign-rules.js';
import { variantsOf } from '../../declaration/model/kinds.js';
import type { InputModel, UnionType } from '../../declaration/model/value-model.js';
import { classesIn, unionsIn } from '../../declaration/model/walk.js';
import { sampleIfConstructible } from '../../declaration/read/construction.js';
import { boundClasses, reachableClasses, readableFields } from '../../declaration/read/reachable.js';
import { inheritedRecord, isDto, ownRecord } from '../../declaration/record/recorded.js';
import type { ParameterDeclaration } from '../parameters/parameter-declaration.js';
import { isSchemaPipe, mayCheckAnything } from '../parameters/pipe-kinds.js';

/** Whether it is a DTO of a schema library, such as nestjs-zod, which that library's pipe checks. */
export function carriesSchema(emitted: unknown): boolean {
  const { schema } = Object(emitted) as { schema?: unknown };
  return [emitted, schema].some((each) => '~standard' in Object(each) || 'safeParse' in Object(each));
}

export function uncheckedParameterWarning({ place, emitted }: ParameterDeclaration, hasEmittedTypes: boolean): string {
  if (!hasEmittedTypes) {
    return `${place}: nothing checks it, as no types were emitted for its handler. Compile with emitDecoratorMetadata, which tsx and esbuild do not support, or add @Valid(() => type).`;
  }
  const name = typeof emitted === 'function' ? emitted.name : 'Object';
  if (typeof emitted === 'function' && classValidatorProblems(emitted as Class).length > 0) {
    return `${place}: ${name} has the rules of class-validator, which this module does not run. Import its decorators from nestjs-constraints, or pass your ValidationPipe as ValidationModule.forRoot({ fallback }).`;
  }
  const isClass = name !== 'Object' && name !== 'Array';
  return (
    `${place}: nothing checks it, as ${isClass ? `${name} has no rules. Decorate its fields` : 'its type is not known at run time. Declare a DTO class (not with import type) or add @Valid(() => type)'}` +
    ', or add @Valid(() => Object) if any value will do.'
  );
}

/** For a parameter that is left to its schema. The rules of a DTO of ours give way only to a pipe that is known to run one. */
export function idleSchemaWarnings({ place, emitted }: ParameterDeclaration, pipes: readonly unknown[]): string[] {
  if (pipes.some(isDto(emitted) ? isSchemaPipe : mayCheckAnything)) return [];
  const other = isDto(emitted) ? `, or add @Valid() to run the rules of ${nameOf(emitted)}` : '';
  return [
    `${place}: nothing checks it, as it is left to its schema and no pipe runs that. Register Nest's StandardSchemaValidationPipe${other}.`,
  ];
}

export function unknownDecoratorWarnings({ place, kind, transport, emitted }: ParameterDeclaration): string[] {
  if (kind !== 'unknown' || transport === 'other' || !isDto(emitted)) return [];
  return [
    `${place}: nothing checks it, as nestjs-constraints does not know its decorator. Add @Valid() to run the rules of ${nameOf(emitted)}.`,
  ];
}

function tagsOf(target: Class, unions: readonly UnionType[]): string[] {
  return unions.filter((union) => variantsOf(union).includes(target)).map(({ tag }) => tag);
}

/** The class in whose source the field stands: the last that has it among the parents and the sources of mapped types. */
function originOf(target: Class, key: string): Class {
  const [, parent] = lineageOf(target);
  const origin = (ownRecord(target)?.sources ?? (parent ? [parent] : [])).find((each) =>
    Object.hasOwn(sampleIfConstructible(each), key),
  );
  return origin ? originOf(origin, key) : target;
}

/** A field shows without a decorator only if it has a default, or if the target is ES2022 or later. */
export function undecoratedFieldWarnings(parameters: readonly InputModel[]): string[] {
  const classes = reachableClasses(parameters.flatMap(classesIn));
  const unions = [...parameters, ...classes.flatMap(readableFields)].flatMap(unionsIn);
  const bound = boundClasses(parameters);
  return bound.flatMap((target) => {
    const known = new Set([...inheritedRecord(target).members.keys(), ...tagsOf(target, unions)]);
    const sample = sampleIfConstructible(target);
    return Object.keys(sample)
      .filter((key) => !known.has(key) && typeof sample[key] !== 'function')
      .map(
        (key) =>
          `${nameOf(originOf(target, key))}.${key}: it has no decorator, so it is stripped from every request. ` +
          'Add a constraint or @Valid() to bind it. If clients must not set it, add @Unbound().',
      );
  });
}

/** What was found suspect when these parameters and their classes were read. */
export function declarationWarnings(parameters: readonly InputModel[]): string[] {
  const fields = reachableClasses(parameters.flatMap(classesIn)).flatMap(readableFields);
  return [...parameters, ...fields].flatMap(({ warnings }) => warnings);
}
