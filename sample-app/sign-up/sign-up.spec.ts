import { describe, expect, it, jest } from '@jest/globals';
import { refusal, useSampleApp } from '../../test/sample-app.js';
import { UserRepository } from './user.repository.js';

const sample = useSampleApp({ minAge: 21, maxAge: 99 });
const form = {
  userName: 'newcomer',
  email: 'newcomer@example.com',
  confirmEmail: 'NEWCOMER@example.com',
  password: 'four plain words here',
  confirmPassword: 'four plain words here',
  age: 21,
};
const post = (changes) => sample.http.post('/api/users').send({ ...form, ...changes });

describe('POST /api/users', () => {
  it('signs a user up, whose address is then taken', async () => {
    await post({}).expect(201, {
      id: 2,
      userName: 'newcomer',
      email: 'newcomer@example.com',
      age: 21,
      newsletter: false,
    });
    await post({}).expect(400, refusal({ email: 'is taken' }));
  });

  it.each([
    [{ confirmPassword: 'other words' }, { confirmPassword: 'must match password' }],
    [{ confirmPassword: null }, { confirmPassword: 'must match password' }],
    [{ confirmEmail: 'other@example.com' }, { confirmEmail: 'must repeat the e-mail address' }],
    [{ password: 'NewComer', confirmPassword: 'NewComer' }, { password: 'must differ from the user name' }],
    [{ nickname: '  ' }, { nickname: 'must not be blank' }],
    [{ age: 20 }, { age: 'must be between 21 and 99 years' }],
    [{ age: 100 }, { age: 'must be between 21 and 99 years' }],
  ])('refuses %j', async (changes, errors) => {
    await post(changes).expect(400, refusal(errors));
  });

  it('asks the repository only about a well-formed address', async () => {
    const findByEmail = jest.spyOn(sample.app.get(UserRepository), 'findByEmail');
    await post({ email: 'newcomer@', confirmEmail: 'newcomer@' }).expect(
      400,
      refusal({ email: 'must be a well-formed email address' }),
    );
    await post({}).expect(201);
    expect(findByEmail.mock.calls).toEqual([['newcomer@example.com']]);
  });

  it("answers in German, with the library's messages and the app's", async () => {
    await post({ email: 'member@example.com', confirmEmail: 'member@example.com', age: 5, nickname: '' })
      .set('Accept-Language', 'de')
      .expect(
        400,
        refusal({
          email: 'ist bereits vergeben',
          age: 'muss zwischen 21 und 99 Jahren liegen',
          nickname: 'darf nicht leer sein',
        }),
      );
  });
});
