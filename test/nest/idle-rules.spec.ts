import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Post } from '@nestjs/common';
import { PartialType as NestPartialType } from '@nestjs/mapped-types';
import { Assert, DatesMatch, NotBlank, NotNull } from 'nestjs-constraints';
import { problemsAtStart, starter } from './app.js';

class ItemDto {
  @NotBlank() name!: string;
}

describe('a rule that would never run', () => {
  const start = starter('express');

  it.each([
    ['Assert', Assert(() => false)],
    ['DatesMatch', DatesMatch('from', 'to')],
  ])('stops the app if it is %s on a controller', async (name, Rule) => {
    @Controller()
    @Rule
    class Items {
      @Post() create(@Body() _item: ItemDto) {}
    }
    expect(await problemsAtStart({ controllers: [Items] })).toEqual([
      `Items: @${name} would never run on a class with handlers. Move it to the DTO that a handler takes.`,
    ]);
  });

  it('stops the app if it is on a handler', async () => {
    @Controller()
    class Items {
      @Post() @NotNull() create(@Body() _item: ItemDto) {}
      @Post('reset') @NotNull() reset() {}
    }
    expect(await problemsAtStart({ controllers: [Items] })).toEqual([
      'Items.create: @NotNull is on a method that takes arguments. Put it on a parameter, or on a method without any.',
      'Items.reset: @NotNull would never run on a handler. Move it to a parameter, or to a field of a DTO.',
    ]);
  });

  it("stops the app if Nest's PartialType lost it from a class that cannot be made without arguments", async () => {
    class Entity {
      @NotBlank() name: string;
      constructor({ name }) {
        this.name = name;
      }
    }
    class PatchDto extends NestPartialType(Entity) {
      @NotBlank() reason!: string;
    }
    @Controller()
    class Items {
      @Post() update(@Body() _patch: PatchDto) {}
    }
    expect(await problemsAtStart({ controllers: [Items] })).toEqual([
      expect.stringMatching(/PatchDto extends one of Nest's own mapped types.* Import PartialType/),
    ]);
  });

  it('draws a warning that names emitDecoratorMetadata if the compiler emitted no types', async () => {
    @Controller()
    class Items {
      @Post() create(@Body() _item: ItemDto) {}
    }
    Reflect.deleteMetadata('design:paramtypes', Items.prototype, 'create');
    expect((await start({ controllers: [Items] })).warnings).toEqual([
      'Items.create(parameter 1): nothing checks it, as no types were emitted for its handler. Compile with emitDecoratorMetadata, which tsx and esbuild do not support, or add @Valid(() => type).',
    ]);
  });
});
