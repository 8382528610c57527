import { describe, expect, it } from '@jest/globals';
import { BadRequestException, Body, Controller, Get, Post, Query, UsePipes, ValidationPipe } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { ConstraintValidationPipe, Min, NotBlank, Past, tupleOf, Unbound, Valid } from 'nestjs-constraints';
import { z } from 'zod';
import { PLATFORMS, refusal, starter } from './app.js';

class PartDto {
  @Min(1) weight?: number;
}
class ItemDto {
  @NotBlank() name!: string;
  @Past() made?: Date;
  @Min(1) count?: number;
  @Valid() part?: PartDto;
}
@Controller()
class Items {
  @Post() create(@Body() item: ItemDto) {
    return { item, hasDate: item.made instanceof Date };
  }
}
const BLANK = refusal({ name: 'must not be blank' });

const CAT = z.object({ name: z.string() }).strict();

function parsed(schema, value) {
  const { success, data } = schema.safeParse(value);
  if (!success) throw new BadRequestException('Not a cat');
  return data;
}

describe.each(PLATFORMS)("the app's own pipes on %s", (platform) => {
  const start = starter(platform);
  const withGlobal = (pipe, controllers: unknown[] = [Items]) =>
    start({ controllers, prepare: (app) => void app.useGlobalPipes(pipe) });

  it.each([{}, null])("may hold a schema, as in Nest's manual, with the options %o", async (options) => {
    @Controller()
    class Cats {
      @Post() @UsePipes({ transform: (value) => parsed(CAT, value) }) create(@Body() cat: object) {
        return cat;
      }
    }
    const { http, warnings } = await start({ controllers: [Cats], options });
    await http.post('/').send({ name: 'Tom' }).expect(201, { name: 'Tom' });
    expect((await http.post('/').send({ name: 1 }).expect(400)).body.message).toBe('Not a cat');
    expect(warnings).toEqual([]);
  });

  it('may clone every value through JSON', async () => {
    const { http } = await withGlobal({ transform: (value) => JSON.parse(JSON.stringify(value)) });
    await http
      .post('/')
      .send({ name: 'a', admin: true })
      .expect(201, { item: { name: 'a' }, hasDate: false });
    await http.post('/').send({}).expect(400, BLANK);
  });

  describe('that clean strings and lists', () => {
    const clean = (value) => (Array.isArray(value) ? value.map(clean) : (value?.replaceAll?.(/<\/?b>/g, '') ?? value));
    @Controller()
    class Tags {
      @Get() find(
        @Query('tags') @Valid(() => [String]) tags: string[],
        @Query('grid') @Valid(() => [[String]]) grid: string[][],
        @Query('pair') @Valid(() => tupleOf(String, [String])) pair: [string, string[]],
      ) {
        return { tags, grid, pair };
      }
      @Post() add(@Body('tags') @Valid(() => [String]) tags: string[]) {
        return tags;
      }
    }
    const prepare = (app) => void app.useGlobalPipes({ transform: clean });

    it('see a list, however a query or a form spells it', async () => {
      const { http } = await start({ controllers: [Tags], prepare });
      await http.get('/?tags[]=<b>x</b>').expect(200, { tags: ['x'] });
      await http.get('/?tags[30]=<b>y&tags.2=<b>x').expect(200, { tags: ['x', 'y'] });
      await http.get('/?grid[0][]=<b>x&grid[1][0]=<b>y').expect(200, { grid: [['x'], ['y']] });
      await http.get('/?pair[0]=<b>x&pair[1][]=<b>y').expect(200, { pair: ['x', ['y']] });
      await http.post('/').type('form').send('tags[]=<b>x').expect(201, ['x']);
    });
    it('see a list where JSON is read as text, and only there', async () => {
      const body = { tags: { 0: '<b>x' } };
      const coercing = await start({ controllers: [Tags], prepare, options: { coerceJson: true } });
      await coercing.http.post('/').send(body).expect(201, ['x']);
      const { http } = await start({ controllers: [Tags], prepare });
      await http.post('/').send(body).expect(400);
    });
  });

  it("keep what a parameter's first own pipe sets on an instance, and not what the last shared one does", async () => {
    class NoteDto {
      @NotBlank() text!: string;
      @Unbound() author?: string;
    }
    const signing = { transform: ({ text }) => Object.assign(new NoteDto(), { text, author: 'Ann' }) };
    @Controller()
    class Notes {
      @Post('own') own(@Body(signing) note: NoteDto) {
        return note;
      }
      @Post('shared') @UsePipes(signing) shared(@Body() note: NoteDto) {
        return note;
      }
    }
    const { http } = await withGlobal({ transform: (value) => value }, [Notes]);
    await http.post('/own').send({ text: 'a' }).expect(201, { text: 'a', author: 'Ann' });
    await http.post('/shared').send({ text: 'a' }).expect(201, { text: 'a' });
  });

  describe('with the DTO of a schema library', () => {
    class CatDto {
      static schema = CAT;
    }
    @Controller('cats')
    class Cats {
      @Post() create(@Body() cat: CatDto) {
        return cat;
      }
    }
    /** Like the strict pipe of nestjs-zod, it throws for anything that has no schema. */
    const strictPipe = { transform: (value, { metatype }) => parsed(metatype.schema, value) };

    it('may refuse all else, and draw no warning', async () => {
      const provided = await start({ controllers: [Cats], providers: [{ provide: APP_PIPE, useValue: strictPipe }] });
      for (const { http, warnings } of [provided, await withGlobal(strictPipe, [Cats])]) {
        await http.post('/cats').send({ name: 'Tom' }).expect(201, { name: 'Tom' });
        await http.post('/cats').send({ name: 1 }).expect(400);
        expect(warnings).toEqual([]);
      }
    });
    it('are missed if there are none', async () => {
      expect((await start({ controllers: [Cats] })).warnings).toEqual([
        expect.stringMatching(/^Cats\.create\(parameter 1\): nothing checks it/),
      ]);
    });
  });

  it("may include a leftover ValidationPipe, whose instance is bound and stripped like the client's input", async () => {
    const { http } = await withGlobal(new ValidationPipe({ transform: true }));
    await http
      .post('/')
      .send({ name: 'a', admin: true, made: '2020-01-02', part: { weight: 1, admin: true } })
      .expect(201, { item: { name: 'a', made: '2020-01-02T00:00:00.000Z', part: { weight: 1 } }, hasDate: true });
    await http.post('/').send({ name: '' }).expect(400, BLANK);
  });

  it('may include a second pipe of ours, which reads a form as text', async () => {
    const { http } = await withGlobal(new ConstraintValidationPipe());
    await http
      .post('/')
      .type('form')
      .send('name=a&count=2')
      .expect(201, { item: { name: 'a', count: 2 }, hasDate: false });
    await http.post('/').type('form').send('count=2').expect(400, BLANK);
  });
});
