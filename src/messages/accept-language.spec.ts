import { describe, expect, it } from 'vitest';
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
    ['*', 'en'],
    ['de;q=0', undefined],
    ['ja', undefined],
    [';;,=q', undefined],
    ['', undefined],
    [undefined, undefined],
  ])('%p finds %p', (header, locale) => {
    expect(negotiateLocale(header, ['en', 'de', 'pt-BR', 'zh'])).toBe(locale);
  });
});
