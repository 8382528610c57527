// A handler's parameters follow the same precedence as a subclass's fields.
import { Body, Controller, Post } from '@nestjs/common';
import { Convert, Email, NotBlank, Size, Valid } from 'nestjs-constraints';
import { describe, expect, it } from '@jest/globals';
import { compile, refusal, serve } from './app.js';

class Item {
  @NotBlank() name!: string;
}

class AnyLists {
  @Post() create(@Body() @Size({ max: 1 }) @Valid(() => [Object]) items: unknown[]) {
    return items;
  }
}

@Controller()
class ItemLists extends AnyLists {
  @Post() override create(@Body() @Valid(() => [Item]) items: unknown[]) {
    return items;
  }
}

describe('an override of a handler', () => {
  const served = serve('express', { controllers: [ItemLists] });

  it("has its own type, and its parent's rules", async () => {
    await served.http
      .post('/')
      .send([{}])
      .expect(400, refusal({ '[0].name': 'must not be blank' }));
    await served.http
      .post('/')
      .send([{ name: 'a' }, { name: 'b' }])
      .expect(400, refusal({ body: 'size must be at most 1' }));
  });
});

describe('what is suspect in a DTO that a handler takes', () => {
  it('is a warning at start-up', async () => {
    class Suspect {
      @Convert((raw) => raw) name?: string | null;
      @Email() get email() {
        return 'a@example.com';
      }
      set email(_value) {}
    }
    @Controller()
    class Suspects {
      @Post() create(@Body() _suspect: Suspect) {}
    }
    expect((await compile({ controllers: [Suspects] })).warnings).toEqual([
      expect.stringMatching(/^Suspect\.name: nothing checks/),
      expect.stringMatching(/^Suspect\.email: it has a getter and a setter/),
    ]);
  });
});
