import { Length, Size, UniqueElements } from 'nestjs-constraints/core';

interface Item {
  sku: string;
}

export class RightUse {
  @Size({ min: 2 }) name!: string;
  @Size({ max: 6, message: 'too many' }) tags?: string[] | null;
  @Size({ min: 1, max: 3 }) prices!: Record<string, number>;
  @Length({ max: 30, applyIf: (owner) => owner.name !== '' }) note?: string;
  @UniqueElements() ids!: readonly number[];
  @UniqueElements({ by: (item) => item.sku }) items?: Item[];
  @UniqueElements({ by: (item: Item) => item.sku, applyIf: (owner) => owner.ids.length > 0 }) spares!: Item[];

  search(@UniqueElements({ by: (tag: string) => tag.toLowerCase() }) tags: string[]) {
    return tags;
  }
}

export class WrongUse {
  // @ts-expect-error A number has no size.
  @Size({ max: 3 }) count!: number;
  // @ts-expect-error It needs a bound.
  @Size({}) name!: string;
  // @ts-expect-error It needs its options.
  @Length() note!: string;
  // @ts-expect-error Length is for strings only.
  @Length({ max: 3 }) tags!: string[];
  // @ts-expect-error A string is not a list.
  @UniqueElements() letters!: string;
  // @ts-expect-error An element has no such field.
  @UniqueElements({ by: (item) => item.code }) items!: Item[];
  // @ts-expect-error The elements are not items.
  @UniqueElements({ by: (item: Item) => item.sku }) ids!: number[];
}
