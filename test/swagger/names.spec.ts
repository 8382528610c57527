import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Get, Post, Put } from '@nestjs/common';
import { ApiOkResponse, DocumentBuilder, getSchemaPath, SwaggerModule } from '@nestjs/swagger';
import { NotNull, Validated } from 'nestjs-constraints';
import { appWith, bodyOf, documentFor, ref } from './document.js';

describe('the name of a component', () => {
  it('is legal for a class or a group that is named in another script', async () => {
    class 注文 {
      @NotNull({ groups: ['да'] }) total?: number;
    }
    @Controller()
    class Orders {
      @Post() @Validated('да') create(@Body() _order: 注文) {}
      @Put() @ApiOkResponse({ type: 注文 }) replace(@Body() _order: 注文) {}
    }
    const { paths, components } = await documentFor([Orders]);
    expect([paths['/'].post, paths['/'].put].map(bodyOf)).toEqual([ref('U6CE8U6587U0414U0430'), ref('U6CE8U6587')]);
    expect(paths['/'].put.responses[200].content['application/json'].schema).toEqual(ref('U6CE8U6587'));
    expect(Object.keys(components.schemas).sort()).toEqual([
      'U6CE8U6587',
      'U6CE8U6587U0414U0430',
      'ValidationErrorResponse',
    ]);
  });

  it("stays as it is when the user's own schema refers to it", async () => {
    class Café {
      @NotNull() seats!: number;
    }
    @Controller()
    class Cafés {
      @Post() create(@Body() _café: Café) {}
      @Get() @ApiOkResponse({ schema: { type: 'array', items: { $ref: getSchemaPath(Café) } } }) list() {}
    }
    const app = await appWith([Cafés]);
    const { components } = SwaggerModule.createDocument(app, new DocumentBuilder().build());
    await app.close();
    expect(components.schemas.Café.required).toEqual(['seats']);
  });
});
