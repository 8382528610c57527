import { describe, expect, it } from 'vitest';
import { Email, Label, Null, Size } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../test/checking.js';

const worded = (message, value = 'abc') =>
  messagesFor(String, [Label('Name'), Size({ min: 1, max: 2, message })])(value)[0];

describe('a template', () => {
  it('names its parameters, the label and the value', () => {
    expect(worded('{label}: {value} is not {min} to {max}')).toBe('Name: abc is not 1 to 2');
  });

  it.each([
    ['{{min}}', '{min}'],
    ['{{min}', '{min}'],
    ['{{{min}}}', '{1}'],
    ['{} { min } {1} }', '{} { min } {1} }'],
  ])('reads %s as %s', (template, text) => {
    expect(worded(template)).toBe(text);
  });

  it('is read once, and what goes in stays text', () => {
    expect(worded('{value}', '{max} {{ $& ${1}')).toBe('{max} {{ $& ${1}');
  });

  it('repeats each value anew, and at most 100 characters of it', () => {
    const messages = messagesFor(String, Email({ message: '{value}' }));
    expect([...messages('a'), ...messages('b'.repeat(500))]).toEqual(['a', 'b'.repeat(100)]);
  });

  it("calls no toString of a client's object", () => {
    expect(messagesFor(Object, Null({ message: '{value}' }))([1, { toString: 1 }, []])).toEqual(['1, {…}, […]']);
  });

  it('may give way to a function of the violation, whose result is text', () => {
    expect(worded(({ path, params, value, message }) => `{min} ${path} ${params.max} ${value}: ${message}`)).toBe(
      '{min} value 2 abc: size must be between 1 and 2',
    );
  });

  it('is a DeclarationError with an unknown parameter of a built-in', () => {
    expect(problemsOf(dtoWith(String, Email({ message: 'not {mni}' })))).toEqual([
      "Subject.value: @Email has no parameter {mni} for its message in 'en'. Use label, value, or write {{ for a brace.",
    ]);
  });
});
