import { type ClassTransformOptions, Expose, plainToInstance } from 'class-transformer';
import { defineFactory } from '../constraints/kit/define-built-in.js';
import { after } from '../declaration/eventually.js';
import type { Group } from '../declaration/model/groups.js';
import { demand } from '../declaration/problems.js';
import { Convert } from '../declaration/record/binding-decorators.js';
import { decorate, type Entry, type ForeignDecorator, takeEntries } from './entries.js';
import { runEntries, type Skips } from './run-entries.js';

/** Except for `groups`, each means for this field what it means to Nest's `ValidationPipe`. */
export interface FromClassValidatorOptions {
  /** The groups that the whole rule belongs to. Those of the decorators inside it are not looked at. */
  groups?: readonly Group[];
  skipMissingProperties?: boolean;
  skipNullProperties?: boolean;
  skipUndefinedProperties?: boolean;
  /** Runs the `@Type` and `@Transform` among the decorators as `@Convert` would: never on null or absent, and on this field alone. */
  transform?: boolean;
  transformOptions?: ClassTransformOptions;
}

const NAME = 'FromClassValidator';

const rule = defineFactory<(entries: readonly Entry[], skips: Skips, options: object) => PropertyDecorator>({
  name: NAME,
  message: 'is not valid',
  arity: 2,
  prepare(target, [entries, skips]: [readonly Entry[], Skips]) {
    demand(
      target.type.kind !== 'any' || entries.every(({ type }) => type !== 'nestedValidation'),
      'does not run @ValidateNested. Give the nested class to @Valid.',
    );
    const subject = `${entries[0]?.propertyName} `;
    return {
      asksAboutNull: true,
      ask: (value, context) =>
        after(runEntries(entries, value, skips, context), (broken) => {
          for (const { constraint, sentence } of broken) {
            // Our messages leave the field's name to the error format.
            const message = sentence.startsWith(subject) ? sentence.slice(subject.length) : sentence;
            context.addViolation({ message, params: { constraint, sentence } });
          }
          return broken.length === 0;
        }),
    };
  },
});

/** It transforms a class that has only this field, so that no other field's transform runs. */
function converter(
  decorators: readonly ForeignDecorator[],
  target: object,
  key: string,
  options: ClassTransformOptions | undefined,
): (raw: unknown) => unknown {
  class Holder {}
  Reflect.defineMetadata('design:type', Reflect.getMetadata('design:type', target, key), Holder.prototype, key);
  decorate([Expose(), ...decorators], Holder.prototype, key);
  return (raw) => Reflect.get(plainToInstance(Holder, { [key]: raw }, options), key) as unknown;
}

/**
 * Runs decorators of class-validator, or your own that are built on it, as one rule of yours on a field. It may be async,
 * is asked about null and absent, sees the owner, and reports in the decorators' own words. A validator class with
 * dependencies is injected. The decorators' metadata for Swagger and class-transformer is kept on the field.
 */
export function FromClassValidator(...decorators: ForeignDecorator[]): PropertyDecorator;
/** The same, with options after the decorators. */
export function FromClassValidator(
  ...args: [...decorators: ForeignDecorator[], options: FromClassValidatorOptions]
): PropertyDecorator;
export function FromClassValidator(...args: unknown[]): PropertyDecorator {
  const hasOptions = typeof args.at(-1) === 'object';
  const decorators = (hasOptions ? args.slice(0, -1) : args) as ForeignDecorator[];
  const { groups, transform, transformOptions, ...skips } = (
    hasOptions ? args.at(-1) : {}
  ) as FromClassValidatorOptions;
  demand(
    decorators.length > 0 && decorators.every((each) => typeof each === 'function'),
    `@${NAME} takes decorators of class-validator, each one called, as in @${NAME}(IsHexColor()).`,
  );
  const stray = Object.keys(skips).find((name) => !/^skip(?:Missing|Null|Undefined)Properties$/.test(name));
  demand(stray === undefined, `@${NAME} has no option '${stray}'.`);

  return (target: object, key: string | symbol, place?: unknown) => {
    demand(typeof key === 'string' && typeof place !== 'number', `@${NAME} goes on a field with a plain name.`);
    const entries = takeEntries(decorators, target, key);
    demand(
      entries.length > 0 || transform,
      `${target.constructor.name}.${key}: @${NAME} was given no rule of class-validator. ` +
        'Call each decorator, or add { transform: true } for those of class-transformer.',
    );
    if (entries.length > 0) rule(entries, skips, groups ? { groups } : {})(target, key);
    if (transform) (Convert(converter(decorators, target, key, transformOptions)) as PropertyDecorator)(target, key);
  };
}
