import { describe, expect, it } from '@jest/globals';
import { IpAddress } from 'nestjs-constraints/core';
import { itJudgesStrings, problemWith } from '../../../test/conformance/string-rule.js';

describe('IpAddress', () => {
  itJudgesStrings(IpAddress(), {
    message: 'must be a valid IP address',
    good: ['203.0.113.9', '2001:db8::9'],
    bad: ['shop.example', '203.0.113.9/24', '203.0.113.9:80'],
  });
});

describe('IpAddress({ version: 4 })', () => {
  itJudgesStrings(IpAddress({ version: 4 }), {
    message: 'must be a valid IPv4 address',
    good: ['203.0.113.255', '203.0.113.0'],
    bad: ['203.0.113.256', '203.0.113.09', '203.0.113', '2001:db8::9'],
  });
});

describe('IpAddress({ version: 6 })', () => {
  itJudgesStrings(IpAddress({ version: 6 }), {
    message: 'must be a valid IPv6 address',
    good: ['2001:DB8::9', 'a:b:c:d:e:f:0:1', 'a:b:c:d:e:f:0::', '::b:c:d:e:f:0:1', '64:ff9b::203.0.113.9'],
    bad: [
      '203.0.113.9',
      'fe80::9%eth0',
      '[2001:db8::9]',
      'a::b::c',
      'a:b:c:d:e:f:0::1',
      'a:b:c:d:e:f:0',
      '2001:db8::12345',
    ],
  });
});

describe('a wrong declaration of IpAddress', () => {
  it.each([
    [{ version: 5 }, 'version must be the number 4 or 6'],
    [{ version: '4' }, 'version must be the number 4 or 6'],
  ])('says how to fix %j', (options, problem) => {
    expect(problemWith(IpAddress(options))).toContain(`@IpAddress ${problem}`);
  });
});
