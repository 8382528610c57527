// A DTO with a rule for each thing that is loaded from another library, and with a date pattern.
import {
  CountryCode,
  CurrencyCode,
  DateTimeFormat,
  Ean,
  Iban,
  Isbn,
  LuhnCheck,
  validate,
} from 'nestjs-constraints/core';

const FIELDS = [
  ['iban', Iban(), 'DE89 3704 0044 0532 0130 00', 'DE88 3704 0044 0532 0130 00'],
  ['country', CountryCode(), 'DE', 'XX'],
  ['currency', CurrencyCode(), 'EUR', 'EUX'],
  ['isbn', Isbn(), '978-0-306-40615-7', '978-0-306-40615-8'],
  ['ean', Ean(), '4006381333931', '4006381333932'],
  ['account', LuhnCheck(), '79927398713', '79927398714'],
  ['day', DateTimeFormat('dd/MM/yyyy'), '29/02/2028', '29/02/2026'],
];

class Payment {}
for (const [key, rule] of FIELDS)
  Reflect.decorate([rule, Reflect.metadata('design:type', String)], Payment.prototype, key);

const codesFor = (entries) => (validate(Payment, Object.fromEntries(entries)).violations ?? []).map(({ code }) => code);

console.log(
  JSON.stringify({
    good: codesFor(FIELDS.map(([key, , good]) => [key, good])),
    bad: codesFor(FIELDS.map(([key, , , bad]) => [key, bad])),
  }),
);
