import type { Class } from '../../declaration/class.js';
import type { ClassModel } from '../../declaration/model/class-model.js';
import type { InputModel, UnionType } from '../../declaration/model/value-model.js';
import { classesIn, unionsIn } from '../../declaration/model/walk.js';
import { sampleIfConstructible } from '../../declaration/read/construction.js';
import { classValidatorProblems } from '../../declaration/read/foreign-rules.js';
import { reachableModels } from '../../declaration/read/reachable.js';
import type { ParameterSource } from '../request/parameter.js';

export function uncheckedParameterWarning({ place, emitted }: ParameterSource): string {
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

function tagsOf({ target }: ClassModel, unions: readonly UnionType[]): string[] {
  return unions.filter(({ variants }) => [...variants.values()].includes(target)).map(({ tag }) => tag);
}

/** A field shows without a decorator only if it has a default, or if the target is ES2022 or later. */
export function undecoratedFieldWarnings(parameters: readonly InputModel[]): string[] {
  const models = reachableModels(parameters.flatMap(classesIn));
  const unions = [...parameters, ...models.flatMap(({ fields }) => fields)].flatMap(unionsIn);
  return models.flatMap((model) => {
    const known = new Set([...model.fields.map(({ key }) => key), ...tagsOf(model, unions)]);
    const sample = sampleIfConstructible(model.target);
    return Object.keys(sample)
      .filter((key) => !known.has(key) && typeof sample[key] !== 'function')
      .map(
        (key) =>
          `${model.name}.${key}: it has no decorator, so it is stripped from every request. Add a constraint or @Valid() to bind it.`,
      );
  });
}
