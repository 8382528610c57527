import { describe, expect, it } from '@jest/globals';
import { Default, NotNull, Valid, validate, Validator, ValueOfEnum } from 'nestjs-constraints/core';
import { dtoWith, report } from '../../../test/checking.js';

const paths = (type, input, groups) => validate(type, input, { groups }).violations.map(({ path }) => path);

class Create {}
class Import extends Create {}
const AUDIT = Symbol('audit');

class Dto {
  @NotNull() always!: string;
  @NotNull({ groups: [Create] }) created?: string;
  @NotNull({ groups: [Import] }) imported?: string;
  @NotNull({ groups: ['update', AUDIT] }) either?: string;
}

describe('groups', () => {
  it.each([
    [undefined, ['always']],
    [[], ['always']],
    [[Default, 'Default', 'unknown', Symbol('audit')], ['always']],
    [['update'], ['always', 'either']],
    [
      [AUDIT, 'update', 'update'],
      ['always', 'either'],
    ],
    [[Create], ['always', 'created']],
    [[Import], ['always', 'created', 'imported']],
  ])('add %p to Default, which always runs', (groups, expected) => {
    expect(paths(Dto, {}, groups)).toEqual(expected);
  });

  it('reach nested objects', () => {
    expect(paths(dtoWith([Dto]), { value: [{ always: '' }] }, [Create])).toEqual(['value[0].created']);
  });

  it('are switched on by @Valid inside that value alone', () => {
    class Outer {
      @Valid(() => Dto, { groups: [Create] }) fresh?: Dto;
      @Valid() old?: Dto;
      @NotNull({ groups: [Create] }) own?: string;
    }
    expect(paths(Outer, { fresh: { always: '' }, old: { always: '' } }, [])).toEqual(['fresh.created']);
  });

  it('leave the type check on for a field whose rules are off', () => {
    expect(report(Dto, { always: '', created: 1 })).toEqual(['created: must be a string']);
  });

  it('let any value of the base type through an enum rule that is off', () => {
    const dto = dtoWith(String, ValueOfEnum(['A'], { groups: ['strict'] }));
    expect(paths(dto, { value: 'other' }, [])).toEqual([]);
    expect(paths(dto, { value: 'other' }, ['strict'])).toEqual(['value']);
  });

  it('reach a rule that only a nested subclass has', () => {
    class Special extends Dto {
      @NotNull({ groups: ['special'] }) extra?: string;
    }
    const holder = Object.assign(new (dtoWith([Dto]))(), { value: [new Dto(), new Special()] });
    const validator = new Validator();
    const found = () => validator.findViolations(holder, { groups: ['special'] }).map(({ path }) => path);
    const expected = ['value[0].always', 'value[1].always', 'value[1].extra'];
    expect([found(), found()]).toEqual([expected, expected]);
  });
});
