import { PGlite } from '@electric-sql/pglite';
import { afterAll, describe, expect, it } from '@jest/globals';
import {
  Base64,
  CountryCode,
  Hostname,
  IpAddress,
  IsoDate,
  IsoDuration,
  MongoId,
  Pattern,
  PhoneNumber,
  Uuid,
} from 'nestjs-constraints/core';
import { bodyOf } from '../../../test/conformance/string-rule.js';

const database = new PGlite();
afterAll(() => database.close());

async function verdicts(decorator, texts) {
  const expression = bodyOf(decorator).sql('"value"');
  const query = `SELECT "value" FROM unnest($1::text[]) AS "value" WHERE ${expression}`;
  const { rows } = await database.query(query, [texts]);
  return { postgres: rows.map(({ value }) => value), ours: texts.filter(bodyOf(decorator).test) };
}

describe('a rule on text in PostgreSQL', () => {
  it.each([
    ['digits', Pattern(/\d+/), ['12'], ['١٢', '12\n', '']],
    ['word characters', Pattern(/\w+/), ['a_1'], ['é']],
    ['white space', Pattern(/\s/), ['\u00a0', '\ufeff'], ['\u0085']],
    ['the dot', Pattern(/a.*/), ['a😀'], ['a\n', 'a\u2028']],
    ['the dot under s and u', Pattern(/./su), ['\n', '😀'], ['ab']],
    ['case', Pattern(/[a-k]é/i), ['KÉ', 'aé'], ['\u212aé']],
    ['alternatives', Pattern(/a|(?<name>bc)+?/), ['a', 'bcbc'], ['abc']],
    ['look-aheads', Pattern(/^(?=.*\d)(?!a).{2,3}/u), ['b1'], ['a1', 'bb', 'b111']],
    ['quotes and backslashes', Pattern(/'\\[\]^-]/), ["'\\]", "'\\-"], ["'\\a"]],
    ['Uuid', Uuid(), ['0B7E3C52-91af-4d06-a3c8-5f2a7d41e9b0'], ['0b7e3c52-91af-9d06-a3c8-5f2a7d41e9b0']],
    ['Hostname', Hostname(), ['api.shop.example'], ['192.0.2.7', 'b'.repeat(64), `${'b.'.repeat(126)}cc`]],
    ['IpAddress', IpAddress(), ['203.0.113.9', '2001:db8::9'], ['203.0.113.09', 'a::b::c']],
    ['Base64', Base64(), ['c2hvcA=='], ['c2hvcA', '']],
    ['URL-safe Base64', Base64({ urlSafe: true }), ['c2hvcA==', 'c2hvcA'], ['c2hvcA=', 'c2hvc']],
    ['MongoId', MongoId(), ['65f1c0de9a3b4c5d6e7f8091'], ['65f1']],
    ['PhoneNumber', PhoneNumber(), ['+12025550123'], ['12025550123']],
    ['CountryCode', CountryCode(), ['DE'], ['de', 'ZZ']],
    ['IsoDate', IsoDate(), ['2000-02-29', '2028-02-29', '2026-12-31'], ['1900-02-29', '2026-02-29', '2026-04-31']],
    ['IsoDuration', IsoDuration(), ['P3D', 'PT0.25S'], ['P', 'P3DT']],
  ])('gives our verdict on %s', async (_name, decorator, good, bad) => {
    expect(await verdicts(decorator, [...good, ...bad])).toEqual({ postgres: good, ours: good });
  });

  it.each([/(a)\1/, /\bword/, /(?<!a)b/, /\p{L}/u, /.{2}/, /^[^a]+[^b]/, /a{256}/, /(?:a{99}){99}/, /a$\n^b/m])(
    'is left out for %s',
    (regexp) => {
      expect(bodyOf(Pattern(regexp)).sql('"value"')).toBeUndefined();
    },
  );
});
