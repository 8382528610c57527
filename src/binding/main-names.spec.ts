import { describe, expect, it } from '@jest/globals';
import { Conventions, Valid } from 'nestjs-constraints/core';
import { modelOf } from '../declaration/read/read-class.js';
import { classNamesReader } from './main-names.js';

@Conventions({ ignoreKeyCase: true })
class Card {
  @Valid(() => [String]) tags?: string[];
}

describe("a class's reader of main names", () => {
  it("names a union's tag only where the class is a variant of that union", () => {
    const read = (tag?) => ({ ...classNamesReader(modelOf(Card), false, tag)({ TAGS: ['a'], KIND: 'card' }) });
    expect(read()).toEqual({ tags: ['a'], KIND: 'card' });
    expect(read('kind')).toEqual({ tags: ['a'], kind: 'card' });
    expect(read()).toEqual({ tags: ['a'], KIND: 'card' });
  });
});
