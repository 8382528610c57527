// Declarations that look like a check, and that nothing would run.
import { Crud, Override, ParsedBody, ParsedRequest } from '@dataui/crud';
import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Get, Injectable, Post, Query, StandardSchemaValidationPipe, UsePipes } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { MessagePattern, Payload } from '@nestjs/microservices';
import {
  Default,
  GroupSequence,
  Max,
  NotBlank,
  NotEmpty,
  NotNull,
  PickType,
  Returns,
  Valid,
  Validated,
} from 'nestjs-constraints';
import { z } from 'zod';
import { problemsAtStart, refusal, starter } from './app.js';

const start = starter('express');
const warningsOf = async (setup) => (await start(setup)).warnings;

class ItemDto {
  @NotBlank() name!: string;
}

describe('a parameter with a schema', () => {
  const schema = z.object({ name: z.string() });
  const NO_PIPE =
    "nothing checks it, as it is left to its schema and no pipe runs that. Register Nest's StandardSchemaValidationPipe";
  const OF_DTO = `Items.add(parameter 1): ${NO_PIPE}, or add @Valid() to run the rules of ItemDto.`;
  @Controller()
  class Items {
    @Post() add(@Body({ schema }) _item: ItemDto) {}
    @Get() find(@Query({ schema }) _query: object) {}
  }
  const withGlobal = (pipe) => ({ controllers: [Items], prepare: (app) => void app.useGlobalPipes(pipe) });

  it('draws a warning if there is no pipe', async () => {
    expect(await warningsOf({ controllers: [Items] })).toEqual([OF_DTO, `Items.find(parameter 1): ${NO_PIPE}.`]);
  });
  it('draws one for a DTO of ours under a pipe that may be for something else', async () => {
    expect(await warningsOf(withGlobal({ transform: (value) => value }))).toEqual([OF_DTO]);
  });
  it("draws none under Nest's schema pipe, wherever that is registered", async () => {
    @Controller()
    class Piped {
      @Post() @UsePipes(StandardSchemaValidationPipe) add(@Body({ schema }) _item: ItemDto) {}
    }
    const providers = [{ provide: APP_PIPE, useClass: StandardSchemaValidationPipe }];
    expect(await warningsOf(withGlobal(new StandardSchemaValidationPipe()))).toEqual([]);
    expect(await warningsOf({ controllers: [Items], providers })).toEqual([]);
    expect(await warningsOf({ controllers: [Piped] })).toEqual([]);
  });
  it('is checked by our rules once it has @Valid()', async () => {
    @Controller()
    class Checked {
      @Post() add(@Body({ schema }) @Valid() _item: ItemDto) {}
    }
    const { http, warnings } = await start({ controllers: [Checked] });
    await http
      .post('/')
      .send({})
      .expect(400, refusal({ name: 'must not be blank' }));
    expect(warnings).toEqual([]);
  });
  it.each([
    [false, [`Jobs.run(parameter 1): ${NO_PIPE}.`]],
    [true, []],
  ])(
    "goes by the pipes of a hybrid app's microservice, with inheritAppConfig %s",
    async (inheritAppConfig, expected) => {
      @Controller()
      class Jobs {
        @MessagePattern('run') run(@Payload({ schema }) _job: object) {}
      }
      const prepare = (app) => {
        app.useGlobalPipes(new StandardSchemaValidationPipe());
        app.connectMicroservice({ options: { host: '127.0.0.1', port: 0 } }, { inheritAppConfig });
      };
      expect(await warningsOf({ controllers: [Jobs], prepare })).toEqual(expected);
    },
  );
});

describe('a group that is switched on', () => {
  class Review {}
  class FinalReview extends Review {}
  class ArticleDto {
    @NotBlank() title!: string;
    @NotNull({ groups: ['publish'] }) body?: string;
    @NotNull({ groups: [Review] }) editor?: string;
  }
  const idle = (use, group) =>
    `${use} switches on the group '${group}', to which no rule that the app checks belongs. Correct its name, or remove it.`;

  it('draws a warning wherever it is misspelt', async () => {
    @GroupSequence([Default, 'e'])
    class IssueDto {
      @Valid(() => [ArticleDto], { groups: ['d'] }) articles!: ArticleDto[];
    }
    @Controller()
    @Validated('a')
    class Articles {
      @Post('1') @Validated('pubish') publish(@Body() _article: ArticleDto) {}
      @Post('2') save(@Body() @Validated('b') _issue: IssueDto) {}
      @Get() @Returns(() => ArticleDto, { groups: ['c'] }) find() {}
    }
    @Injectable()
    class Archive {
      @Validated('f') store(_article: ArticleDto) {}
    }
    expect(await warningsOf({ controllers: [Articles], providers: [Archive] })).toEqual([
      idle('Articles: @Validated', 'a'),
      idle('Articles.publish: @Validated', 'pubish'),
      idle('Articles.save: @Validated', 'b'),
      idle('Articles.find: @Returns', 'c'),
      idle('Archive.store: @Validated', 'f'),
      idle('IssueDto.articles: @Valid', 'd'),
      idle('IssueDto: @GroupSequence', 'e'),
    ]);
  });
  it('draws none if any rule of the app belongs to it, or to a group that it extends', async () => {
    @GroupSequence([Default, 'late'])
    class DraftDto {
      @NotBlank() title!: string;
      @NotBlank({ groups: ['late'] }) slug!: string;
    }
    class TitleDto extends PickType(DraftDto, ['title']) {}
    @Controller()
    @Validated(Default, 'publish', 'paged', FinalReview)
    class Articles {
      @Post() rename(@Body() _title: TitleDto) {}
      @Get() find(@Query('take') @Max(5, { groups: ['paged'] }) _take: number) {}
    }
    @Injectable()
    class Archive {
      @Validated() store(_article: ArticleDto) {}
    }
    expect(await warningsOf({ controllers: [Articles], providers: [Archive] })).toEqual([]);
  });
});

describe('the bulk route of @dataui/crud', () => {
  const service = { createOne: (_request, item) => item, createMany: (_request, body) => body.bulk };
  const crud = (options) =>
    Crud({ model: { type: ItemDto }, serialize: { create: false, createMany: false }, ...options });
  const BLANK = 'must not be blank';

  it.each([{}, { validation: false }])('stops the app and says what to write, with the options %o', async (options) => {
    @crud(options)
    @Controller()
    class Items {}
    expect(await problemsAtStart({ controllers: [Items] })).toEqual([
      'Items.createManyBase: the bulk route of @Crud() does not run the rules of ItemDto. Give @Crud() the option validation: false. ' +
        "Then add routes: { exclude: ['createManyBase'] }, or add @Override() createMany(@ParsedRequest() request, @ParsedBody() body: BulkDto), " +
        'where BulkDto is a class with the field @NotEmpty() @Valid(() => [ItemDto]) bulk.',
    ]);
  });
  it('can be excluded', async () => {
    @crud({ validation: false, routes: { exclude: ['createManyBase'] } })
    @Controller()
    class Items {
      service = service;
    }
    const { http } = await start({ controllers: [Items], options: { strict: true } });
    await http
      .post('/')
      .send({})
      .expect(400, refusal({ name: BLANK }));
    await http.post('/').send({ name: 'a', admin: true }).expect(201, { name: 'a' });
  });
  it('can be overridden', async () => {
    class BulkDto {
      @NotEmpty() @Valid(() => [ItemDto]) bulk!: ItemDto[];
    }
    @crud({ validation: false })
    @Controller()
    class Items {
      @Override() createMany(@ParsedRequest() request, @ParsedBody() body: BulkDto) {
        return service.createMany(request, body);
      }
    }
    const { http } = await start({ controllers: [Items], options: { strict: true } });
    await http
      .post('/bulk')
      .send({ bulk: [{}] })
      .expect(400, refusal({ 'bulk[0].name': BLANK }));
    await http
      .post('/bulk')
      .send({ bulk: [{ name: 'a' }] })
      .expect(201, [{ name: 'a' }]);
  });
});
