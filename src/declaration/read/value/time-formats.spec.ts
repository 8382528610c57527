import { expect, it } from '@jest/globals';
import { AnyOf, DateTimeFormat, Past } from 'nestjs-constraints/core';
import { dtoWith, report } from '../../../../test/checking.js';

it('lets a rule that compares times read a string in a format from inside a composed constraint', () => {
  const dto = dtoWith(String, AnyOf([DateTimeFormat('dd/MM/yyyy')]), Past());
  expect(['31/01/2000', '31/01/2999'].map((value) => report(dto, { value }))).toEqual([
    [],
    ['value: must be a past date'],
  ]);
});
