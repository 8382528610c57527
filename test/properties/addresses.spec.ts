import { describe, expect, it } from '@jest/globals';
import { Email, IpAddress, Url, Uuid, validate } from 'nestjs-constraints/core';
import { dtoWith } from '../checking.js';
import { isIP } from 'node:net';
import fc from 'fast-check';
import validator from 'validator';
import { nearMisses, textsOf } from './near-misses.js';
import { runs } from './runs.js';

function passing(rule) {
  const dto = dtoWith(String, rule);
  return (value) => validate(dto, { value }).valid;
}

// Not URL.canParse: once Node 20 has optimised it, it refuses Latin-1 hosts.
function hostOf(text) {
  try {
    return new URL(text).hostname.replace(/\.$/, '');
  } catch {
    return undefined;
  }
}

describe('IpAddress', () => {
  it('agrees with node:net', () => {
    const [v4, v6] = [4, 6].map((version) => passing(IpAddress({ version })));
    const texts = fc.oneof(
      nearMisses(fc.oneof(fc.ipV4(), fc.ipV6()), [...Array.from('0259afg:. \n'), '::']),
      textsOf(['1:', ':', '1', '1.2.3.4'], 10),
    );
    fc.assert(
      fc.property(texts, (text) => {
        expect([v4(text), v6(text)]).toEqual([isIP(text) === 4, isIP(text) === 6]);
      }),
      runs(5000),
    );
  });
});

describe('Uuid', () => {
  it('agrees with validator', () => {
    const isUuid = passing(Uuid());
    const ends = fc.constantFrom('00000000-0000-0000-0000-000000000000', 'ffffffff-ffff-ffff-ffff-ffffffffffff');
    const texts = nearMisses(fc.oneof(fc.uuid({ version: [1, 4, 7, 8, 9, 15] }), ends), Array.from('089aBcFg-{\n'));
    fc.assert(
      fc.property(texts, (text) => {
        expect(isUuid(text)).toBe(validator.isUUID(text, 'all'));
      }),
      runs(5000),
    );
  });
});

describe('Email', () => {
  const isEmail = passing(Email());

  it('passes a plain address within its limits', () => {
    const addresses = fc.stringMatching(
      /^[\w+]{1,20}(?:\.[\w'-]{1,20}){0,2}@(?:[a-z\d](?:[a-z\d-]{0,30}[a-z\d])?\.){1,4}[a-z]{2,10}$/,
    );
    fc.assert(fc.property(addresses, isEmail), runs(2000));
  });

  it('agrees with validator on ASCII addresses without quotes', () => {
    const texts = nearMisses(fc.emailAddress({ size: 'small' }), [...Array.from('@.-_ ,<(\\\n1'), '..']).map(
      (text: string) => `${text}.org`,
    );
    fc.assert(
      fc.property(texts, (text) => {
        expect(isEmail(text)).toBe(validator.isEmail(text));
      }),
      runs(5000),
    );
  });
});

describe('Url', () => {
  const urls = fc.oneof(
    fc.webUrl({
      authoritySettings: { withIPv4: true, withIPv6: true, withPort: true, withUserInfo: true },
      withQueryParameters: true,
    }),
    textsOf(['example.com', 'a', '.', '@', ':', '80', '/', '0x', 'xn--', 'é', '。', '#', '\\'], 5).map(
      (rest) => `https://${rest}`,
    ),
  );
  const texts = nearMisses(urls, Array.from('@:/\\?#.%[]-_ \t0é。／＠\u00ad'));

  it('passes only what the URL parser reads, and with a host only what it reads as that host', () => {
    const [isUrl, isOwn] = [passing(Url()), passing(Url({ host: 'example.com' }))];
    const property = fc.property(texts, (text) => {
      const host = hostOf(text);
      return (!isUrl(text) || host !== undefined) && (!isOwn(text) || host === 'example.com');
    });
    fc.assert(property, runs(5000));
  });
});
