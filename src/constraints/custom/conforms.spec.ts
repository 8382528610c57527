import { describe, expect, it } from '@jest/globals';
import {
  Conforms,
  DeclarationError,
  Each,
  JsonProperty,
  parse,
  Valid,
  validate,
  validateAsync,
} from 'nestjs-constraints/core';
import * as v from 'valibot';
import { z } from 'zod';
import { dtoWith, lines, messagesFor, problemsOf, report } from '../../../test/checking.js';

describe.each([
  {
    library: 'zod',
    word: z.string().min(2, 'is short').trim(),
    layout: z.object({ rows: z.array(z.object({ width: z.number('is no width') })) }),
    free: z.string().refine(async (name) => name !== 'taken', 'is taken'),
    named: z.object({ name: z.string().min(2, 'is short') }),
  },
  {
    library: 'valibot',
    word: v.pipe(v.string(), v.minLength(2, 'is short'), v.trim()),
    layout: v.object({ rows: v.array(v.object({ width: v.number('is no width') })) }),
    free: v.pipeAsync(
      v.string(),
      v.checkAsync(async (name) => name !== 'taken', 'is taken'),
    ),
    named: v.object({ name: v.pipe(v.string(), v.minLength(2, 'is short')) }),
  },
])('Conforms with $library', ({ word, layout, free, named }) => {
  it.each([
    ['ab', []],
    [null, []],
    [undefined, []],
    ['a', ['is short']],
    [1, ['must be a string']],
  ])('judges %j', (value, messages) => {
    expect(messagesFor(String, Conforms(word))(value)).toEqual(messages);
  });

  it('reports each issue at its own path', () => {
    const { violations } = validate(dtoWith(Object, Conforms(layout)), {
      value: { rows: [{ width: 'a' }, { width: 1 }, { width: null }] },
    });
    expect(violations.map(({ segments, code, message }) => [segments, code, message])).toEqual([
      [['value', 'rows', 0, 'width'], 'Conforms', 'is no width'],
      [['value', 'rows', 2, 'width'], 'Conforms', 'is no width'],
    ]);
  });

  it("says its message in place of the schema's", () => {
    expect(report(dtoWith(Object, Conforms(named, { message: 'is bad' })), { value: { name: 'a' } })).toEqual([
      'value.name: is bad',
    ]);
  });

  it('leaves what the schema would transform', () => {
    expect(parse(dtoWith(String, Conforms(word)), { value: ' ab ' }).value).toBe(' ab ');
  });

  it('awaits an async schema, which the sync forms refuse', async () => {
    const Names = dtoWith([String], Each(Conforms(free)));
    expect(lines(await validateAsync(Names, { value: ['free', 'taken'] }))).toEqual(['value[1]: is taken']);
    expect(() => validate(Names, { value: ['free'] })).toThrow(DeclarationError);
  });

  it('on a class, reports by the names on the wire', () => {
    @Conforms(named)
    class User {
      @JsonProperty('user_name') name?: string;
    }
    expect(report(User, { user_name: 'ab' })).toEqual([]);
    expect(report(User, { user_name: 'a' })).toEqual(['user_name: is short']);
  });
});

describe('Conforms', () => {
  it("keeps a schema's words as text, and cuts them short", () => {
    const messages = { en: { secret: 'from the bundle' } };
    const echoing = z.string().refine(() => false, { error: ({ input }) => input });
    const check = messagesFor(String, Conforms(echoing), { messages });
    expect(['secret', '{secret}', '{value}'].flatMap((value) => check(value))).toEqual([
      'secret',
      '{secret}',
      '{value}',
    ]);
    expect(check('a'.repeat(9000))[0]).toHaveLength(500);
  });

  it('stops at the limit of violations', () => {
    const check = messagesFor(Object, Conforms(z.array(z.string('is no string'))), { limits: { maxViolations: 2 } });
    expect(check([1, 2, 3, 4])).toEqual([
      'is no string',
      'is no string',
      'has too many violations: checking stopped after 2',
    ]);
  });

  it('on a class, puts an issue without a path where reportOn says', () => {
    @Conforms(z.object({}).refine(() => false, 'is off'), { reportOn: 'id' })
    class Order {
      @Valid() id?: number;
    }
    expect(report(Order, {})).toEqual(['id: is off']);
  });

  it('goes by whether there are issues, as the standard says', () => {
    const giving = (outcome) => Conforms({ '~standard': { version: 1, validate: () => outcome } });
    expect(messagesFor(String, giving({ issues: [] }))('a')).toEqual(['is not valid']);
    expect(messagesFor(String, giving({ value: 'a', issues: null }))('a')).toEqual([]);
  });

  it.each([undefined, {}, { type: 'string' }, () => true])('refuses what is no Standard Schema (%#)', (schema) => {
    expect(problemsOf(dtoWith(String, Conforms(schema)))).toEqual([
      'Subject.value: @Conforms takes a Standard Schema, such as one of zod, valibot or arktype.',
    ]);
  });
});
