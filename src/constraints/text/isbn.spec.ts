import { describe, expect, it } from '@jest/globals';
import { Isbn } from 'nestjs-constraints/core';
import { itJudgesStrings, problemWith } from '../../../test/conformance/string-rule.js';

describe('Isbn', () => {
  itJudgesStrings(Isbn(), {
    message: 'must be a valid ISBN',
    good: ['978-0-306-40615-7', '0 306 40615 2', '080442957X', '080442957x'],
    bad: ['978-0-306-40615-8', '0306406153', '5901234123457', '0\t306406152', 'ISBN 0306406152'],
  });
});

describe('Isbn({ type: 10 })', () => {
  itJudgesStrings(Isbn({ type: 10 }), {
    message: 'must be a valid ISBN-10',
    good: ['0306406152'],
    bad: ['9780306406157'],
  });
});

describe('Isbn({ type: 13 })', () => {
  itJudgesStrings(Isbn({ type: 13 }), {
    message: 'must be a valid ISBN-13',
    good: ['9780306406157'],
    bad: ['0306406152'],
  });
});

describe('a wrong declaration of Isbn', () => {
  it.each([[{ type: 12 }, 'type must be the number 10 or 13']])('says how to fix %j', (options, problem) => {
    expect(problemWith(Isbn(options))).toContain(`@Isbn ${problem}`);
  });
});
