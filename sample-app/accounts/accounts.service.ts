import { randomBytes, scrypt } from 'node:crypto';
import { promisify } from 'node:util';
import { Injectable } from '@nestjs/common';
import { Email, Length, NotNull, Validated } from 'nestjs-constraints';

export interface Account {
  id: number;
  email: string;
  openedAt: Date;
  passwordHash: string;
}

async function hashOf(password: string): Promise<string> {
  const salt = randomBytes(16).toString('hex');
  const key = (await promisify(scrypt)(password, salt, 32)) as Buffer;
  return `${salt}:${key.toString('hex')}`;
}

/** Its rules hold for every caller, also for a script or a queue that passes no controller. */
@Injectable()
@Validated()
export class AccountsService {
  private lastId = 0;

  async open(@NotNull() @Email() email: string, @NotNull() @Length({ min: 8 }) password: string): Promise<Account> {
    return { id: ++this.lastId, email, openedAt: new Date(), passwordHash: await hashOf(password) };
  }
}
