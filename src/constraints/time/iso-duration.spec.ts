import { describe } from '@jest/globals';
import { IsoDuration } from 'nestjs-constraints/core';
import { itJudgesStrings } from '../../../test/conformance/string-rule.js';

describe('IsoDuration', () => {
  itJudgesStrings(IsoDuration(), {
    message: 'must be a duration such as P3D or PT1H30M',
    good: ['P3D', 'P6W', 'P2Y6M5DT12H35M30S', 'PT0.25S', 'PT3H9S', 'P2Y9D'],
    bad: ['PT3', 'P3DT', 'P6W1D', 'PT1.5H', 'PT.5S', '-P3D', 'p3d', 'PT9S3H'],
  });
});
