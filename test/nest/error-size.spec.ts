import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Post } from '@nestjs/common';
import { Conforms, Each, Email, recordOf, Valid } from 'nestjs-constraints';
import { PLATFORMS, serve } from './app.js';

const echoingSchema = {
  '~standard': { version: 1, vendor: 'test', validate: (text) => ({ issues: Array(100).fill({ message: text }) }) },
};

class Tree {
  @Valid(() => recordOf(Tree)) k?: object;
  @Valid(() => [String]) @Each(Email({ message: '{value} is not like {value}' })) emails?: string[];
  @Conforms(echoingSchema) text?: string;
}

@Controller()
class Trees {
  @Post() plant(@Body() _tree: Tree) {}
}

/** 101 bad leaves under 30 levels of keys. */
function badTree(key) {
  let tree = { k: Object.fromEntries(Array.from({ length: 101 }, (_, index) => [`${index}${key}`, 1])) };
  for (let level = 0; level < 30; level++) tree = { k: { [key]: tree } };
  return tree;
}

const FORMATS = [
  ['spring', 'spring'],
  ['problem', 'problem'],
  ['nest', 'nest'],
  ['the violations as they are', (violations) => ({ violations })],
];

describe.each(PLATFORMS)('a 400 on %s', (platform) => {
  describe.each(FORMATS)('in the format %s', (_, errorFormat) => {
    const served = serve(platform, { controllers: [Trees], options: { errorFormat } });

    it.each([
      ['long keys', badTree('a'.repeat(100))],
      ['keys of control characters', badTree('\u0001'.repeat(100))],
      ['keys of wide characters', badTree('€'.repeat(100))],
      ['short keys that need escapes', badTree('"')],
      ['values that a message repeats', { emails: Array(101).fill('\u0001'.repeat(100)) }],
      ["a value that a schema's issues repeat", { text: '\u0001'.repeat(500) }],
    ])('is under 100 kB for %s', async (_name, body) => {
      const { status, text } = await served.http.post('/').send(body);
      expect(status).toBe(400);
      expect(Buffer.byteLength(text)).toBeLessThan(100_000);
      expect(text).toContain('has too many violations');
    });
  });
});
