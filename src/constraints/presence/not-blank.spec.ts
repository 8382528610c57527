import { describe, expect, it } from '@jest/globals';
import { Length, NotBlank, NotEmpty, NotNull } from 'nestjs-constraints/core';
import { dtoWith, messagesFor, problemsOf } from '../../../test/checking.js';

describe('NotBlank', () => {
  const check = messagesFor(String, NotBlank());

  it.each(['a', ' a ', 'é', '\ufeff'])('passes %j', (value) => expect(check(value)).toEqual([]));

  it.each(['', ' \t\r\n', '\u0085\u00a0\u2003\u3000', null, undefined])('refuses %j', (value) => {
    expect(check(value)).toEqual(['must not be blank']);
  });

  it('passes absent and refuses null with ifPresent', () => {
    const ifPresent = messagesFor(String, NotBlank({ ifPresent: true }));
    expect(ifPresent(undefined)).toEqual([]);
    expect(ifPresent(null)).toEqual(['must not be blank']);
  });

  it("ends the field's checks", () => {
    expect(messagesFor(String, [Length({ min: 3 }), NotBlank()])(' ')).toEqual(['must not be blank']);
  });

  it('leaves a wrong type to the type check', () => expect(check(0)).toEqual(['must be a string']));

  it('points to Each on a list', () => {
    expect(problemsOf(dtoWith([String], NotBlank()))).toEqual([expect.stringContaining('wrap it in @Each()')]);
  });

  it.each([NotBlank, NotEmpty, NotNull])('refuses an ifPresent of %p that is no boolean', (constraint) => {
    expect(problemsOf(dtoWith(String, constraint({ ifPresent: 'false' })))).toEqual([
      expect.stringContaining('ifPresent must be true or false.'),
    ]);
  });
});
