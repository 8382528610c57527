import { describe, expect, it } from '@jest/globals';
import { cappedRunner } from './capped.js';

const capped = cappedRunner();

describe('objects nested in one another', () => {
  it('are checked 60 deep with every mix of sequences, providers, alternatives and unions', async () => {
    const outcomes = await capped(async (kit) => {
      const { Assert, AtLeastOneGroupValidated, Default, GroupSequence, Min, nest, tally, unionOf, Valid, Validator } =
        kit;
      const features = [
        () => [GroupSequence([Default, 'a', 'b'])],
        () => [GroupSequence(['a', 'b', Default])],
        () => [GroupSequence(() => [Default, 'a', 'b'])],
        () => [GroupSequence(() => ['b', Default]), AtLeastOneGroupValidated(['never', 'a'])],
        () => [AtLeastOneGroupValidated(['never', 'a', 'b'])],
      ];
      const pairs = features.flatMap((first) => features.map((second) => [first, second]));
      const found = new Set();
      for (const pair of pairs) {
        const classes = [class {}, class {}];
        classes.forEach((target, index) => {
          Valid(() => unionOf('kind', { other: classes[1 - index] }))(target.prototype, 'next');
          for (const groups of [[Default], ['a'], ['b']]) Min(1, { groups })(target.prototype, 'count');
          Min(9, { groups: ['never'] })(target.prototype, 'count');
          Assert(async () => true, { groups: ['b'] })(target.prototype, 'count');
          for (const decorate of pair[index]()) decorate(target);
        });
        const validator = new Validator();
        const chain = (count) => nest(60, (next) => ({ kind: 'other', count: 1, next }), { kind: 'other', count });
        const { value, ...good } = await validator.validateAsync(classes[0], chain(1));
        const bad = await validator.validateAsync(classes[0], chain(0));
        found.add(`${tally(good)}, ${tally(await validator.findViolationsAsync(value))}, ${bad.valid}`);
      }
      return [...found];
    });
    expect(outcomes).toEqual(['valid, valid, false']);
  });

  it('stay within the stack at the greatest maxDepth', async () => {
    const tallies = await capped(
      ({ AtLeastOneGroupValidated, Default, define, GroupSequence, Min, nest, tally, Validator }) => {
        const validator = new Validator({ limits: { maxDepth: 256 } });
        const input = nest(255, (next) => ({ next }), { count: 0 });
        return [
          GroupSequence(['a', Default]),
          GroupSequence(() => [Default, 'a']),
          AtLeastOneGroupValidated(['a']),
        ].map((onClass) => {
          const dto = define((self) => ({ next: [self], count: [Number, Min(1), Min(0, { groups: ['a'] })] }), onClass);
          return tally(validator.validate(dto, input));
        });
      },
    );
    expect(tallies).toEqual(['1 Min', '1 Min', '1 Min']);
  });

  it('are checked when a wide list stands under 60 levels of sequences', async () => {
    const tallies = await capped(
      ({ AtLeastOneGroupValidated, Default, define, GroupSequence, Min, nest, tally, validate }) => {
        const input = nest(60, (next) => ({ next }), { list: Array.from({ length: 10_000 }, () => ({})) });
        return [
          GroupSequence([Default, 'a']),
          GroupSequence(() => ['a', Default]),
          AtLeastOneGroupValidated(['a']),
        ].map((onClass) => {
          const dto = define(
            (self) => ({ next: [self], list: [[self]], count: [Number, Min(1, { groups: ['a'] })] }),
            onClass,
          );
          return tally(validate(dto, input));
        });
      },
    );
    expect(tallies).toEqual(['valid', 'valid', 'valid']);
  });
});

describe('a graph of objects', () => {
  it('is one Depth violation when it has cycles and is bound', async () => {
    const tallies = await capped(({ define, tally, unionOf, validate }) => {
      const dto = define((self) => ({
        left: [self],
        right: [unionOf('kind', { a: self })],
        list: [[self]],
        any: [Object],
      }));
      const node = { kind: 'a' };
      Object.assign(node, { left: node, right: node, list: [node, node], any: node });
      return [tally(validate(dto, node))];
    });
    expect(tallies).toEqual(['1 Depth']);
  });

  it('is not walked by each of its 2^60 paths when it is checked as it stands', async () => {
    const tallies = await capped(({ Default, define, findViolations, GroupSequence, Min, nest, tally }) =>
      [[], [GroupSequence([Default, 'a'])], [GroupSequence(() => [Default, 'a'])]].map((onClass) => {
        const dto = define((self) => ({ left: [self], right: [self], count: [Number, Min(1)] }), ...onClass);
        const diamonds = (levels, count) =>
          nest(levels, (inner) => Object.assign(new dto(), { left: inner, right: inner }), { count });
        return [diamonds(60, 1), diamonds(60, 0), diamonds(70, 1)].map((root) => tally(findViolations(root)));
      }),
    );
    expect(tallies).toEqual(Array(3).fill(['valid', '100 Min, 1 TooManyViolations', '1 Depth']));
  });

  it('is checked when each of its objects refers to all the others', async () => {
    const tallies = await capped(({ Default, define, findViolations, GroupSequence, Min, tally }) =>
      [[], [GroupSequence([Default, 'a'])], [GroupSequence(['a', Default])], [GroupSequence(() => [Default, 'a'])]].map(
        (onClass) => {
          const dto = define((self) => ({ friends: [[self]], count: [Number, Min(1, { groups: ['a'] })] }), ...onClass);
          const people = Array.from({ length: 30 }, () => new dto());
          for (const person of people) person.friends = people;
          return tally(findViolations(people[0]));
        },
      ),
    );
    expect(tallies).toEqual(Array(4).fill('valid'));
  });
});
