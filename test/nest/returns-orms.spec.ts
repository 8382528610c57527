// What real ORMs give, through `@Returns`.
import { Collection, EntitySchema, MikroORM } from '@mikro-orm/postgresql';
import { Controller, Get } from '@nestjs/common';
import { Exclude } from 'class-transformer';
import mongoose from 'mongoose';
import {
  constrained,
  Convert,
  JsonProperty,
  MongoId,
  NotBlank,
  NotNull,
  recordOf,
  Returns,
  Unbound,
  Valid,
} from 'nestjs-constraints';
import { DataTypes, Model as SequelizeModel, Sequelize } from 'sequelize';
import { Column, DataSource, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn } from 'typeorm';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { serve } from './app.js';

describe('TypeORM entities', () => {
  @Entity()
  class Post {
    @PrimaryGeneratedColumn() @Unbound() @NotNull() id!: number;
    @Column() @NotBlank() title!: string;
    @ManyToOne(() => Author, (author) => author.posts) author!: Readonly<Author>;
  }
  @Entity()
  class Author {
    @PrimaryGeneratedColumn() @Unbound() @NotNull() id!: number;
    @Column() @NotBlank() name!: string;
    @Column() @Unbound() hash!: string;
    @Column('datetime') @JsonProperty('joined_at') joinedAt!: Date;
    @OneToMany(() => Post, (post) => post.author, { cascade: true }) @Valid(() => [Post]) posts!: Post[];
  }
  const database = new DataSource({ type: 'sqljs', entities: [Author, Post], synchronize: true });
  beforeAll(async () => {
    await database.initialize();
    await database.manager.save(Author, {
      name: 'Ada',
      hash: 'secret',
      joinedAt: new Date(0),
      posts: [{ title: 'Notes' }],
    });
  });
  afterAll(() => database.destroy());

  @Controller()
  class Authors {
    @Get() @Returns(() => [Author]) list() {
      return database.manager.find(Author, { relations: { posts: { author: true } } });
    }
  }
  const served = serve('express', { controllers: [Authors] });

  it('are sent without the hash, and without the way back to it', async () => {
    expect((await served.http.get('/')).body).toEqual([
      { id: 1, name: 'Ada', joined_at: '1970-01-01T00:00:00.000Z', posts: [{ id: 1, title: 'Notes' }] },
    ]);
  });
});

describe('TypeORM lazy relations', () => {
  @Entity()
  class Shelf {
    @PrimaryGeneratedColumn() id!: number;
    @Column() room!: string;
    @OneToMany(() => Book, (book) => book.shelf, { lazy: true }) books!: Promise<unknown[]>;
  }
  @Entity()
  class Book {
    @PrimaryGeneratedColumn() id!: number;
    @Column() title!: string;
    @ManyToOne(() => Shelf, (shelf) => shelf.books, { lazy: true }) shelf!: Promise<Shelf>;
  }
  class RoomDto {
    @NotBlank() room!: string;
  }
  class BookDto {
    @NotBlank() title!: string;
    @NotNull() shelf!: RoomDto;
  }
  class ShelfDto {
    @NotNull() @Valid(() => [BookDto]) books!: BookDto[];
  }
  const database = new DataSource({ type: 'sqljs', entities: [Shelf, Book], synchronize: true });
  beforeAll(async () => {
    await database.initialize();
    await database.query("INSERT INTO shelf VALUES (1, 'attic'), (2, 'hall')");
    await database.query("INSERT INTO book VALUES (1, 'Notes', 1)");
  });
  afterAll(() => database.destroy());

  @Controller()
  class Shelves {
    @Get() @Returns(() => [ShelfDto]) list() {
      return database.manager.find(Shelf);
    }
  }
  const served = serve('express', { controllers: [Shelves] });

  it('are loaded where the DTO declares them', async () => {
    await served.http.get('/').expect(200, [{ books: [{ title: 'Notes', shelf: { room: 'attic' } }] }, { books: [] }]);
  });
});

describe('Mongoose documents', () => {
  const { ObjectId } = mongoose.Types;
  const Model = new mongoose.Mongoose().model(
    'Member',
    new mongoose.Schema({
      name: String,
      hash: String,
      team: ObjectId,
      address: { city: String, code: String },
      keys: [{ label: String, secret: String }],
      tags: [String],
      friends: [ObjectId],
      settings: { theme: String },
      scores: { type: Map, of: Number },
      extra: mongoose.Schema.Types.Mixed,
    }),
  );
  class Address {
    @NotBlank() city!: string;
  }
  class Key {
    @NotBlank() label!: string;
  }
  class Member {
    @MongoId() id!: string;
    @NotBlank() name!: string;
    @Convert((hex) => new ObjectId(hex), { from: () => constrained(String, MongoId()), to: (id) => id.toHexString() })
    @Valid(() => ObjectId)
    team?: mongoose.Types.ObjectId;
    @Valid() address?: Address;
    @Valid(() => [Key]) keys?: Key[];
    @Valid(() => [String]) tags?: string[];
    @Valid(() => recordOf(Number)) scores?: Record<string, number>;
    @Valid(() => Object) extra?: unknown;
  }
  const [id, team] = ['0123456789abcdef01234567', 'abcdef0123456789abcdef01'];
  const shared = { name: 'Ada', tags: ['a'], scores: { maths: 1 }, extra: { list: [1] } };
  const stored = {
    ...shared,
    _id: id,
    team,
    hash: 'secret',
    address: { city: 'Oslo', code: 'secret' },
    keys: [{ label: 'k', secret: 'secret' }],
  };

  class Stored {
    @MongoId() _id!: string;
    @Valid(() => [String]) friends?: string[];
    @Valid() address?: Address;
    @Valid(() => Object) settings?: unknown;
  }
  class Housed {
    @NotNull() address!: Address;
  }

  @Controller()
  class Members {
    @Get('stored') @Returns(() => [Stored]) stored() {
      return [
        { _id: id },
        { _id: id, friends: [team], address: { city: 'Oslo' }, settings: { theme: 'dark' } },
        { _id: id },
      ].map((each) => Model.hydrate(each));
    }
    @Get('housed') @Returns(() => Housed) housed() {
      return Model.hydrate({ _id: id });
    }
    @Get() @Returns(() => Member) find() {
      return Model.hydrate(stored);
    }
  }
  const served = serve('fastify', { controllers: [Members] });

  it('are read through their getters, subdocuments, arrays and maps', async () => {
    expect((await served.http.get('/')).body).toEqual({
      ...shared,
      id,
      team,
      address: { city: 'Oslo' },
      keys: [{ label: 'k' }],
    });
  });

  it('have an ObjectId sent as text, a nested path as data, and an empty one left out', async () => {
    await served.http.get('/stored').expect(200, [
      { _id: id, friends: [] },
      { _id: id, friends: [team], address: { city: 'Oslo' }, settings: { theme: 'dark' } },
      { _id: id, friends: [] },
    ]);
  });

  it('fail for an empty nested path that is required', async () => {
    await served.http.get('/housed').expect(500);
    expect(served.errors).toEqual([expect.stringContaining('address.city (NotBlank)')]);
  });
});

describe('MikroORM entities', () => {
  class Team {
    @Exclude() declare budget: number;
    players = new Collection(this);
  }
  class Player {}
  const id = { type: 'number', primary: true };
  const entities = [
    new EntitySchema({
      class: Team,
      properties: {
        id,
        name: { type: 'string' },
        budget: { type: 'number' },
        players: { kind: '1:m', entity: () => Player, mappedBy: 'team' },
      },
    }),
    new EntitySchema({
      class: Player,
      properties: { id, hash: { type: 'string' }, team: { kind: 'm:1', entity: () => Team, ref: true } },
    }),
  ];
  class TeamName {
    @NotBlank() name!: string;
    @NotNull() budget!: number;
  }
  class PlayerDto {
    @NotNull() id!: number;
    @NotNull() team!: TeamName;
  }
  class TeamDto {
    @NotNull() id!: number;
    @Valid(() => [PlayerDto]) players?: PlayerDto[];
  }
  let orm;
  beforeAll(async () => void (orm = await MikroORM.init({ entities, dbName: 'unused', connect: false })));
  afterAll(() => orm.close());

  @Controller()
  class Teams {
    @Get() @Returns(() => [TeamDto]) list() {
      const manager = orm.em.fork();
      return [
        manager.create(Team, { id: 1, name: 'Reds', budget: 9, players: [{ id: 7, hash: 'secret' }] }),
        manager.map(Team, { id: 2, name: 'Blues', budget: 9 }),
      ];
    }
  }
  const served = serve('express', { controllers: [Teams] });

  it('have a loaded Collection sent as a list, another left out, and a Reference read as its entity', async () => {
    await served.http.get('/').expect(200, [{ id: 1, players: [{ id: 7, team: { name: 'Reds' } }] }, { id: 2 }]);
  });
});

describe('Sequelize models', () => {
  const sequelize = new Sequelize({ dialect: 'sqlite', dialectModule: {} });
  class Account extends SequelizeModel {
    @Exclude() declare hash: string;
  }
  class Login extends SequelizeModel {}
  Account.init({ name: DataTypes.STRING, hash: DataTypes.STRING, settings: DataTypes.JSON }, { sequelize });
  Login.init({ at: DataTypes.DATE, address: DataTypes.STRING }, { sequelize });
  Account.hasMany(Login, { as: 'logins' });

  class LoginDto {
    @NotNull() at!: Date;
  }
  class AccountDto {
    @NotBlank() name!: string;
    @NotBlank() hash!: string;
    @Valid(() => Object) settings?: unknown;
    @Valid(() => [LoginDto]) logins?: LoginDto[];
  }

  @Controller()
  class Accounts {
    @Get() @Returns(() => AccountDto) find() {
      const logins = [{ at: new Date(0), address: 'secret' }];
      return Account.build({ name: 'Ada', hash: 'secret', settings: { theme: 'dark' }, logins }, { include: 'logins' });
    }
  }
  const served = serve('express', { controllers: [Accounts] });

  it('are read through their getters and associations', async () => {
    await served.http
      .get('/')
      .expect(200, { name: 'Ada', settings: { theme: 'dark' }, logins: [{ at: '1970-01-01T00:00:00.000Z' }] });
  });
});
