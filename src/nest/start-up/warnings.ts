import { type Class, nameOf, parentOf } from '../../declaration/class.js';
import { classValidatorProblems } from '../../declaration/foreign/foreign-rules.js';
import { variantsOf } from '../../declaration/model/kinds.js';
import type { InputModel, UnionType } from '../../declaration/model/value-model.js';
import { unionsIn } from '../../declaration/model/walk.js';
import { sampleIfConstructible } from '../../declaration/read/construction.js';
import { declaringLineage, isDto, ownRecord } from '../../declaration/record/recorded.js';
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

/** For a parameter that is left to its schema. The rules of a DTO of ours yield only to a pipe that is known to run one. */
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

/** The class whose source declares the field: the last that has it among the parents and the sources of mapped types. */
function originOf(target: Class, key: string): Class {
  const parent = parentOf(target);
  const origin = (ownRecord(target)?.sources ?? (parent ? [parent] : [])).find((each) =>
    Object.hasOwn(sampleIfConstructible(each), key),
  );
  return origin ? originOf(origin, key) : target;
}

/**
 * A field shows without a decorator only if it has a default, or if the target is ES2022 or later. `values` are the
 * parameters and fields whose unions may have one of the classes as a variant.
 */
export function undecoratedFieldWarnings(classes: readonly Class[], values: readonly InputModel[]): string[] {
  let unions: UnionType[] | undefined;
  return classes.flatMap((target) => {
    const records = declaringLineage(target).map(ownRecord);
    const sample = sampleIfConstructible(target);
    return Object.keys(sample)
      .filter((key) => !records.some((record) => record?.members.has(key)) && typeof sample[key] !== 'function')
      .filter((key) => !tagsOf(target, (unions ??= values.flatMap(unionsIn))).includes(key))
      .map(
        (key) =>
          `${nameOf(originOf(target, key))}.${key}: it has no decorator, so it is stripped from every request. ` +
          'Add a constraint or @Valid() to bind it; a list or a union such as `Dto | null` needs @Valid(() => type). If clients must not set it, add @Unbound().',
      );
  });
}
