// Short ways for a test to put constraints on one field and see what comes of a value.
import { DeclarationError, Valid, validate, Validator } from 'nestjs-constraints/core';
import { modelOf } from '../src/declaration/read/read-class.js';

/** A class whose field `value` has this type and these decorators, as if written in this order. */
export function dtoWith(type, ...decorators) {
  class Subject {}
  for (const decorate of [...decorators, Valid(() => type)].toReversed()) decorate(Subject.prototype, 'value');
  return Subject;
}

/**
 * A function from a value to the messages that it earns. `settings` are a `Validator`'s. It has a bundle, as an app's
 * bundle makes start-up check the messages of every rule.
 */
export function messagesFor(type, decorators, settings = {}) {
  const dto = dtoWith(type, ...[decorators].flat());
  const validator = new Validator({ messages: { en: {} }, ...settings });
  return (value, options?) => validator.validate(dto, { value }, options).violations.map(({ message }) => message);
}

/** Each violation as `path: message`. */
export function lines({ violations }) {
  return violations.map(({ path, message }) => `${path}: ${message}`);
}

/** Validates, and gives each violation as `path: message`. */
export function report(type, input, options?) {
  return lines(validate(type, input, options));
}

/** The problems of a class that cannot run. */
export function problemsOf(type) {
  try {
    validate(type, {});
  } catch (error) {
    if (error instanceof DeclarationError) return error.problems;
    throw error;
  }
  return [];
}

/** What an app would be warned of for the fields of this class. */
export function warningsOf(target) {
  return modelOf(target).fields.flatMap(({ warnings }) => warnings);
}
