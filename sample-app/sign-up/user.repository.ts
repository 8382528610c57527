import { Injectable } from '@nestjs/common';

/** The sample has no sign-in, so it keeps no password. */
export interface User {
  id: number;
  userName: string;
  email: string;
  age: number;
  nickname?: string | null;
  newsletter: boolean;
}

/** Stands for a database, and starts with one user. */
@Injectable()
export class UserRepository {
  private readonly users: User[] = [
    { id: 1, userName: 'member', email: 'member@example.com', age: 40, nickname: 'Regular', newsletter: true },
  ];

  async findById(id: number): Promise<User | undefined> {
    return this.users.find((user) => user.id === id);
  }

  async findByEmail(email: string): Promise<User | undefined> {
    return this.users.find((user) => user.email.toLowerCase() === email.toLowerCase());
  }

  async add(details: Omit<User, 'id'>): Promise<User> {
    const user = { id: this.users.length + 1, ...details };
    this.users.push(user);
    return user;
  }

  async update(user: User, changes: Partial<Omit<User, 'id'>>): Promise<User> {
    return Object.assign(user, changes);
  }
}
