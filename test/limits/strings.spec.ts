import { describe, expect, it } from '@jest/globals';
import { cappedRunner } from './capped.js';

const capped = cappedRunner();

describe('strings of a million characters', () => {
  it('get an answer from every built-in that takes a string, and a short one', async () => {
    const outcome = await capped((kit) => {
      const { define, validate } = kit;
      const argumentsOf = {
        Size: [[{ max: 5 }], [{ min: 2_000_000 }]],
        Length: [[{ max: 999_999 }]],
        Min: [[1]],
        Max: [[1]],
        Range: [[{ min: 1, max: 2 }]],
        DecimalMin: [['0.01']],
        DecimalMax: [['1e400']],
        MultipleOf: [['0.7']],
        Digits: [[{ integer: 5, fraction: 2 }]],
        DateTimeFormat: [['dd/MM/yyyy'], ['MMMM d, y h:mm a XXX']],
        DateMin: [['2030-06-15']],
        DateMax: [['2030-06-15T09:30Z']],
        DurationMin: [['PT1S']],
        DurationMax: [['P1D']],
        Contains: [['ab'], [['ab', 'éa'], { ignoreCase: true }]],
        Pattern: [[/[a-z]+/]],
        Url: [[], [{ host: 'example.com' }], [{ dottedHost: true }]],
        Base64: [[], [{ urlSafe: true }]],
        ValueOfEnum: [[['A'], { ignoreCase: true }]],
        EnumSubset: [[['A', 'B'], ['A']]],
        EnumNamePattern: [[{ A: 'a' }, /A/]],
      };
      const isConstraint = ([, factory]) => factory[Symbol.for('nestjs-constraints.definition')]?.prepare;
      const others = [
        'AllOf',
        'AnyOf',
        'Not',
        'Each',
        'Keys',
        'Assert',
        'ValidatedBy',
        'Conforms',
        'AssertTrue',
        'AssertFalse',
        'UniqueElements',
        'FileSize',
        'FileType',
      ];
      const classes = Object.entries(kit)
        .filter(isConstraint)
        .filter(([name]) => !others.includes(name))
        .flatMap(([name, factory]) =>
          (argumentsOf[name] ?? [[]]).map((args) => [name, define({ value: [String, factory(...args)] })]),
        );
      for (const type of [Number, Boolean, BigInt, Date]) classes.push([type.name, define({ value: [type] })]);

      const starts = ['', 'a@', 'http://', 'http://a.b/', '2026-02-28T10:00:00.', 'PT', '1e', '0.', 'e30.', '+'];
      const units = ['a', '1', '0', ' ', 'a.', 'a-', '1-', '1:', '[', '=', 'é', '\ud800', '😀'];
      let longest = 0;
      for (const text of starts.flatMap((start) => units.map((unit) => [start, unit]))) {
        for (const end of ['', '\u0000']) {
          const value = text[0] + text[1].repeat(1_000_000 / text[1].length) + end;
          for (const [, dto] of classes) {
            longest = Math.max(longest, JSON.stringify(validate(dto, { value }, { source: 'text' }).violations).length);
          }
        }
      }
      return { names: classes.map(([name]) => name), longest };
    });
    expect(outcome.names).toEqual(expect.arrayContaining(['Email', 'Url', 'IsoDuration', 'Jwt', 'MultipleOf', 'Past']));
    expect(outcome.longest).toBeLessThan(500);
  });
});

describe('an extreme decimal', () => {
  it('is judged without being written out', async () => {
    const verdicts = await capped(({ DecimalMax, define, Digits, Integer, MultipleOf, Positive, validate }) => {
      const rules = [
        DecimalMax('1e400'),
        Positive(),
        Integer(),
        MultipleOf('0.5'),
        Digits({ integer: 5, fraction: 5 }),
      ];
      const values = ['1e999999999', '1e-999999999', `-1e${'9'.repeat(1_000_000)}`, '7'.repeat(1_000_000)];
      return values.map((value) =>
        validate(define({ value: [String, ...rules] }), { value }).violations.map(({ code }) => code),
      );
    });
    expect(verdicts).toEqual([
      ['DecimalMax', 'Digits'],
      ['Integer', 'MultipleOf', 'Digits'],
      ['Positive', 'Digits'],
      ['DecimalMax', 'Digits'],
    ]);
  });

  it('is no number and no bigint', async () => {
    const tallies = await capped(({ tally, validate }) =>
      [Number, BigInt].flatMap((type) =>
        ['1e999999999', '1e-999999999', '7'.repeat(1_000_000)].map((text) =>
          tally(validate(type, text, { source: 'text' })),
        ),
      ),
    );
    expect(tallies).toEqual(Array(6).fill('1 Type'));
  });
});

describe('megabytes of text, where V8 no longer optimises regular expressions', () => {
  it('are refused, and throw nothing', async () => {
    const codes = await capped(
      ({ define, IsoDuration, Jwt, Min, Pattern, Url, validate }) =>
        [
          ['', Number],
          ['', String, Min(1)],
          ['', String, Pattern(/\d+/)],
          ['PT', String, IsoDuration()],
          ['e30.', String, Jwt()],
          ['http://a.b/', String, Url()],
        ].map(([start, ...field]) => {
          const value = `${start}${'1'.repeat(9_000_000)}\u0000`;
          return validate(define({ value: field }), { value }, { source: 'text' }).violations[0].code;
        }),
      { flags: ['--no-regexp-optimization'] },
    );
    expect(codes).toEqual(['Type', 'Min', 'Pattern', 'IsoDuration', 'Jwt', 'Url']);
  });
});
