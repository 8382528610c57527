import { describe } from '@jest/globals';
import { Hostname } from 'nestjs-constraints/core';
import { itJudgesStrings } from '../../../test/conformance/string-rule.js';

describe('Hostname', () => {
  itJudgesStrings(Hostname(), {
    message: 'must be a valid host name',
    good: ['api.shop.example', 'localhost', '3com.EXAMPLE', `${'b'.repeat(63)}.example`, `${'b.'.repeat(126)}c`],
    bad: [
      'shop.example.',
      'shop..example',
      '-shop.example',
      'shop-.example',
      'my_shop',
      'müller.example',
      '192.0.2.7',
      'shop.example:80',
      `${'b'.repeat(64)}.example`,
      `${'b.'.repeat(126)}cc`,
    ],
  });
});
