import {
  constrained,
  Convert,
  Each,
  eitherOf,
  FileSize,
  FileType,
  PartialType,
  Size,
  Upload,
  Valid,
} from 'nestjs-constraints/core';

export class RightUse {
  @FileSize({ max: 5 }) @FileType(['image/*']) cover!: Upload;
  @FileType(['text/csv'], { by: 'declared', applyIf: (owner) => owner.cover.size > 0 }) table?: Upload | null;
  @Size({ max: 5 }) @Each(FileSize({ min: 1 })) @Valid(() => [Upload]) papers: Upload[] = [];
  @Valid(() => eitherOf(constrained(Upload, FileSize({ max: 5 })), String)) logo?: Upload | string;
  @Convert((file) => file.name, { from: () => constrained(Upload, FileType(['image/png'])) }) name?: string;

  add(@FileSize({ max: 5 }) file: { originalname: string }) {
    return file;
  }
}

class Patch extends PartialType(RightUse, { deep: true }) {}
export const cover: Upload | undefined = new Patch().cover;

export class WrongUse {
  // @ts-expect-error A string is no file.
  @FileSize({ max: 5 }) name!: string;
  // @ts-expect-error Nor is an object that looks like one.
  @FileSize({ max: 5 }) lookAlike!: { name: string; declaredType: string; size: number; raw: unknown };
  // @ts-expect-error A list needs Each.
  @FileType(['image/png']) photos!: Upload[];
  // @ts-expect-error It needs a bound.
  @FileSize({}) cover!: Upload;
  // @ts-expect-error It takes a list.
  @FileType('image/png') back!: Upload;
  // @ts-expect-error There is no such way to judge.
  @FileType(['image/png'], { by: 'name' }) front!: Upload;
  // @ts-expect-error Size does not count bytes.
  @Size({ max: 5 }) paper!: Upload;
  // @ts-expect-error The branch is no file.
  @Valid(() => constrained(String, FileSize({ max: 5 }))) link!: string;
}
