import { expect, it } from '@jest/globals';
import { Controller, Get, Query } from '@nestjs/common';
import { NotBlank, unionOf, Valid } from 'nestjs-constraints';
import { documentFor } from './document.js';

class Search {
  @Valid() exact = false;
}
class ExactSearch extends Search {
  @NotBlank() phrase!: string;
}

it.each([
  ['a tag that has a default', unionOf('exact', { true: ExactSearch, false: Search })],
  ['a function', unionOf((query) => ('phrase' in query ? 'exact' : 'any'), { any: Search, exact: ExactSearch })],
])('requires no parameter of a query that is a union by %s', async (_name, type) => {
  @Controller()
  class SearchController {
    @Get() search(@Query() @Valid(() => type) query: object) {
      return query;
    }
  }
  const { parameters } = (await documentFor([SearchController])).paths['/'].get;
  expect(parameters.map(({ name, required }) => [name, required])).toEqual([
    ['exact', false],
    ['phrase', false],
  ]);
});
