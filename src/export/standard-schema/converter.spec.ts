import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiOkResponse } from '@nestjs/swagger';
import * as c from 'nestjs-constraints';
import { dtoWith } from '../../../test/checking.js';
import { bodyOf, documentFor, ref } from '../../../test/swagger/document.js';

enum Level {
  LOW,
  HIGH,
}

class TaskDto {
  @c.JsonProperty('task_name') @c.NotNull({ groups: ['create'] }) name?: string;
  @c.ValueOfEnum(Level, { by: 'name' }) level: Level = Level.LOW;
  @c.Label('Parent') @c.NotNull({ ifPresent: true }) @c.Valid(() => TaskDto) parent?: unknown;
  @c.Unbound() @c.NotNull() id!: number;
}

const converterOf = (type, options) => c.toStandardSchema(type, options)['~standard'].jsonSchema;

function withKeywords(keywords) {
  const rule = c.defineConstraint({
    name: 'Own',
    accepts: ['list', 'record'],
    message: 'no',
    test: () => true,
    jsonSchema: () => keywords,
  });
  return converterOf(dtoWith([Object], c.NotNull(), rule()));
}

describe('~standard.jsonSchema', () => {
  it("gives toJsonSchema's schema for the input, under the schema's groups", () => {
    const schema = converterOf(TaskDto, { groups: ['create'] }).input({ target: 'draft-2020-12' });
    expect(schema.required).toEqual(['task_name']);
    expect(schema).toEqual(c.toJsonSchema(TaskDto, { groups: ['create'] }));
  });

  it('describes the bound value for the output', () => {
    expect(converterOf(TaskDto).output({ target: 'draft-2020-12' })).toEqual({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      type: 'object',
      properties: {
        name: { type: ['string', 'null'] },
        level: { type: 'number' },
        parent: { title: 'Parent', $ref: '#' },
      },
      required: ['level'],
    });
  });

  it('has definitions in draft 7, and nothing beside a reference', () => {
    const { $schema, items, definitions } = converterOf([TaskDto]).input({ target: 'draft-07' });
    expect([$schema, items]).toEqual(['http://json-schema.org/draft-07/schema#', { $ref: '#/definitions/TaskDto' }]);
    expect(definitions.TaskDto.properties.parent).toEqual({ title: 'Parent', allOf: [items] });
  });

  it("puts the keywords of the user's rule into the words of draft 7, or throws", () => {
    const keywords = { prefixItems: [{ type: 'string' }], items: false, dependentRequired: { a: ['b'] } };
    expect(withKeywords(keywords).input({ target: 'draft-07' }).properties.value).toEqual({
      type: 'array',
      items: {},
      allOf: [{ items: [{ type: 'string' }], additionalItems: false }, { dependencies: { a: ['b'] } }],
    });
    expect(() => withKeywords({ contains: {}, maxContains: 1 }).input({ target: 'draft-07' })).toThrow(
      'Draft 7 of JSON Schema has no maxContains.',
    );
  });

  it('throws for a target that it does not know', () => {
    expect(() => converterOf(TaskDto).input({ target: 'draft-04' })).toThrow(
      "There is no JSON Schema for 'draft-04'. Ask for one of draft-2020-12, draft-07, openapi-3.0.",
    );
  });

  it("gives Swagger a valid document, in which the class's own component stays", async () => {
    class PageDto {
      @c.NotNull() @c.Min(1) page!: number;
    }
    const schema = c.toStandardSchema(TaskDto);
    @Controller()
    class Tasks {
      @Post('own') own(@Body() _task: TaskDto) {}
      @Post() @ApiOkResponse({ standardSchema: schema }) add(@Body({ schema }) _task: unknown) {}
      @Get() list(@Query({ schema: c.toStandardSchema(PageDto) }) _page: unknown) {}
    }
    const { paths, components } = await documentFor([Tasks]);
    const { TaskDto: own, TaskDtoInput: input, TaskDtoOutput: output } = components.schemas;
    expect([own, input, output].map(({ properties }) => properties.parent.allOf)).toEqual(
      ['TaskDto', 'TaskDtoInput', 'TaskDtoOutput'].map((name) => [ref(name)]),
    );
    expect(bodyOf(paths['/'].post)).toEqual(input);
    expect(paths['/'].get.parameters).toEqual([
      { name: 'page', in: 'query', required: true, schema: { type: 'number', minimum: 1 } },
    ]);
  });
});
