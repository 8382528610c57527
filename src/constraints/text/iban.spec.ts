import { describe } from 'vitest';
import { Iban } from 'nestjs-constraints/core';
import { itJudgesStrings } from '../../../test/conformance/string-rule.js';

describe('Iban', () => {
  itJudgesStrings(Iban(), {
    message: 'must be a valid IBAN',
    good: [
      'DE89370400440532013000',
      'de89 3704-0044 0532 0130 00',
      'GB82WEST12345698765432',
      'OM810180000001299123456',
    ],
    bad: [
      'DE88370400440532013000',
      'DE8937040044053201300',
      'ZZ89370400440532013000',
      'DE89\t370400440532013000',
      'GB82WEſT12345698765432',
      'constructor',
      'D',
    ],
  });
});
