import { describe, expect, it } from 'vitest';
import * as core from 'nestjs-constraints/core';
import * as locales from 'nestjs-constraints/locales';
import { lines } from '../../../test/checking.js';
import { BINDING_RULES } from '../../binding/binding-rules.js';
import { definitionOf } from '../../constraints/kit/define-built-in.js';
import { namesIn, parseTemplate } from '../template.js';

const { Min, NotNull, Size, Valid, Validator } = core;

/** Their parts, or their partner, report in their place. */
const SILENT = ['Each', 'Keys', 'StartDateField'];

const english = Object.fromEntries(
  [...Object.values(core).flatMap((each) => definitionOf(each) ?? []), ...BINDING_RULES]
    .filter(({ name }) => !SILENT.includes(name))
    .flatMap(({ name, message, wording = message }) =>
      Object.entries(typeof wording === 'string' ? { default: wording } : wording).map(([variant, template]) => [
        variant === 'default' ? name : `${name}.${variant}`,
        template,
      ]),
    ),
);

function parametersOf(bundle) {
  return Object.fromEntries(
    Object.entries(bundle).map(([key, template]) => [key, new Set(namesIn(parseTemplate(template)))]),
  );
}

describe('the bundles', () => {
  it('are these seven', () => {
    expect(Object.keys(locales)).toEqual(['de', 'es', 'fr', 'ja', 'pt', 'ru', 'zh']);
  });

  it.each(Object.entries(locales))(
    '%s has every English key and no other, each with the same parameters',
    (_name, bundle) => {
      expect(parametersOf(bundle)).toEqual(parametersOf(english));
    },
  );

  it.each(Object.entries(locales))('%s leaves no message in English', (_name, bundle) => {
    expect(Object.keys(bundle).filter((key) => bundle[key] === english[key])).toEqual([]);
  });

  it('answer for rules, their variants and wrong types in the locale that is asked for', () => {
    class Order {
      @NotNull() id!: number;
      @Min(1) count!: number;
      @Size({ max: 1 }) code!: string;
      @Valid() paid!: boolean;
    }
    const validator = new Validator({ messages: { ...locales } });
    const input = { count: 0, code: 'ab', paid: 1 };
    expect(lines(validator.validate(Order, input, { locale: 'de-AT' }))).toEqual([
      'id: muss angegeben werden',
      'count: muss größer oder gleich 1 sein',
      'code: die Größe darf höchstens 1 betragen',
      'paid: muss ein Wahrheitswert sein',
    ]);
    expect(lines(validator.validate(Order, input, { locale: 'ja' }))).toEqual([
      'id: 必須項目です',
      'count: 1以上の値にしてください',
      'code: サイズは1以下にしてください',
      'paid: 真偽値を指定してください',
    ]);
  });
});
