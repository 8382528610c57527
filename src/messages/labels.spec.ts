import { describe, expect, it } from '@jest/globals';
import {
  DatesMatch,
  ExactlyOneOf,
  Label,
  NotNull,
  Pattern,
  RequiredIf,
  Valid,
  Validator,
} from 'nestjs-constraints/core';
import { lines, messagesFor } from '../../test/checking.js';

const messages = {
  en: { 'field.checkIn': 'Check-in', 'field.first': 'First name', room: 'Room' },
  de: { 'field.checkIn': 'Anreise', 'field.first': 'Vorname', 'only.german': 'Deutsch' },
};
const validator = new Validator({ messages });

describe('a label that is a bundle key', () => {
  const shown = (label) => messagesFor(String, [Label(label), NotNull({ message: '{label}!' })], { messages });

  it('is shown in the locale of each validation, and else in the default one', () => {
    const check = shown('{field.checkIn}');
    expect(['de', 'de', 'en'].flatMap((locale) => check(null, { locale }))).toEqual([
      'Anreise!',
      'Anreise!',
      'Check-in!',
    ]);
    expect(shown('{room}')(null, { locale: 'de' })).toEqual(['Room!']);
  });

  it.each(['{only.german}', '{nowhere}', 'The {room}'])('stays text as %s', (label) => {
    expect(shown(label)(null, { locale: 'de' })).toEqual([`${label}!`]);
  });

  it("is translated in another field's message and params", () => {
    @DatesMatch('checkIn', 'checkOut')
    class Stay {
      @Label('{field.checkIn}') checkIn?: Date;
      @Valid() checkOut?: Date;
    }
    const input = { checkIn: '2030-06-15', checkOut: '2030-06-14' };
    expect(validator.validate(Stay, input, { locale: 'de' }).violations).toMatchObject([
      { message: 'must be after Anreise', params: { start: 'Anreise', end: 'checkOut' } },
    ]);
    expect(lines(validator.validate(Stay, input))).toEqual(['checkOut: must be after Check-in']);
  });

  it('is translated in a list of fields', () => {
    @ExactlyOneOf(['id', ['first', 'last']])
    class Guest {
      @Label('{room}') id?: string;
      @Label('{field.first}') first?: string;
      @Valid() last?: string;
    }
    expect(validator.validate(Guest, {}, { locale: 'de' }).violations[0].message).toContain('[Room, Vorname + last]');
  });

  it('leaves other parameters that look like a key', () => {
    class Guest {
      @Label('{field.first}') first?: string;
      @RequiredIf('first', '{room}') last?: string;
      @Pattern(/{room}/) code?: string;
    }
    expect(lines(validator.validate(Guest, { first: '{room}', code: 'a' }))).toEqual([
      'last: must not be null when First name is {room}',
      'code: must match "{room}"',
    ]);
  });
});
