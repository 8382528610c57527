import { describe } from '@jest/globals';
import { Jwt } from 'nestjs-constraints/core';
import { itJudgesStrings } from '../../../test/conformance/string-rule.js';

const token = (...parts) => parts.map((part) => Buffer.from(part).toString('base64url')).join('.');

describe('Jwt', () => {
  itJudgesStrings(Jwt(), {
    message: 'must be a well-formed JSON Web Token',
    good: [token('{"alg":"HS256"}', '{"name":"Büro ÿÿ>>"}', 'signature'), token('{"alg":"none"}', '{}', '')],
    bad: [
      'a.b.c',
      'www.example.org',
      token('{"alg":"HS256"}', '{}'),
      token('{"alg":"HS256"}', '{}', ''),
      token('{"alg":"HS256"}', '[]', 'signature'),
      token('{}', '{}', 'signature'),
      token('null', '{}', 'signature'),
      `Bearer ${token('{"alg":"HS256"}', '{}', 'signature')}`,
    ],
  });
});
