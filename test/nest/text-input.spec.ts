import { describe, it } from '@jest/globals';
import { Body, Controller, Cookies, Get, Headers, HostParam, HttpCode, Param, Post, Query } from '@nestjs/common';
import { Each, JsonProperty, Max, Min, NotNull, Positive, recordOf, Split, Valid } from 'nestjs-constraints';
import { PLATFORMS, refusal, serve, starter } from './app.js';

class RangeDto {
  @Min(0) from?: number;
  @Valid() to?: number;
}
class SearchDto {
  @Valid() term?: string;
  @Valid() limit?: number;
  @Valid() exact?: boolean;
  @Valid() since?: Date;
  @Valid(() => [Number]) ids?: number[];
  @Split(',') @Valid(() => [String]) tags?: string[];
  @Valid() range?: RangeDto;
  @Valid(() => [RangeDto]) ranges?: RangeDto[];
  @Valid(() => recordOf(Number)) weights?: Record<string, number>;
}
class PathDto {
  @Positive() year!: number;
  @Valid() draft!: boolean;
}
class HeadersDto {
  @JsonProperty('X-Retries') @NotNull() @Max(3) retries!: number;
}

@Controller()
class TextController {
  @Get('search') query(@Query() search: SearchDto) {
    return search;
  }
  @Post('search') @HttpCode(200) form(@Body() search: SearchDto) {
    return search;
  }
  @Get('plain/:id') plain(
    @Param('id') id: number,
    @Query('on') on: boolean,
    @Query('at') at: Date,
    @Query('name') name: string,
  ) {
    return { id, on, at: at?.getTime(), name };
  }
  @Get('path/:year/:draft') path(@Param() path: PathDto) {
    return path;
  }
  @Get('named') named(@Query('ids') @Split(',') @Valid(() => [Number]) ids: number[], @Query('range') range: RangeDto) {
    return { ids, range };
  }
  @Post('named') namedForm(@Body('ids') @Valid(() => [Number]) ids: number[], @Body('count') count: number) {
    return { ids, count };
  }
  @Get('headers') headers(@Headers() headers: HeadersDto) {
    return headers;
  }
  @Get('header') header(
    @Headers('X-Ids') @Split(',') @Each(Positive()) ids: number[],
    @Headers('x-free') free: number,
  ) {
    return { ids, free };
  }
  @Get('cookies') cookies(@Cookies() range: RangeDto) {
    return range;
  }
}
@Controller({ host: ':from.example.com' })
class HostController {
  @Get('host') host(@HostParam() range: RangeDto) {
    return range;
  }
}

describe.each(PLATFORMS)('text on %s', (platform) => {
  const served = serve(platform, { controllers: [TextController] });

  describe.each([
    ['a query', (text) => served.http.get(`/search?${text}`)],
    ['a form', (text) => served.http.post('/search').type('form').send(text)],
  ])('in %s', (_name, send) => {
    it.each([
      ['limit=42', { limit: 42 }],
      ['limit=-1.5', { limit: -1.5 }],
      ['limit=1e3', { limit: 1000 }],
      ['limit=+007+', { limit: 7 }],
      ['exact=ON', { exact: true }],
      ['exact=0', { exact: false }],
      ['since=2026-02-28', { since: '2026-02-28T00:00:00.000Z' }],
      ['since=2026-02-28T10:00:00+01:00', { since: '2026-02-28T09:00:00.000Z' }],
      ['term=&limit=&exact=&since=&ids=', { term: '' }],
      ['term=007&other=1', { term: '007' }],
      ['ids=1', { ids: [1] }],
      ['ids=1&ids=2', { ids: [1, 2] }],
      ['ids[]=1&ids[]=2', { ids: [1, 2] }],
      ['ids[1]=2&ids[0]=1', { ids: [1, 2] }],
      ['tags=a,b&tags=c', { tags: ['a', 'b', 'c'] }],
      ['range[from]=1&range[to]=2', { range: { from: 1, to: 2 } }],
      ['range={"from":1}', { range: { from: 1 } }],
      ['ranges=[{"from":1},{"to":2}]', { ranges: [{ from: 1 }, { to: 2 }] }],
      ['ranges[0][from]=1&ranges[1][to]=2', { ranges: [{ from: 1 }, { to: 2 }] }],
      ['weights[red]=0.5', { weights: { red: 0.5 } }],
    ])('%s is bound', (text, bound) => send(text).expect(200, bound));

    it.each([
      ['limit=0x10', { limit: 'must be a number' }],
      ['limit=1,5', { limit: 'must be a number' }],
      ['limit=12px', { limit: 'must be a number' }],
      ['limit=Infinity', { limit: 'must be a number' }],
      [
        'limit=9007199254740993',
        { limit: 'is too large: a number must be between -9007199254740991 and 9007199254740991' },
      ],
      ['exact=maybe', { exact: 'must be a boolean' }],
      ['since=2026-02-28T10:00:00', { since: 'is missing its offset, such as Z or +01:00' }],
      ['term=a&term=b', { term: 'must be a single value, not several' }],
      ['ids=1&ids=x', { 'ids[1]': 'must be a number' }],
      ['range[from]=-1', { 'range.from': 'must be greater than or equal to 0' }],
      ['range={', { range: 'must be an object' }],
    ])('%s is refused', (text, response) => send(text).expect(400, refusal(response)));
  });

  it('binds plain parameters to their declared types', () =>
    served.http
      .get('/plain/7?on=yes&at=1970-01-02&name=12')
      .expect(200, { id: 7, on: true, at: 86_400_000, name: '12' }));
  it('refuses plain parameters under their names on the wire', () =>
    served.http
      .get('/plain/x?on=2&name=a&name=b')
      .expect(
        400,
        refusal({ id: 'must be a number', on: 'must be a boolean', name: 'must be a single value, not several' }),
      ));
  it('binds a whole path to a DTO', async () => {
    await served.http.get('/path/2026/true').expect(200, { year: 2026, draft: true });
    await served.http.get('/path/0/true').expect(400, refusal({ year: 'must be greater than 0' }));
  });
  it('finds the brackets of a named query parameter', async () => {
    await served.http.get('/named?ids[]=1,2&ids[]=3&range[to]=4').expect(200, { ids: [1, 2, 3], range: { to: 4 } });
    await served.http
      .get('/named?range[from]=-1')
      .expect(400, refusal({ 'range.from': 'must be greater than or equal to 0' }));
  });
  it('reads named fields of a form as text, and those of JSON as they are', async () => {
    await served.http
      .post('/named')
      .type('form')
      .send('ids[]=1&count=2')
      .expect(201, { ids: [1], count: 2 });
    await served.http
      .post('/named')
      .send({ count: '2' })
      .expect(400, refusal({ count: 'must be a number' }));
  });
  it('matches the names of headers in any case', async () => {
    await served.http.get('/headers').set('x-RETRIES', '2').expect(200, { retries: 2 });
    await served.http.get('/headers').expect(400, refusal({ 'X-Retries': 'must not be null' }));
  });
  it('binds a named header only if it has a decorator', async () => {
    await served.http
      .get('/header')
      .set({ 'x-ids': '1, 2', 'x-free': 'a' })
      .expect(200, { ids: [1, 2], free: 'a' });
    await served.http
      .get('/header')
      .set('x-ids', '1,0')
      .expect(400, refusal({ 'X-Ids[1]': 'must be greater than 0' }));
  });
  it('binds cookies to a DTO', async () => {
    await served.http.get('/cookies').set('cookie', 'from=1; session=a').expect(200, { from: 1 });
    await served.http
      .get('/cookies')
      .set('cookie', 'from=a')
      .expect(400, refusal({ from: 'must be a number' }));
  });
});

describe.each(PLATFORMS)('text on %s, in an app of its own', (platform) => {
  const start = starter(platform);
  it('binds the parameters of a host to a DTO', async () => {
    const { http } = await start({ controllers: [HostController] });
    await http.get('/host').set('host', '3.example.com').expect(200, { from: 3 });
    await http
      .get('/host')
      .set('host', 'a.example.com')
      .expect(400, refusal({ from: 'must be a number' }));
  });
  it('rejects unknown keys in a form, and only strips them from a query and headers', async () => {
    const { http } = await start({ controllers: [TextController], options: { unknownProperties: 'reject' } });
    await http
      .post('/search')
      .type('form')
      .send('utm=1')
      .expect(400, refusal({ utm: 'is not allowed' }));
    await http.get('/search?utm=1').expect(200, {});
    await http.get('/headers').set('x-retries', '1').expect(200, { retries: 1 });
  });
});
