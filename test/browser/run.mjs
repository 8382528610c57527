// Drives the built sample app's Swagger UI, HTML forms and a React form in real Chromium. Run `npm run prestart` first.
// The browser is the one in CHROMIUM, else the first found on PATH.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { serveForm } from './form-app.mjs';
import { serveReactForm } from './react-app.mjs';

const BUILD = fileURLToPath(new URL('../../.build/', import.meta.url));
const MAIN = join(BUILD, 'sample-app', 'main.js');
const SCREENSHOT = join(BUILD, 'swagger-ui.png');
const START_TIMEOUT_MS = 60_000;
const PHOTO = { name: 'lamp.png', mimeType: 'image/png', buffer: Buffer.from('89504e470d0a1a0a', 'hex') };
const RECEIPT = { name: 'receipt.pdf', mimeType: 'application/pdf', buffer: Buffer.from('%PDF-1.7') };
const TABLE = {
  name: 'invoices.csv',
  mimeType: 'text/csv',
  buffer: Buffer.from('number,billTo,issuedOn,dueOn,totalCents\nB-1,Shop,2030-04-01,2030-05-01,100'),
};

function findBrowser() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const found =
    process.env.CHROMIUM || names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  assert(found, 'No Chromium is on PATH. Install it, or set CHROMIUM to its executable.');
  return found;
}

/** The address that the app prints once it listens. */
async function addressOf(app) {
  for await (const line of createInterface({ input: app.stdout, signal: AbortSignal.timeout(START_TIMEOUT_MS) })) {
    const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(line) ?? [];
    if (address) return address;
    console.log(line);
  }
  throw new Error('The sample app did not start.');
}

/** Presses Execute, and gives the reply that the page then shows. */
async function execute(page, operation) {
  await Promise.all([page.waitForResponse('**/api/**'), operation.getByRole('button', { name: 'Execute' }).click()]);
  const reply = operation.locator('.live-responses-table .response');
  const status = await reply.locator('.response-col_status').innerText();
  const body = await reply.locator('.highlight-code pre').innerText();
  return { status: Number.parseInt(status), body: JSON.parse(body) };
}

async function tryOut(page, address, operationId) {
  await page.goto(`${address}/docs`);
  const operation = page.locator(`.opblock[id$="-${operationId}"]`);
  await operation.locator('.opblock-summary-control').click();
  await operation.getByRole('button', { name: 'Try it out' }).click();
  return operation;
}

const TESTS = {
  async 'the root leads to Swagger UI, which loads nothing from elsewhere'(page, address) {
    const origins = new Set();
    page.on('request', (request) => origins.add(new URL(request.url()).origin));
    await page.goto(address);
    await page.getByRole('heading', { name: 'nestjs-constraints sample app' }).waitFor();
    assert.equal(new URL(page.url()).pathname, '/docs');
    assert.deepEqual([...origins], [address]);
  },

  async 'each route passes with the example that the page offers'(page, address) {
    const { paths } = await (await page.request.get(`${address}/docs-json`)).json();
    const operations = Object.values(paths).flatMap(Object.values);
    assert.equal(operations.length, 17);
    for (const { operationId, requestBody } of operations) {
      const operation = await tryOut(page, address, operationId);
      // A page cannot offer a file.
      if (requestBody?.content['multipart/form-data'])
        await operation
          .locator('input[type=file]')
          .first()
          .setInputFiles(operationId === 'InvoicesController_import' ? TABLE : PHOTO);
      const { status, body } = await execute(page, operation);
      assert(status === 200 || status === 201, `${operationId} gave ${status}: ${JSON.stringify(body)}`);
    }
  },

  async 'the page uploads files beside fields, and shows what is wrong with one'(page, address) {
    const send = async (photo) => {
      const operation = await tryOut(page, address, 'ReviewsController_create');
      const row = (name) => operation.locator(`tr[data-property-name="${name}"]`);
      await row('photo').locator('input[type=file]').setInputFiles(photo);
      await row('receipts').getByRole('button', { name: /^Add/ }).click();
      await row('receipts').locator('input[type=file]').last().setInputFiles(RECEIPT);
      return execute(page, operation);
    };
    assert.deepEqual(await send(PHOTO), {
      status: 201,
      body: {
        stars: 5,
        tags: ['sturdy', 'bright'],
        photo: { name: 'lamp.png', declaredType: 'image/png', size: 8 },
        receipts: [{ name: 'receipt.pdf', declaredType: 'application/pdf', size: 8 }],
      },
    });
    const { status, body } = await send({ ...PHOTO, buffer: RECEIPT.buffer });
    assert.deepEqual([status, body.response], [400, { photo: 'must be a file of type image/png, image/jpeg' }]);
  },

  async 'an HTML form with a local time, checkboxes and cleared fields is bound'(page) {
    for (const encoding of ['application/x-www-form-urlencoded', 'multipart/form-data']) {
      const app = await serveForm(encoding);
      const submit = async (startsAt) => {
        await page.goto(await app.getUrl());
        await page.fill('[name=startsAt]', startsAt);
        await page.check('[name=isPublic][type=checkbox]');
        await page.uncheck('[name=reminds]');
        await page.fill('[name=note]', '');
        await page.fill('[name=seats]', '');
        const [reply] = await Promise.all([page.waitForResponse('**/events'), page.click('button')]);
        return reply.json();
      };
      try {
        assert.deepEqual(await submit('2027-05-02T09:30'), {
          startsAt: '2027-05-02T07:30:00.000Z',
          isPublic: true,
          reminds: false,
          note: null,
          seats: null,
        });
        assert.match((await submit('2027-03-28T02:30')).response.startsAt, /skip/);
      } finally {
        await app.close();
      }
    }
  },

  async 'a form is shown again with its errors, and with what was typed as text'(page) {
    const typed = { name: ' "><b>Ada</b> &amp; ', email: '<b>nobody</b>', seats: 'two' };
    for (const encoding of ['application/x-www-form-urlencoded', 'multipart/form-data']) {
      const app = await serveForm(encoding);
      const submit = async (fields) => {
        for (const [name, text] of Object.entries(fields)) await page.fill(`[name=${name}]`, text);
        const [reply] = await Promise.all([
          page.waitForResponse('**/guests'),
          page.waitForEvent('load'),
          page.click('button'),
        ]);
        return reply.status();
      };
      try {
        await page.goto(`${await app.getUrl()}/guests`);
        assert.equal(await submit(typed), 422);
        for (const [name, text] of Object.entries(typed)) assert.equal(await page.inputValue(`[name=${name}]`), text);
        assert.deepEqual(await page.locator('p').allTextContents(), [
          '',
          '<b>nobody</b> is no address',
          'must be a number',
        ]);
        assert.equal(await page.locator('b').count(), 0);

        assert.equal(await submit({ email: 'ada@example.com', seats: '2' }), 201);
        assert.equal(await page.textContent('h1'), '2 seats for "><b>Ada</b> &amp;');
      } finally {
        await app.close();
      }
    }
  },

  async "a react-hook-form page shows the server's own messages under script-src 'self'"(page) {
    const typed = { email: 'ada@', age: '17', password: 'short', confirm: 'other' };
    const messages = {
      email: 'must be a well-formed email address',
      age: 'must be greater than or equal to 18',
      password: 'length must be at least 8',
      confirm: 'must match password',
    };
    const app = await serveReactForm();
    const submit = async (fields) => {
      for (const [name, text] of Object.entries(fields)) await page.fill(`[name=${name}]`, text);
      await page.click('button');
    };
    try {
      const address = await app.getUrl();
      await page.addInitScript(() => {
        globalThis.blocked = [];
        addEventListener('securitypolicyviolation', ({ sourceFile }) => globalThis.blocked.push(sourceFile));
      });
      await page.goto(address);
      await submit(typed);
      await page.waitForSelector('p');
      const shown = await page.$$eval('p', (all) =>
        all.map(({ dataset, textContent }) => [dataset.field, textContent]),
      );
      assert.deepEqual(Object.fromEntries(shown), messages);
      const refusal = await page.request.post(`${address}/join`, { data: { ...typed, age: 17 } });
      assert.deepEqual((await refusal.json()).response, messages);

      await submit({
        email: ' ada@example.com ',
        age: '36',
        password: 'four plain words',
        confirm: 'four plain words',
      });
      assert.equal(await page.textContent('h1'), 'Welcome, ada@example.com (36)');
      await page.addScriptTag({ url: '/probe.js' });
      await page.waitForFunction(() => globalThis.blocked.length > 0);
      assert.deepEqual(await page.evaluate(() => globalThis.blocked), [`${address}/probe.js`]);
    } finally {
      await app.close();
    }
  },

  async 'a bad request from the page shows its 400'(page, address) {
    const operation = await tryOut(page, address, 'CustomersController_create');
    const customer = {
      customerTypeString: 'invalid',
      customerTypeOfSubset: 'DEFAULT',
      customerTypeMatchesPattern: 'OLD',
    };
    await operation.locator('textarea').fill(JSON.stringify(customer, undefined, 2));
    const reply = await execute(page, operation);
    await operation.screenshot({ path: SCREENSHOT });
    assert.deepEqual(reply, {
      status: 400,
      body: {
        status: 'VALIDATION_ERROR: Validation error',
        response: {
          customerTypeString: 'must be any of [NEW, OLD, DEFAULT]',
          customerTypeOfSubset: 'must be any of [NEW, OLD]',
          customerTypeMatchesPattern: 'must match "NEW|DEFAULT"',
        },
      },
    });
  },
};

let passed = 0;
let app;
let browser;
try {
  assert(existsSync(MAIN), 'The sample app is not built. Run `npm run prestart` first.');
  browser = await chromium.launch({
    executablePath: findBrowser(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
  app = spawn(process.execPath, [MAIN], { env: { ...process.env, PORT: '0' }, stdio: ['ignore', 'pipe', 'inherit'] });
  const address = await addressOf(app);
  for (const [name, test] of Object.entries(TESTS)) {
    const page = await browser.newPage();
    try {
      await test(page, address);
      passed++;
      console.log(`ok    ${name}`);
    } catch (error) {
      console.log(`FAIL  ${name}\n${error.stack}`);
    }
    await page.close();
  }
} catch (error) {
  console.log(`FAIL  ${error.message}`);
} finally {
  await browser?.close();
  if (app?.kill()) await once(app, 'exit');
}

const failed = Object.keys(TESTS).length - passed;
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
