import { beforeEach, describe, expect, it } from '@jest/globals';
import { Body, ConflictException, Controller, Inject, Injectable, Param, Patch, Query, Scope } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { MessagePattern, Payload } from '@nestjs/microservices';
import {
  Assert,
  DatesMatch,
  NotNull,
  PartialType,
  PatchOf,
  Positive,
  resultOf,
  Size,
  Valid,
  Validated,
  ValidatedBy,
} from 'nestjs-constraints';
import { PLATFORMS, problemsAtStart, refusal, serve } from './app.js';

let loads;
let batches;
let judged;
beforeEach(() => void ([loads, batches, judged] = [[], [], []]));

@Injectable()
class KnownTags {
  async areValid(tags, contexts) {
    batches.push(tags);
    return tags.map((tag, index) => contexts[index].base.tags.includes(tag));
  }
}

@DatesMatch('issuedOn', 'dueOn')
@Assert((invoice) => judged.push(invoice.issuedOn) > 0)
class Invoice {
  @NotNull() issuedOn!: Date;
  @NotNull() dueOn!: Date;
  @Size({ max: 3 }) note?: string;
  @ValidatedBy(KnownTags) tag?: string;
}
class UpdateInvoice extends PartialType(Invoice, { objectRules: 'keep' }) {}

const stored = { issuedOn: new Date('2030-02-01'), dueOn: new Date('2030-03-01'), tags: ['old'] };

@Injectable({ scope: Scope.REQUEST })
class StoredInvoice {
  constructor(@Inject(REQUEST) private readonly own) {}

  async load({ request, parameter }) {
    const id = parameter('id');
    loads.push([id, request.headers['x-tenant'], this.own.headers['x-tenant']]);
    if (id === 409) throw new ConflictException();
    return { 1: stored, 2: [stored], 3: { issuedOn: '2030-02-01' } }[id];
  }
}

@Controller('invoices')
class Invoices {
  @Patch(':id') update(
    @Body() @PatchOf(StoredInvoice) changes: UpdateInvoice,
    @Param('id') @Positive() @Assert(async (id) => id !== 13) id: number,
    @Query('version') @Positive() _version?: number,
  ) {
    return { id, changes };
  }

  @Patch(':id/form') form(
    @Param('id') _id: number,
    @Body() @PatchOf(StoredInvoice) @Valid(() => resultOf(UpdateInvoice)) result,
  ) {
    return result.violations.map(({ code }) => code);
  }
}

describe.each(PLATFORMS)('@PatchOf on %s', (platform) => {
  const served = serve(platform, { controllers: [Invoices], providers: [StoredInvoice, KnownTags] });
  const patch = (path, body) => served.http.patch(`/invoices/${path}`).set('x-tenant', 'acme').send(body);

  it('loads the row once, and gives the handler only the patch', async () => {
    await patch('1', { dueOn: '2030-05-01', tag: 'old' }).expect(200, {
      id: 1,
      changes: { dueOn: '2030-05-01T00:00:00.000Z', tag: 'old' },
    });
    expect(loads).toEqual([[1, 'acme', 'acme']]);
    expect(judged).toEqual([stored.issuedOn]);
  });

  it('judges JSON and a form against the row', async () => {
    const json = await patch('1', { dueOn: '2030-01-01', tag: 'new' }).expect(400);
    expect(Object.keys(json.body.response)).toEqual(['tag', 'dueOn']);
    expect(batches).toEqual([['new']]);
    const form = await patch('1', 'dueOn=2030-01-01').expect(400);
    expect(Object.keys(form.body.response)).toEqual(['dueOn']);
  });

  it.each([
    ['0', { id: 'must be greater than 0' }],
    ['13', { id: 'is not valid' }],
    ['1?version=x', { version: 'must be a number' }],
  ])('loads nothing for %s, and still reports on the fields', async (path, wrong) => {
    await patch(path, { dueOn: '2030-01-01', note: 'long', tag: 'new' }).expect(
      400,
      refusal({ ...wrong, note: 'size must be at most 3' }),
    );
    expect([loads, judged, served.errors]).toEqual([[], [], []]);
  });

  it('loads nothing for a body that cannot be read', async () => {
    await served.http.patch('/invoices/1').type('text/plain').send('a').expect(400);
    expect(loads).toEqual([]);
  });

  it("answers 404 without a row, and passes the loader's own exception", async () => {
    await patch('7', { note: 'long' }).expect(404);
    await patch('409', {}).expect(409);
  });

  it('answers 500 for what is no row, and for a stored value of the wrong type', async () => {
    await patch('2', {}).expect(500);
    await patch('3', { dueOn: '2030-01-01' }).expect(500);
    expect(served.errors.splice(0).join()).toMatch(/must return one row[^]*needs its stored value/);
  });

  it('binds a resultOf against the row', () => patch('1/form', { dueOn: '2030-01-01' }).expect(200, ['DatesMatch']));
});

describe('@PatchOf at start-up', () => {
  it('is refused wherever it could not run', async () => {
    class Unprovided {
      load = () => null;
    }
    class Nested {
      @PatchOf(StoredInvoice) @Valid() invoice?: UpdateInvoice;
    }
    @Controller()
    class Wrong {
      @Patch('a') whole(@Body() @PatchOf(StoredInvoice) _body: Invoice) {}
      @Patch('b') query(@Query() @PatchOf(StoredInvoice) _query: UpdateInvoice) {}
      @Patch('c') missing(@Body() @PatchOf(Unprovided) _body: UpdateInvoice) {}
      @Patch('d') cycle(@Body() @PatchOf(undefined) _body: UpdateInvoice) {}
      @Patch('e') field(@Body() _body: Nested) {}
      @MessagePattern('f') message(@Payload() @PatchOf(StoredInvoice) _body: UpdateInvoice) {}
    }
    @Validated()
    @Injectable()
    class Service {
      update(@PatchOf(StoredInvoice) _changes: UpdateInvoice) {}
    }
    const problems = await problemsAtStart({ controllers: [Wrong], providers: [StoredInvoice, KnownTags, Service] });
    expect(problems.toSorted()).toEqual([
      expect.stringMatching(/^Nested.invoice: @PatchOf goes on a handler's body parameter/),
      expect.stringMatching(/^Service.update.*goes on the body of an HTTP route/),
      expect.stringMatching(/^Wrong.cycle.*takes a class/),
      expect.stringMatching(/^Wrong.message.*goes on the body of an HTTP route/),
      expect.stringMatching(/^Wrong.missing.*no module provides Unprovided/),
      expect.stringMatching(/^Wrong.query.*goes on the body of an HTTP route/),
      expect.stringMatching(/^Wrong.whole.*needs a class made by PartialType/),
    ]);
  });
});
