import { describe } from '@jest/globals';
import { Email } from 'nestjs-constraints/core';
import { itJudgesStrings } from '../../../test/conformance/string-rule.js';

describe('Email', () => {
  itJudgesStrings(Email(), {
    message: 'must be a well-formed email address',
    good: [
      'sales@shop.example',
      "o'clock+tag@mail.shop-1.example",
      'ADMIN@SHOP.EXAMPLE',
      'büro@müller.example',
      '用户@例子.公司',
      'info@xn--mller-kva.xn--p1ai',
      `${'b'.repeat(64)}@shop.example`,
      `${'𠀀'.repeat(64)}@shop.example`,
      `${'b'.repeat(64)}@${'c'.repeat(63)}.${'d'.repeat(63)}.${'e'.repeat(61)}`,
    ],
    bad: [
      'sales',
      'sales@shop',
      'sales@shop.example.',
      'sales@shop.example\n',
      ' sales@shop.example',
      'sa..les@shop.example',
      'sales.@shop.example',
      'a@b@shop.example',
      'sales@-shop.example',
      'sales@shöp-.example',
      'sales@sh_op.example',
      'sales@192.0.2.7',
      'sales@[192.0.2.7]',
      '"sales"@shop.example',
      'sa\u200bles@shop.example',
      'sa\u00a0les@shop.example',
      'sales@shöp.example/path',
      `${'b'.repeat(65)}@shop.example`,
      `b@${'c'.repeat(64)}.example`,
      `b@${'ü'.repeat(60)}.example`,
      `${'b'.repeat(64)}@${'c'.repeat(63)}.${'d'.repeat(63)}.${'e'.repeat(62)}`,
    ],
  });
});
