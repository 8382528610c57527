// Queries and forms as real clients spell them.
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import axios from 'axios';
import { JsonProperty, Min, NotBlank, recordOf, UnknownProperties, Valid } from 'nestjs-constraints';
import qs from 'qs';
import { describe, expect, it } from '@jest/globals';
import { PLATFORMS, refusal, serve } from './app.js';

class Place {
  @Valid() city?: string;
}
class Filter {
  @Min(1) age?: number;
  @Valid() place?: Place;
  @Valid(() => [String]) tags?: string[];
}
class Item {
  @NotBlank() sku!: string;
  @Min(1) count?: number;
}
class Search {
  @Valid() filter?: Filter;
  @Valid(() => [Number]) ids?: number[];
  @Valid(() => [Item]) items?: Item[];
  @Valid(() => recordOf(Number)) quantity?: Record<string, number>;
  @Valid(() => recordOf(Item)) byId?: Record<string, Item>;
  @JsonProperty('filter.exact') exact?: boolean;
  @Valid() button?: string;
  @Valid() news?: boolean;
}
@UnknownProperties('reject')
class Closed {
  @Valid() filter?: Filter;
}

@Controller()
class Searches {
  @Get('search') query(@Query() search: Search) {
    return search;
  }
  @Post('search') form(@Body() search: Search) {
    return search;
  }
  @Get('named') named(@Query('filter') filter: Filter, @Query('quantity') @Valid(() => recordOf(Number)) quantity) {
    return { filter, quantity };
  }
  @Get('closed') closed(@Query() closed: Closed) {
    return closed;
  }
}

const FLAT = { filter: { age: 3, place: { city: 'a.b' }, tags: ['x', 'y'] }, ids: [2, 1] };
const NESTED = {
  ...FLAT,
  items: [
    { sku: 'a', count: 1 },
    { sku: 'b', count: 2 },
  ],
  quantity: { 42: 3, 7: 1 },
  byId: { 5: { sku: 'c' } },
};

const byAxios = (value, paramsSerializer) => axios.getUri({ url: '', params: value, paramsSerializer }).slice(1);

/** Without indexes, nothing says which keys belong to one object of a list. */
const SPELLINGS = [
  ['axios', byAxios(NESTED), NESTED],
  ['axios with indexes', byAxios(NESTED, { indexes: true }), NESTED],
  ['axios with repeated keys', byAxios(FLAT, { indexes: null }), FLAT],
  ['axios with dots', byAxios(NESTED, { dots: true }), NESTED],
  ['qs', qs.stringify(NESTED), NESTED],
  ['qs with dots', qs.stringify(NESTED, { allowDots: true }), NESTED],
  ['qs with brackets', qs.stringify(FLAT, { arrayFormat: 'brackets' }), FLAT],
  ['qs with repeated keys and dots', qs.stringify(FLAT, { arrayFormat: 'repeat', allowDots: true }), FLAT],
  ['qs, not encoded', qs.stringify(NESTED, { encode: false }), NESTED],
  [
    'URLSearchParams with JSON',
    String(
      new URLSearchParams(
        Object.entries(NESTED).map(([key, value]) => (key === 'ids' ? ['ids', 2] : [key, JSON.stringify(value)])),
      ),
    ),
    { ...NESTED, ids: [2] },
  ],
  [
    'a mix of styles',
    'filter[age]=3&filter.place[city]=c&filter[tags]=x&quantity.a.b=1&byId[x.y].sku=d',
    { filter: { age: 3, place: { city: 'c' }, tags: ['x'] }, quantity: { 'a.b': 1 }, byId: { 'x.y': { sku: 'd' } } },
  ],
];

const SERVERS = [
  ...PLATFORMS.map((platform) => [platform, platform, undefined]),
  ["express with Nest 10's query parser", 'express', (app) => app.set('query parser', 'extended')],
];

describe.each(SERVERS)('on %s', (_name, platform, prepare) => {
  const served = serve(platform, { controllers: [Searches], prepare });
  const query = async (text, route = 'search') => (await served.http.get(`/${route}?${text}`)).body;
  const form = async (text) => (await served.http.post('/search').type('form').send(text)).body;

  it.each(SPELLINGS)('a query and a form by %s are bound', async (_client, text, expected) => {
    expect([await query(text), await form(text)]).toEqual([expected, expected]);
  });

  it('a named parameter takes dots and numbered keys', async () => {
    expect(await query('filter.age=3&quantity[4]=3', 'named')).toEqual({ filter: { age: 3 }, quantity: { 4: 3 } });
  });

  it('a value is checked under the path that it was sent by', async () => {
    const expected = refusal({
      'filter.age': 'must be greater than or equal to 1',
      'items[0].sku': 'must not be blank',
    });
    const text = 'filter.age=0&items[0].sku=&items[0].count=1';
    expect([await query(text), await form(text)]).toEqual([expected, expected]);
  });

  it('a name with a dot wins, and a dot after a string is another key', async () => {
    expect(await query('filter.exact=1&button=go&button.x=4')).toEqual({ exact: true, button: 'go' });
  });

  it('a spelling with two meanings is refused, with its cause', async () => {
    const single = 'must be a single value, not several';
    expect(await query('filter.age=1&filter[age]=2')).toEqual(refusal({ 'filter.age': single }));
    expect(
      (await query(qs.stringify({ items: NESTED.items }, { arrayFormat: 'brackets' }))).response['items[0].sku'],
    ).toBe(single);
  });

  it('a checkbox with its hidden twin is ticked, in a form only', async () => {
    for (const text of ['news=0&news=1', 'news=true&news=false', 'news=&news=on'])
      expect(await form(text)).toEqual({ news: true });
    expect(await form('news=0')).toEqual({ news: false });
    const refused = refusal({ news: 'must be a single value, not several' });
    expect([await query('news=0&news=1'), await form('news=1&news=1')]).toEqual([refused, refused]);
  });

  it('a class that refuses unknown keys does so in a query too', async () => {
    expect(await query('filter.age=1&other=1', 'closed')).toEqual(refusal({ other: 'is not allowed' }));
  });
});

describe('a form that a middleware has changed on Express', () => {
  const cleanUp = (request, _response, next) => {
    request.body.byId = { fixed: { sku: 'clean' } };
    next();
  };
  const prepare = (app) => app.useBodyParser('urlencoded', { extended: true }).use(cleanUp);
  const served = serve('express', { controllers: [Searches], prepare });

  it('is not read again behind its back', async () => {
    const { body } = await served.http.post('/search').type('form').send('quantity[42]=3&byId[5][sku]=dirty');
    expect(body).toEqual({ quantity: { 42: 3 }, byId: { fixed: { sku: 'clean' } } });
  });
});

describe('JSON under coerceJson', () => {
  const served = serve('fastify', { controllers: [Searches], options: { coerceJson: true } });

  it('keeps the keys of a record as they are', async () => {
    const byId = { 'report[1]': { sku: 'a' }, 'a.b': { sku: 'b' } };
    expect((await served.http.post('/search').send({ byId })).body).toEqual({ byId });
    expect((await served.http.get('/search').query({ byId: JSON.stringify(byId) })).body).toEqual({ byId });
  });
});
