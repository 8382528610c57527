import { AsyncLocalStorage } from 'node:async_hooks';
import { describe, expect, it } from '@jest/globals';
import {
  Email,
  IntersectionType,
  Min,
  NotNull,
  OmitType,
  parse,
  PickType,
  Size,
  Unbound,
  Valid,
  validate,
} from 'nestjs-constraints/core';
import { report } from '../../../test/checking.js';

class Plain {
  @Valid() name?: string;
  @Valid(() => [String]) tags: string[] = [];
  undecorated?: string;
}

class WithConstructor {
  @Valid() name?: string;
  @Valid(() => [String]) tags: string[];
  undecorated?: string;
  constructor() {
    this.tags = [];
  }
}

class WithPrivate extends Plain {
  #secret = 'kept';
  get secret() {
    return this.#secret;
  }
}

// What TypeScript emits for a target before ES2022: no fields, and defaults in the constructor.
class Es2021 {
  @Valid() declare name?: string;
  @Valid(() => [String]) declare tags: string[];
  constructor() {
    this.tags = [];
  }
}

describe.each([Plain, WithConstructor, WithPrivate, Es2021])('an instance of %p', (Dto) => {
  it('has no key for an absent field', () => {
    const dto = parse(Dto, { name: undefined, undecorated: 'sent' });
    expect(dto).toBeInstanceOf(Dto);
    expect(Object.keys(dto)).toEqual(['tags']);
    expect(Object.assign({ name: 'stays' }, dto)).toEqual({ name: 'stays', tags: [] });
  });

  it('keeps a null that was sent for a field without a default', () => {
    expect({ ...parse(Dto, { name: null }) }).toEqual({ name: null, tags: [] });
  });

  it('gets a fresh default each time', () => {
    parse(Dto, {}).tags.push('leaked');
    expect(parse(Dto, {}).tags).toEqual([]);
  });

  it('refuses null for a field whose default is not null', () => {
    expect(validate(Dto, { tags: null }).violations).toMatchObject([
      { path: 'tags', code: 'NotNull', message: 'must not be null' },
    ]);
  });

  it('shares no list with the input', () => {
    const tags = ['a'];
    expect(parse(Dto, Object.freeze({ tags })).tags).not.toBe(tags);
  });
});

describe('binding', () => {
  it('keeps private members and undecorated defaults', () => {
    class Dto extends Plain {
      role = 'guest';
    }
    expect(parse(WithPrivate, {}).secret).toBe('kept');
    expect(parse(Dto, { role: 'admin' }).role).toBe('guest');
  });

  it('checks a default like any other value', () => {
    class Inner {
      @NotNull() id!: number;
    }
    class Dto {
      @Min(1) page: number = 0;
      @NotNull() @Valid(() => String) note: string | null = null;
      @Valid() inner: Inner = new Inner();
    }
    expect(report(Dto, {})).toEqual([
      'page: must be greater than or equal to 1',
      'note: must not be null',
      'inner.id: must not be null',
    ]);
  });

  it('takes null for a field whose default is null', () => {
    class Dto {
      @Email() email: string | null = null;
    }
    expect(parse(Dto, { email: null }).email).toBeNull();
    expect(parse(Dto, {}).email).toBeNull();
  });

  it("reads only the input's own keys", () => {
    expect(Object.keys(parse(Plain, Object.create({ name: 'inherited' })))).toEqual(['tags']);
    expect(parse(Plain, Object.assign(Object.create(null), { name: 'own' })).name).toBe('own');
  });

  it('makes a new instance even of an instance', () => {
    const given = new Plain();
    expect(parse(Plain, given)).not.toBe(given);
  });
});

describe('a default that is computed', () => {
  const store = new AsyncLocalStorage<string>();

  it('is what a new instance has now, though it was undefined at first', () => {
    class Bound {
      @Size({ max: 4 }) tenant?: string = store.getStore();
    }
    class Undecorated {
      @Valid() name?: string;
      tenant = store.getStore();
    }
    class Hidden {
      @Unbound() tenant = store.getStore();
    }
    class Assigned {
      @Valid() tenant?: string;
      constructor() {
        Object.assign(this, { tenant: store.getStore() });
      }
    }
    const name = 'tenant';
    class Computed {
      @Valid() [name]?: string = store.getStore();
    }
    const mapped = [PickType(Bound, ['tenant']), IntersectionType(Plain, Bound), class extends Bound {}];
    for (const Dto of [Bound, Undecorated, Hidden, Assigned, Computed, ...mapped]) {
      expect('tenant' in parse(Dto, {})).toBe(false);
      expect(store.run('acme', () => parse(Dto, {}).tenant)).toBe('acme');
    }
    expect(store.run('too long', () => report(Bound, {}))).toEqual(['tenant: size must be at most 4']);
  });

  it('holds the bound instance as its this', () => {
    class Dto {
      @Valid() name?: string;
      @Valid(() => Object) view = { owner: this, name: () => this.name };
    }
    for (const target of [Dto, OmitType(Dto, []), IntersectionType(Dto, Plain)]) {
      const dto = parse(target, { name: 'sent' });
      expect(dto.view.owner).toBe(dto);
    }
    expect(parse(IntersectionType(Plain, Dto), { name: 'sent' }).view.name()).toBe('sent');
  });

  it('may call a method that a mapped type leaves out', () => {
    class Dto {
      @Min(1) page: number = this.firstPage();
      @Valid() name?: string;
      firstPage() {
        return 1;
      }
    }
    class Picked extends PickType(Dto, ['page']) {}
    const dto = parse(Picked, {});
    expect([Object.getPrototypeOf(dto), { ...dto }, 'firstPage' in dto]).toEqual([
      Picked.prototype,
      { page: 1 },
      false,
    ]);
  });
});
