import { describe, expect, it } from '@jest/globals';
import { negotiateLocale } from './accept-language.js';

describe('Accept-Language', () => {
  it.each([
    ['de', 'de'],
    ['de-AT', 'de'],
    ['DE-at, en;q=0.9', 'de'],
    ['en;q=0.5, de;q=0.8', 'de'],
    ['ja, de;q=0.1', 'de'],
    ['pt', 'pt-BR'],
    ['zh-Hant-TW', 'zh'],
    ['de-DE,en,*', 'de'],
    ['en-US,de', 'en'],
    ['en-US;q=0.5,de;q=0.5', 'en'],
    ['en-US,de;q=0.9,en;q=0.8', 'en'],
    ['*', 'en'],
    ['en;q=0, *', 'de'],
    ['en;q=0.1, *;q=0.5', 'de'],
    ['de-AT, de;q=0', undefined],
    ['pt-PT', undefined],
    ['de;q=0', undefined],
    ['ja', undefined],
    [';;,=q', undefined],
    ['', undefined],
    [undefined, undefined],
  ])('%p finds %p', (header, locale) => {
    expect(negotiateLocale(header, ['en', 'de', 'pt-BR', 'zh'])).toBe(locale);
  });

  it.each([
    ['zh-Hant-TW', ['zh-TW'], 'zh-TW'],
    ['zh-Hant-TW', ['zh', 'zh-TW'], 'zh-TW'],
    ['zh-Hant', ['zh', 'zh-TW'], 'zh-TW'],
    ['zh-TW', ['zh', 'zh-Hant'], 'zh-Hant'],
    ['zh-HK', ['zh-Hans', 'zh-Hant'], 'zh-Hant'],
    ['zh-CN', ['zh-TW', 'zh'], 'zh'],
    ['ZH', ['zh-CN', 'zh'], 'zh'],
    ['de-CH-1996', ['de', 'de-CH'], 'de-CH'],
    ['de', ['de-CH', 'de-DE'], 'de-DE'],
    ['de-x', ['de-CH', 'de'], 'de'],
  ])('%p finds among %j the bundle %p', (header, bundles, locale) => {
    expect(negotiateLocale(header, ['en', ...bundles])).toBe(locale);
  });
});
