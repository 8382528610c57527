// run.mjs starts this one with the `browser` condition, which gives it the interpreter.
export * from './nestjs-constraints.mjs';
