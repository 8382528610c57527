import { afterAll, afterEach, beforeAll, describe, expect, it, jest } from '@jest/globals';
import { PNG } from '../../test/files.js';
import { refusal, useSampleApp } from '../../test/sample-app.js';
import { Database } from './database.js';
import { InvoiceRepository } from './invoice.repository.js';

// The tests share one database, which is slow to start, and each is rolled back.
const database = new Database();
const sample = useSampleApp({}, [[Database, { query: (sql, parameters) => database.query(sql, parameters) }]]);
beforeAll(() => database.query('BEGIN'), 120_000);
afterEach(async () => {
  jest.restoreAllMocks();
  await database.query('ROLLBACK AND CHAIN');
});
afterAll(() => database.onModuleDestroy());

const as = (key, method, path = '') => sample.http[method](`/api/invoices${path}`).set('x-api-key', key);
const added = () => database.query('SELECT tenant, number, bill_to, cost_cents FROM invoice WHERE id > 1 ORDER BY id');
const missTakenNumbers = () =>
  jest.spyOn(sample.app.get(InvoiceRepository), 'takenNumbers').mockResolvedValue(new Set());

const stored = {
  id: 1,
  number: 'A-1',
  billTo: 'Corner Shop',
  issuedOn: '2030-02-01',
  dueOn: '2030-03-01',
  totalCents: 90_000,
};

describe('POST /api/invoices', () => {
  const invoice = { number: 'A-2', billTo: "O'Neil", issuedOn: '2030-04-01', dueOn: '2030-05-01', totalCents: 500 };
  const create = (key, changes) => as(key, 'post').send({ ...invoice, ...changes });

  it('needs a known key', async () => {
    await create('guess', {}).expect(401);
  });

  it('takes the cost from an admin, and from no one else', async () => {
    await create('acme-admin', { costCents: 300 }).expect(201);
    const { body } = await create('acme-clerk', { number: 'A-3', costCents: 300 }).expect(201);
    expect(body).toEqual({ ...invoice, number: 'A-3', id: expect.any(Number) });
    expect(await added()).toEqual([
      { tenant: 'acme', number: 'A-2', bill_to: "O'Neil", cost_cents: 300 },
      { tenant: 'acme', number: 'A-3', bill_to: "O'Neil", cost_cents: null },
    ]);
  });

  it("limits the total by the caller's plan", async () => {
    await create('acme-clerk', { totalCents: 50_001 }).expect(201);
    await create('bakery-clerk', { totalCents: 50_001 }).expect(
      400,
      refusal({ totalCents: 'must be less than or equal to 50000' }),
    );
  });

  it('refuses a number that is taken in the same tenant only', async () => {
    await create('acme-clerk', { number: 'A-1' }).expect(400, refusal({ number: 'is taken' }));
    await create('bakery-clerk', { number: 'A-1' }).expect(201);
  });

  it('answers 409 if the number is taken after the check', async () => {
    missTakenNumbers();
    await create('acme-clerk', { number: 'A-1' }).expect(409);
  });

  it('refuses what does not fit the table', async () => {
    await create('acme-admin', { billTo: 'a\0', issuedOn: '0001-01-01', costCents: 2 ** 31 }).expect(
      400,
      refusal({
        billTo: 'must not contain U+0000',
        issuedOn: 'must not be before 2000-01-01',
        costCents: 'must be between 0 and 2147483647',
      }),
    );
  });
});

describe('GET /api/invoices/:id', () => {
  it('shows the cost to an admin only', async () => {
    await as('acme-admin', 'get', '/1').expect(200, { ...stored, costCents: 60_000 });
    await as('acme-clerk', 'get', '/1').expect(200, stored);
  });

  it("does not find another tenant's invoice", async () => {
    await as('bakery-clerk', 'get', '/1').expect(404);
  });
});

describe('PATCH /api/invoices/:id', () => {
  const patch = (key, changes, id = 1) => as(key, 'patch', `/${id}`).send(changes);

  it.each([{ dueOn: '2030-01-15' }, { issuedOn: '2030-03-15' }])(
    'checks %j against the stored row',
    async (changes) => {
      await patch('acme-clerk', changes).expect(400, refusal({ dueOn: 'must be after issuedOn' }));
    },
  );

  it('changes what was sent, except the number and a cost from a clerk', async () => {
    const changed = { ...stored, dueOn: '2030-02-15' };
    await patch('acme-clerk', { dueOn: '2030-02-15', number: 'A-9', costCents: null }).expect(200, changed);
    await as('acme-admin', 'get', '/1').expect(200, { ...changed, costCents: 60_000 });
  });

  it('lets an admin clear the cost', async () => {
    await patch('acme-admin', { costCents: null }).expect(200, { ...stored, costCents: null });
  });

  it("says nothing about another tenant's dates", async () => {
    await patch('bakery-clerk', { dueOn: '2030-01-15' }).expect(404);
  });

  it('refuses an id that the column cannot hold', async () => {
    await patch('acme-clerk', {}, 2 ** 31).expect(400, refusal({ id: 'must be between 1 and 2147483647' }));
  });

  it('answers 409 if the dates change after the check', async () => {
    jest.spyOn(sample.app.get(InvoiceRepository), 'find').mockResolvedValue({ issuedOn: new Date('2030-01-01') });
    await patch('acme-clerk', { dueOn: '2030-01-15' }).expect(409);
  });
});

describe('POST /api/invoices/import', () => {
  const HEADER = 'number,billTo,issuedOn,dueOn,totalCents';
  const row = (number, billTo = 'Shop', total = '100') => `${number},${billTo},2030-04-01,2030-05-01,${total}`;
  const upload = (content, key = 'acme-clerk') =>
    as(key, 'post', '/import').attach('file', Buffer.from(content), 'invoices.csv');
  const refused = (line, path, message) => ({ line, errors: [{ path, message }] });

  it.each(['\n', '\r\n', '\r'])('saves the good rows, and reports the others by lines that end in %j', async (end) => {
    const lines = [
      `\uFEFF${HEADER}`,
      row('B-1', `"Shop ""North"",${end}${end}Main Street"`),
      '',
      row('B-2', `"Shop${end}South"`, 'ten'),
      row('A-1'),
      ',,,,',
      row('B-1'),
      row('B-3'),
      '',
    ];
    await upload(lines.join(end)).expect(200, {
      saved: 2,
      refused: [
        refused(6, 'totalCents', 'must be a number'),
        refused(8, 'number', 'is taken'),
        refused(10, 'number', 'repeats an earlier row'),
      ],
    });
    expect(await added()).toMatchObject([
      { tenant: 'acme', number: 'B-1', bill_to: `Shop "North",${end}${end}Main Street` },
      { tenant: 'acme', number: 'B-3' },
    ]);
  });

  it('takes one query to check 200 rows, and one to save them', async () => {
    const query = jest.spyOn(database, 'query');
    const rows = Array.from({ length: 200 }, (_, index) => row(`B-${index}`));
    await upload([HEADER, ...rows].join('\n')).expect(200, { saved: 200, refused: [] });
    expect(query.mock.calls.map(([sql]) => sql.split(' ')[0])).toEqual(['SELECT', 'INSERT']);
  });

  it("goes by the caller's roles", async () => {
    await upload(`${HEADER},costCents\n${row('B-1')},70\n${row('B-2')},`, 'acme-admin').expect(200);
    await upload(`${HEADER},costCents\n${row('B-3')},70`).expect(200);
    expect((await added()).map(({ cost_cents }) => cost_cents)).toEqual([70, null, null]);
  });

  it("goes by the caller's plan and language", async () => {
    const { body } = await upload(`${HEADER}\n${row('B-1', 'Shop', '50001')}`, 'bakery-clerk')
      .set('accept-language', 'de')
      .expect(200);
    expect(body).toEqual({ saved: 0, refused: [refused(2, 'totalCents', expect.stringMatching(/^muss .*50000/))] });
  });

  it('reports a number that is taken after the check', async () => {
    missTakenNumbers();
    await upload([HEADER, row('A-1'), row('B-1')].join('\n')).expect(200, {
      saved: 1,
      refused: [refused(2, 'number', 'is taken')],
    });
  });

  const NO_HEADER =
    'must be CSV whose header names each column once, and has number, billTo, issuedOn, dueOn, totalCents';

  it.each([
    ['a picture', PNG, 'must be CSV in UTF-8'],
    ['a letter', 'Dear customer,\nplease pay.', NO_HEADER],
    ['an empty file', '', NO_HEADER],
    ['a repeated column', `${HEADER},number\n${row('B-1')},B-2`, NO_HEADER],
    ['an open quote', `${HEADER}\n${row('B-1')}\n${row('B-2', '"Shop')}`, 'must be CSV, with well-formed quotes'],
    ['a stray comma', `${HEADER}\n\n${row('B-1', 'Shop', '1,000')}`, 'must have 5 cells on line 3'],
    ['too many rows', HEADER + `\n${row('B-1')}`.repeat(1001), 'must have at most 1000 rows'],
  ])('refuses %s, and saves nothing', async (_name, content, message) => {
    await upload(content).expect(400, refusal({ file: message }));
    expect(await added()).toEqual([]);
  });
});
