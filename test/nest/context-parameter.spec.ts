import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Post, Query } from '@nestjs/common';
import { Assert, Conventions, JsonAlias, Max } from 'nestjs-constraints';
import { PLATFORMS, serve } from './app.js';

const seen = [];

@Conventions({ ignoreKeyCase: true })
class Page {
  @JsonAlias('limit') @Max(100) size?: number;
}

class Note {
  @Assert((_text, context) => seen.push(['size', 'limit', 'SIZE'].map((name) => context.parameter(name))) > 0)
  text?: string;
}

@Controller()
class Notes {
  @Post() add(@Query() _page: Page, @Body() _note: Note) {}
}

describe.each(PLATFORMS)('context.parameter on %s', (platform) => {
  const served = serve(platform, { controllers: [Notes] });

  it('returns a valid field under each of its spellings', async () => {
    await served.http.post('/?limit=5').send({ text: 'a' }).expect(201);
    expect(seen.splice(0)).toEqual([[5, 5, 5]]);
  });

  it.each(['size', 'limit'])('hides a field that failed a built-in rule, when it was sent as %s', async (key) => {
    await served.http.post(`/?${key}=500`).send({ text: 'a' }).expect(400);
    expect(seen.splice(0)).toEqual([[undefined, undefined, undefined]]);
  });
});
