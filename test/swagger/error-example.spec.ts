import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import * as c from 'nestjs-constraints';
import request from 'supertest';
import { appWith, documentOf } from './document.js';

class PetDto {
  @c.Unbound() @c.NotNull() id!: number;
  @c.Min(0) age?: number;
  @c.NotNull({ groups: ['adopt'] }) owner?: string;
  @c.JsonProperty('pet_name') @c.Label('Name') @c.NotBlank({ message: '{label} is needed' }) name!: string;
}
class NoteDto {
  @c.Assert(() => false) @c.Min(1, { message: '{value} is too few' }) pages?: number;
}
class SearchDto {
  @c.Valid() text?: string;
  @c.ValueOfEnum(['up', 'down']) sort?: string;
}

@Controller()
class Routes {
  @Post('pet') pet(@Body() _pet: PetDto) {}
  @Post('adoption') @c.Validated('adopt') adopt(@Body() _pet: PetDto) {}
  @Post('pets') pets(@Body() @c.Valid(() => [PetDto]) _pets: PetDto[]) {}
  @Post('note') note(@Body() _note: NoteDto) {}
  @Post('ids') ids(@Body() @c.Valid(() => [Number]) _ids: number[]) {}
  @Get('search') search(@Query() _search: SearchDto) {}
  @Get('pet/:id') find(@Param('id') @c.NotNull() @c.Positive() _id: number) {}
  @Get('text') text(@Query('q') _text: string) {}
}

/** A route, then a request that earns its example. */
const CASES = [
  ['post', '/pet', '/pet', {}],
  ['post', '/adoption', '/adoption', { pet_name: 'a' }],
  ['post', '/pets', '/pets', [{}]],
  ['post', '/note', '/note', { pages: 'a' }],
  ['post', '/ids', '/ids', { a: 1 }],
  ['get', '/search', '/search?sort=left'],
  ['get', '/pet/{id}', '/pet/0'],
];

describe("the example of a route's error response", () => {
  it.each(['spring', 'problem', 'nest'])('is a reply that the route sends, in the format %s', async (errorFormat) => {
    const app = await (await appWith([Routes], { errorFormat })).init();
    const { paths } = await documentOf(app);
    const replies = [];
    for (const [method, , url, body] of CASES)
      replies.push((await request(app.getHttpServer())[method](url).send(body)).body);
    await app.close();
    const examples = CASES.map(
      ([method, path]) => Object.values(paths[path][method].responses[400].content)[0].example,
    );
    expect(examples).toEqual(replies);
  });

  it('is left out where no field has a telling mistake, and the shared schema names no field', async () => {
    const app = await appWith([Routes]);
    const { paths, components } = await documentOf(app);
    await app.close();
    expect(Object.keys(paths['/text'].get.responses[400].content['application/json'])).toEqual(['schema']);
    expect(components.schemas.ValidationErrorResponse.properties.response).not.toHaveProperty('example');
  });
});
