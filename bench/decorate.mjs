// Applies decorators as TypeScript would, so that the benchmarks need no compiler.

/** `fields` maps each key to its decorators, in the order in which they would be written. */
export function decorate(target, fields, ...classDecorators) {
  for (const [key, decorators] of Object.entries(fields)) {
    for (const decorator of decorators.toReversed()) decorator(target.prototype, key);
  }
  for (const decorator of classDecorators.toReversed()) decorator(target);
  return target;
}

/** Makes a method a route that takes a body of this type. */
export function bodyRoute({ Body, Post }, controller, method, type) {
  const { prototype } = controller;
  Reflect.defineMetadata('design:paramtypes', [type], prototype, method);
  Body()(prototype, method, 0);
  Post(method)(prototype, method, Object.getOwnPropertyDescriptor(prototype, method));
}
