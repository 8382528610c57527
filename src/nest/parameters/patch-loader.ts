// The stored row of a parameter with `@PatchOf`.
import { NotFoundException } from '@nestjs/common';
import { type Class, nameOf } from '../../declaration/class.js';
import { after, type Eventually } from '../../declaration/eventually.js';
import type { InputModel } from '../../declaration/model/value-model.js';
import { demand, Problems } from '../../declaration/problems.js';
import { settingInForce } from '../../declaration/record/precedence.js';
import { demandPartialClass } from '../../engine/partial/root-part.js';
import type { PatchContext, PatchLoader } from '../decorators/patch-of.decorator.js';
import type { ParameterDeclaration } from './parameter-declaration.js';

/** The loader class of a parameter, if it has one. Throws a `DeclarationError` where that could not run. */
export function readLoader(
  { declared, transport, kind, place }: ParameterDeclaration,
  input: InputModel,
): Class | undefined {
  const problems = new Problems();
  const found = problems.attempt(place, () => {
    const setting = settingInForce(declared, 'PatchOf');
    if (!setting) return undefined;
    const [loader] = setting.args;
    demand(
      typeof loader === 'function' && loader.prototype,
      '@PatchOf takes a class. An undefined one usually comes from an import cycle.',
    );
    demand(
      transport === 'http' && kind === 'body',
      '@PatchOf goes on the body of an HTTP route. Elsewhere, load the row and call validate() with the option base.',
    );
    demandPartialClass(input, '@PatchOf');
    return loader as Class;
  });
  problems.throwIfAny();
  return found;
}

/** `instance` is that of `loaderClass`, or a promise of it. */
export function loadRow(loaderClass: Class, instance: unknown, context: PatchContext): Eventually<object> {
  const name = nameOf(loaderClass);
  return after(instance as Eventually<PatchLoader | undefined>, (loader) => {
    demand(typeof loader?.load === 'function', `The instance of ${name} has no load method. Implement PatchLoader.`);
    return after(loader.load(context) as Eventually<unknown>, (row) => {
      if (row === null || row === undefined) throw new NotFoundException();
      demand(
        typeof row === 'object' && !Array.isArray(row),
        `${name}.load must return one row as an object, or null if there is none.`,
      );
      return row;
    });
  });
}
