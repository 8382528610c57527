import { describe, it } from '@jest/globals';
import { refusal, useSampleApp } from '../../test/sample-app.js';

const sample = useSampleApp();
const stored = {
  id: 1,
  userName: 'member',
  email: 'member@example.com',
  age: 40,
  nickname: 'Regular',
  newsletter: true,
};
const patch = (id, body) => sample.http.patch(`/api/users/${id}`).send(body);

describe('PATCH /api/users/:id', () => {
  it('changes what was sent, and lets no default overwrite the rest', async () => {
    await patch(1, { age: 41 }).expect(200, { ...stored, age: 41 });
  });

  it('clears an optional field with null', async () => {
    await patch(1, { nickname: null }).expect(200, { ...stored, nickname: null });
  });

  it("lets a user keep their address, and not take another's", async () => {
    const addresses = { email: 'member@example.com', confirmEmail: 'member@example.com' };
    await patch(1, addresses).expect(200, stored);
    await patch(2, addresses).expect(400, refusal({ email: 'is taken' }));
  });

  it.each([
    [{ userName: null }, { userName: 'must not be blank' }],
    [{ newsletter: null }, { newsletter: 'must not be null' }],
    [{ password: 'four plain words here' }, { confirmPassword: 'must match password' }],
  ])('refuses %j', async (body, errors) => {
    await patch(1, body).expect(400, refusal(errors));
  });

  it.each([
    ['0', 'must be greater than 0'],
    ['1.5', 'must be an integer'],
    ['me', 'must be a number'],
  ])('reports the id %s together with a bad body', async (id, message) => {
    await patch(id, { age: null }).expect(400, refusal({ id: message, age: 'must not be null' }));
  });

  it('answers 404 for a good id that no user has', async () => {
    await patch(9, {}).expect(404);
  });
});
