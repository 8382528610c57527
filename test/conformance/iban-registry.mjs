// Holds `Iban` to each country's layout in the SWIFT registry: npm run build && node test/conformance/iban-registry.mjs <file>
//
// The file is python-stdnum's iban.dat, with lines such as: AD country="Andorra" bban="4!n4!n12!c"
import { readFileSync } from 'node:fs';
import { Iban, Valid, validate } from 'nestjs-constraints/core';

/** Some countries have check digits of their own, which a random account meets about once in a hundred times. */
const TRIES = 5000;
const KINDS = { n: '0123456789', a: 'ABCDEFGHIJKLMNOPQRSTUVWXYZ' };

class Account {}
Valid(() => String)(Account.prototype, 'iban');
Iban()(Account.prototype, 'iban');

function passes(country, account) {
  const digits = `${account}${country}00`.replaceAll(/[A-Z]/g, (letter) => String(parseInt(letter, 36)));
  const check = String(98n - (BigInt(digits) % 97n)).padStart(2, '0');
  return validate(Account, { iban: country + check + account }).violations.length === 0;
}

/** Whether any account passes that has a digit for each `n` and a letter for each `a`. */
function takes(country, kinds) {
  const pick = (kind) => KINDS[kind][Math.floor(Math.random() * KINDS[kind].length)];
  for (let count = 0; count < TRIES; count++) if (passes(country, kinds.map(pick).join(''))) return true;
  return false;
}

function faultsOf(country, layout) {
  const allowed = [...layout.matchAll(/(\d{1,2})!([nac])/g)].flatMap(([, count, kind]) =>
    Array(Number(count)).fill(kind),
  );
  const plain = allowed.map((kind) => (kind === 'c' ? 'n' : kind));
  const faults = allowed.flatMap((kind, at) =>
    ['n', 'a']
      .filter((tried) => takes(country, plain.with(at, tried)) !== (kind === 'c' || kind === tried))
      .map(
        (tried) => `${country}: wrong about a ${tried === 'n' ? 'digit' : 'letter'} at place ${at + 1} of ${layout}`,
      ),
  );
  const isLoose = takes(country, plain.slice(0, -1)) || takes(country, [...plain, 'n']);
  return isLoose ? [...faults, `${country}: takes another length than ${layout}`] : faults;
}

const countries = [...readFileSync(process.argv[2], 'utf8').matchAll(/^([A-Z]{2}) .*bban="([^"]+)"/gm)];
const faults = countries.flatMap(([, country, layout]) => faultsOf(country, layout));
console.log([...faults, `${countries.length} countries, ${faults.length} faults`].join('\n'));
process.exitCode = faults.length > 0 || countries.length === 0 ? 1 : 0;
