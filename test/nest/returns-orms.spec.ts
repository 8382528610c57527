// What real ORMs give, through `@Returns`.
import { Controller, Get } from '@nestjs/common';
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

  @Controller()
  class Members {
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
});
