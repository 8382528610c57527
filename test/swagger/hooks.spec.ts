// Each test runs Swagger as a new version might.
import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Post } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { Size } from 'nestjs-constraints';
import { appWith, documentOf } from './document.js';

class ItemDto {
  @Size({ max: 3 }) name?: string;
}
async function withApp(use) {
  @Controller()
  class Items {
    @Post() add(@Body() _item: ItemDto) {}
  }
  const app = await appWith([Items]);
  try {
    await use(app, Items);
  } finally {
    await app.close();
  }
}

describe('the hooks into Swagger', () => {
  it('refuse to make a document if Swagger no longer asks whether a controller is excluded', () =>
    withApp(async (app, Items) => {
      Reflect.deleteMetadata('swagger/apiExcludeController', Items);
      await expect(documentOf(app)).rejects.toThrow('does not fit this version of @nestjs/swagger');
    }));
  it("describe the rules even if Swagger lists a module's controllers in another way", () =>
    withApp(async (app) => {
      for (const { controllers } of app.get(ModulesContainer).values()) delete controllers.values;
      expect((await documentOf(app)).components.schemas.ItemDto.properties.name.maxLength).toBe(3);
    }));
});
