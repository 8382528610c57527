// However a key is spelt, a field gets the same value, and a field that is closed to the client gets none.
import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Get, Post, Query, UseInterceptors } from '@nestjs/common';
import * as express from '@nestjs/platform-express';
import * as fastify from '@nestjs/platform-fastify/multipart';
import fc from 'fast-check';
import { Conventions, JsonAlias, OmitType, OnlyInGroups, Unbound, Valid, validate } from 'nestjs-constraints';
import { PLATFORMS, serve } from '../nest/app.js';
import { runs } from './runs.js';

@Conventions({ naming: 'snake_case', ignoreKeyCase: true })
class Profile {
  @JsonAlias('nick') @Valid() displayName?: string;
  @JsonAlias('admin') @Unbound() isAdmin?: string;
  @JsonAlias('limit') @OnlyInGroups('staff') creditLimit?: string;
  @JsonAlias('boss') @Valid() ownerId?: string;
}
class Account extends Profile {
  @JsonAlias('details') @Valid() mainProfile?: Profile;
}
class Reduced extends OmitType(Account, ['isAdmin', 'creditLimit']) {}

const NAMES = {
  open: ['display_name', 'nick'],
  closed: ['is_admin', 'isAdmin', 'admin', 'credit_limit', 'creditLimit', 'limit'],
  piped: ['owner_id', 'boss'],
  nested: ['main_profile', 'details'],
};

const spelt = (names) =>
  fc
    .tuple(fc.constantFrom(...names), fc.array(fc.boolean(), { minLength: 12, maxLength: 12 }))
    .map(([name, capitals]) => name.replaceAll(/./g, (letter, at) => (capitals[at] ? letter.toUpperCase() : letter)));

const anInput = fc.record({
  open: spelt(NAMES.open),
  closed: spelt(NAMES.closed),
  piped: spelt(NAMES.piped),
  nested: spelt(NAMES.nested),
  suffix: fc.constantFrom('', '[]', '[0]', '[a]', '.a'),
  usesDots: fc.boolean(),
});

function asJson({ open, closed, piped, nested }) {
  const level = { [open]: 'open', [closed]: 'secret', [piped]: 'piped' };
  return { ...level, [nested]: level };
}

function asText({ open, closed, piped, nested, suffix, usesDots }) {
  const inside = (key) => (usesDots ? `${nested}.${key}` : `${nested}[${key}]`);
  return Object.fromEntries(
    [String, inside].flatMap((at) => [
      [at(open), 'open'],
      [at(closed) + suffix, 'secret'],
      [at(piped), 'piped'],
    ]),
  );
}

const FORMATS = [
  ['json', asJson],
  ['text', asText],
];

describe.each(FORMATS)('any spelling in %s', (source, format) => {
  const level = { displayName: 'open', ownerId: 'piped' };

  it.each([
    [Account, 'strip'],
    [Account, 'keep'],
    [Reduced, 'keep'],
  ])('binds the open fields of %p under %s, and nothing else', (dto, unknownProperties) => {
    const property = fc.property(anInput, (input) => {
      const { value } = validate(dto, format(input), { source, unknownProperties });
      expect(value).toEqual({ ...level, mainProfile: level });
    });
    fc.assert(property, runs(300));
  });

  it("of a closed field is unknown under 'reject'", () => {
    const property = fc.property(anInput, (input) => {
      const { violations } = validate(Account, format(input), { source, unknownProperties: 'reject' });
      expect(violations.map(({ code, value }) => [code, value])).toEqual([
        ['Unknown', 'secret'],
        ['Unknown', 'secret'],
      ]);
      expect(violations[0].segments[0]).toBe(input.nested);
    });
    fc.assert(property, runs(300));
  });

  it('is refused beside another spelling of the same field', () => {
    const property = fc.property(anInput, spelt(NAMES.open), (input, another) => {
      fc.pre(another !== input.open);
      const { violations } = validate(Account, { ...format(input), [another]: 'again' }, { source });
      expect(violations.map(({ code }) => code)).toEqual(['DuplicateKey']);
    });
    fc.assert(property, runs(300));
  });
});

describe.each(PLATFORMS)('any spelling over HTTP on %s', (platform) => {
  const { AnyFilesInterceptor } = { express, fastify }[platform];
  const withoutOwner = ({ owner_id: _owner, ...rest }) => rest;
  const pipe = { transform: (value) => ({ ...withoutOwner(value), main_profile: withoutOwner(value.main_profile) }) };

  @Controller()
  class AccountController {
    @Post() @UseInterceptors(AnyFilesInterceptor()) create(@Body(pipe) account: Account) {
      return account;
    }
    @Get() search(@Query(pipe) account: Account) {
      return account;
    }
  }
  const served = serve(platform, { options: { unknownProperties: 'keep' }, controllers: [AccountController] });

  it.each([
    ['JSON', (input) => served.http.post('/').send(asJson(input))],
    ['a query', (input) => served.http.get(`/?${new URLSearchParams(asText(input))}`)],
    [
      'a form',
      (input) =>
        served.http
          .post('/')
          .type('form')
          .send(String(new URLSearchParams(asText(input)))),
    ],
    ['multipart', (input) => served.http.post('/').field(asText(input))],
  ])("in %s gets past neither 'keep' nor a pipe that drops a field by its main name", async (_name, send) => {
    const property = fc.asyncProperty(anInput, async (input) => {
      expect((await send(input)).body).toEqual({ displayName: 'open', mainProfile: { displayName: 'open' } });
    });
    await fc.assert(property, runs(25));
  });
});
