// Runs in a project that has installed this package and nothing else.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { describe, it } from 'node:test';

const require = createRequire(import.meta.url);

void it('installs no Nest', () => {
  assert.throws(() => require.resolve('@nestjs/common'), { code: 'MODULE_NOT_FOUND' });
});

for (const [format, load] of Object.entries({ ESM: (name) => import(name), CommonJS: require })) {
  void describe(format, () => {
    void it('validates, in the language of a bundle', async () => {
      const { Iban, NotBlank, Validator } = await load('nestjs-constraints/core');
      const { de } = await load('nestjs-constraints/locales');
      class Account {}
      NotBlank()(Account.prototype, 'name');
      Iban()(Account.prototype, 'iban');
      const validator = new Validator({ messages: { de } });
      const { violations } = validator.validate(Account, { iban: 'DE00' }, { locale: 'de' });
      assert.deepEqual(
        violations.map(({ code }) => code),
        ['NotBlank', 'Iban'],
      );
      assert.equal(violations[0].message, 'darf nicht leer sein');
      assert.ok(validator.parse(Account, { name: 'a' }) instanceof Account);
    });

    void it('exports SQL', async () => {
      const { Min } = await load('nestjs-constraints/core');
      const { toCheckConstraints } = await load('nestjs-constraints/sql');
      class Stock {}
      Min(1)(Stock.prototype, 'count');
      assert.match(toCheckConstraints(Stock).checks[0].expression, /"count" >= 1/);
    });
  });
}
