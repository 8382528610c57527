import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Get, Post } from '@nestjs/common';
import { ApiOkResponse, ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { Exclude } from 'class-transformer';
import { IsHexColor, IsOptional } from 'class-validator';
import { NotBlank, Unbound, Valid } from 'nestjs-constraints';
import { FromClassValidator } from 'nestjs-constraints/class-validator';
import { documentFor } from './document.js';

async function schemaOfBody(type) {
  @Controller()
  class Writing {
    @Post() create(@Body() @Valid(() => type) _body: unknown) {}
  }
  return (await documentFor([Writing])).components.schemas[type.name];
}

describe('a class that came from class-validator, in Swagger', () => {
  it('keeps a field required where only a bridged rule can tell', async () => {
    class Flag {
      @ApiProperty() @FromClassValidator(IsHexColor()) ground!: string;
      @ApiPropertyOptional() @FromClassValidator(IsOptional(), IsHexColor()) border?: string;
      @FromClassValidator(IsOptional(), IsHexColor()) emblem?: string;
      @ApiProperty() @Valid() motto?: string;
    }
    expect((await schemaOfBody(Flag)).required).toEqual(['ground']);
  });

  it('offers the files that @UploadedFile() takes', async () => {
    const file = { type: 'string', format: 'binary' } as const;
    class Album {
      @ApiProperty(file) @Unbound() cover: unknown;
      @ApiPropertyOptional({ type: 'array', items: file }) @Unbound() photos: unknown;
    }
    const { properties, required } = await schemaOfBody(Album);
    expect(properties).toMatchObject({ cover: file, photos: { type: 'array', items: file } });
    expect([properties.cover.readOnly, properties.photos.readOnly, required]).toEqual([
      undefined,
      undefined,
      ['cover'],
    ]);
  });

  it('marks a field that @Exclude keeps out of a documented response', async () => {
    class Login {
      @Exclude({ toPlainOnly: true }) @NotBlank() password!: string;
    }
    @Controller()
    class Reading {
      @Get() @ApiOkResponse({ type: [Login] }) list() {}
    }
    expect((await documentFor([Reading])).components.schemas.Login.properties.password.writeOnly).toBe(true);
  });
});
