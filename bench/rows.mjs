// What `resultOf` rows cost: good ones next to a plain list, and bad ones as their number grows. Needs --expose-gc.
// It counts the process's CPU time and takes turns between the cases, so that other load on the machine matters less.
import assert from 'node:assert/strict';
import * as c from '../dist/esm/core.js';
import { decorate } from './decorate.mjs';
import { median, rounded } from './figures.mjs';
import { SKU } from './workloads.mjs';

const validator = new c.Validator({ limits: { maxResultViolations: 1e6 } });

let batchCount = 0;

class NewSku {
  async areValid(skus) {
    batchCount++;
    return skus.map(() => false);
  }
}

function rowClass(...onSku) {
  const fields = {
    sku: [c.NotNull(), c.Pattern(SKU), ...onSku],
    quantity: [c.NotNull(), c.Integer(), c.Range({ min: 1, max: 1000 })],
    price: [c.NotNull(), c.Positive()],
  };
  return decorate(
    class Row {
      sku;
      quantity;
      price;
    },
    fields,
  );
}

function rowsOf(count, quantity) {
  const row = (_, index) => ({ sku: `ABC-${String(index % 10_000).padStart(4, '0')}`, quantity, price: 9.5 });
  return JSON.parse(JSON.stringify(Array.from({ length: count }, row)));
}

function heap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** The median µs of CPU time for one call of each case. */
async function timesOf(cases, rounds) {
  const times = cases.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, { run, repeats }] of cases.entries()) {
      globalThis.gc();
      const start = process.cpuUsage();
      for (let repeat = 0; repeat < repeats; repeat++) await run();
      const { user, system } = process.cpuUsage(start);
      times[index].push((user + system) / repeats);
    }
  }
  return times.map(median);
}

async function compareGoodRows(Row) {
  const rows = rowsOf(10_000, 2);
  const types = [[Row], [c.resultOf(Row)]];
  assert.ok(validator.parse(types[1], rows).every(({ valid }) => valid));
  const cases = types.map((type) => ({ run: () => validator.parse(type, rows), repeats: 100 }));
  const [plain, results] = await timesOf(cases, 15);
  console.table({
    '10,000 good rows': {
      'plain list, µs': rounded(plain),
      'resultOf, µs': rounded(results),
      ratio: rounded(results / plain),
    },
  });
}

/** Each row has one violation. */
async function growBadRows(name, Row, quantity, batchesPerCall) {
  const type = [c.resultOf(Row)];
  const cases = [1000, 10_000, 100_000].map((count) => {
    const rows = rowsOf(count, quantity);
    return { count, run: () => validator.parseAsync(type, rows), repeats: 100_000 / count };
  });
  const times = await timesOf(cases, 3);
  const bytesPerRow = async ({ count, run, repeats }) => {
    const before = heap();
    batchCount = 0;
    const kept = [];
    for (let repeat = 0; repeat < repeats; repeat++) kept.push(await run());
    const bytes = heap() - before;
    assert.ok(kept.flat().every(({ violations }) => violations.length === 1));
    assert.equal(batchCount, batchesPerCall * repeats);
    return bytes / repeats / count;
  };
  const table = {};
  for (const [index, each] of cases.entries()) {
    table[`${each.count} rows, ${name}`] = {
      'µs a row': rounded(times[index] / each.count),
      'bytes of result a row': rounded(await bytesPerRow(each)),
    };
  }
  console.table(table);
}

const Row = rowClass();
await compareGoodRows(Row);
await growBadRows('built-in rule fails', Row, 0, 0);
await growBadRows('batched async rule fails', rowClass(c.ValidatedBy(NewSku)), 2, 1);
