// The package `@jest/globals` has only types: the runner must supply its values, and jest-light-runner does not.
const GLOBALS = new URL('jest-globals.mjs', import.meta.url).href;

export function resolve(specifier, context, next) {
  return next(specifier === '@jest/globals' ? GLOBALS : specifier, context);
}
