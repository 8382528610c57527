import { describe, expect, it } from '@jest/globals';
import { useSampleApp } from '../../test/sample-app.js';
import { AccountsService } from './accounts.service.js';

const sample = useSampleApp();

describe('POST /api/accounts', () => {
  it('replies with the account, but for its hash', async () => {
    const sent = { email: ' Newcomer@Example.com', password: 'four plain words here' };
    const { body } = await sample.http.post('/api/accounts').send(sent).expect(201);
    expect(body).toEqual({ id: 1, email: 'newcomer@example.com', openedAt: expect.stringMatching(/^\d{4}-.*Z$/) });
  });
});

describe('AccountsService', () => {
  it('gives its callers the hash', async () => {
    const account = await sample.app.get(AccountsService).open('guest@example.com', 'four plain words here');
    expect(account.passwordHash).toMatch(/^\w{32}:\w{64}$/);
  });

  it('refuses a wrong call that no controller has seen', async () => {
    await expect(sample.app.get(AccountsService).open('nobody', 'short')).rejects.toMatchObject({
      name: 'ConstraintViolationError',
      violations: [
        { path: 'arg0', code: 'Email' },
        { path: 'arg1', code: 'Length' },
      ],
    });
  });
});
