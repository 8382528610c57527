import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Get, Post } from '@nestjs/common';
import { ApiOkResponse, ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { Exclude } from 'class-transformer';
import { IsHexColor, IsOptional } from 'class-validator';
import { NotBlank, NotNull, recordOf, Unbound, Valid } from 'nestjs-constraints';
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

  it('says nothing of null where only a bridged rule knows', async () => {
    class Flag {
      @ApiProperty() @FromClassValidator(IsHexColor()) ground!: string;
      @ApiProperty({ nullable: true }) @FromClassValidator(IsOptional(), IsHexColor()) border?: string;
    }
    const { ground, border } = (await schemaOfBody(Flag)).properties;
    expect([ground.nullable, border.nullable]).toEqual([undefined, true]);
  });

  it("keeps the annotation's type, and the plugin's, where the rules take any value or any object", async () => {
    class Lid {
      @ApiProperty() width!: number;
    }
    class Jar {
      @ApiProperty() @Valid(() => Object) @NotNull() grams!: number;
      @ApiProperty() @Valid(() => Object) @NotNull() lid!: Lid;
      @Valid(() => [recordOf(Object)]) @NotNull() spares!: object[];
      static _OPENAPI_METADATA_FACTORY = () => ({ spares: { required: true, type: () => [Lid] } });
    }
    const lid = { $ref: '#/components/schemas/Lid' };
    expect((await schemaOfBody(Jar)).properties).toEqual({
      grams: { type: 'number' },
      lid,
      spares: { type: 'array', items: lid },
    });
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
