// Nest's mapped types and class-validator, as a minifier or a new version might change them.
import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Post, ValidationPipe } from '@nestjs/common';
import { PartialType } from '@nestjs/mapped-types';
import { getMetadataStorage, IsString } from 'class-validator';
import { buildSync } from 'esbuild';
import { NotBlank } from 'nestjs-constraints';
import { compile, problemsAtStart } from './app.js';

class UserDto {
  @NotBlank() name!: string;
}

async function mappedTypesAfter(change) {
  const { outputFiles } = buildSync({
    stdin: { contents: "export { PartialType, IntersectionType } from '@nestjs/mapped-types';", resolveDir: '.' },
    bundle: true,
    format: 'esm',
    platform: 'node',
    write: false,
    minify: true,
    external: ['class-validator', 'class-transformer'],
    alias: { '@nestjs/common': './node_modules/@nestjs/common/services/logger.service.js' },
  });
  const text = change(outputFiles[0].text).replaceAll('import.meta.url', JSON.stringify(import.meta.url));
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}

function controllerFor(Dto) {
  @Controller()
  class Users {
    @Post() add(@Body() _user: unknown) {}
  }
  Reflect.defineMetadata('design:paramtypes', [Dto], Users.prototype, 'add');
  return Users;
}

describe("Nest's mapped types", () => {
  it('are seen to lose our rules when they are minified', async () => {
    const minified = await mappedTypesAfter((text) => text);
    for (const Base of [minified.PartialType(UserDto), minified.IntersectionType(class {}, UserDto)]) {
      class ChangeDto extends Base {
        @NotBlank() reason!: string;
      }
      expect(await problemsAtStart({ controllers: [controllerFor(ChangeDto)] })).toEqual([
        expect.stringContaining('ChangeDto lost the rules of UserDto'),
      ]);
    }
  });

  describe('whose sources cannot be watched', () => {
    async function unwatched(run) {
      const { getOwnPropertyNames: value } = Object;
      Object.defineProperty(Object, 'getOwnPropertyNames', { value, writable: false });
      try {
        return await run();
      } finally {
        Object.defineProperty(Object, 'getOwnPropertyNames', { value, writable: true });
      }
    }
    const options = { fallback: new ValidationPipe() };

    it('stop the app if a class with our rules extends one', async () => {
      class ChangeDto extends PartialType(UserDto) {
        @NotBlank() reason!: string;
      }
      expect(await unwatched(() => problemsAtStart({ controllers: [controllerFor(ChangeDto)] }))).toEqual([
        expect.stringContaining("ChangeDto extends one of Nest's own mapped types"),
      ]);
    });
    it("draw a warning under a fallback, unless they have class-validator's rules", async () => {
      class OldDto {
        @IsString() name!: string;
      }
      const controllers = [UserDto, OldDto].map((Dto) => controllerFor(PartialType(Dto)));
      const { warnings } = await unwatched(() => compile({ controllers, options }));
      expect(warnings).toEqual([expect.stringContaining('nothing checks it, as PartialUserDto has no rules')]);
    });
  });
});

describe('a class-validator that keeps its rules elsewhere', () => {
  it('stops the app', async () => {
    class MixedDto {
      @NotBlank() @IsString() name!: string;
    }
    const storage = getMetadataStorage();
    const { validationMetadatas } = storage;
    delete storage.validationMetadatas;
    try {
      expect((await problemsAtStart({ controllers: [controllerFor(MixedDto)] })).join()).toContain(
        'keeps its rules where nestjs-constraints cannot see them',
      );
    } finally {
      Object.assign(storage, { validationMetadatas });
    }
  });
});
