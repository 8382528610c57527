import { describe, expect, it } from '@jest/globals';
import {
  Convert,
  DateTimeFormat,
  Default,
  eitherOf,
  GroupSequence,
  JsonProperty,
  Min,
  NotBlank,
  NotNull,
  OmitType,
  parse,
  PartialType,
  recordOf,
  Split,
  tupleOf,
  Unbound,
  unionOf,
  Valid,
  ValueOfEnum,
} from 'nestjs-constraints/core';
import { dtoWith, report } from '../../test/checking.js';

class Meta {
  @Unbound() admin = false;
  @Min(1) size = 10;
  @JsonProperty('sent_at') sentAt?: Date;
}

const instance = (target, fields) => Object.assign(Object.create(target.prototype), fields);
const converting = (type, convert = JSON.parse) =>
  dtoWith(
    type,
    Convert((text) => convert(text), { from: () => String }),
  );
const fromText = (type, sent, options?) => parse(converting(type), { value: JSON.stringify(sent) }, options).value;
const returned = (type, result) =>
  parse(
    converting(type, () => result),
    { value: 'a' },
  ).value;

describe('a plain object that a @Convert with from returns for a DTO', () => {
  const sent = { admin: true, sentAt: '2030-06-15', extra: 1 };
  class Holder {
    @Valid(() => Meta) meta?: Meta;
  }
  const PLACES = [
    ['alone', Meta, (meta) => meta],
    ['in a list', [[Meta]], (meta) => [[meta]]],
    ['in a record', recordOf(Meta), (meta) => ({ a: meta })],
    ['in a tuple', tupleOf(Number, Meta), (meta) => [1, meta]],
    ['in an eitherOf', eitherOf(String, [Meta]), (meta) => [meta]],
    ['in a nested DTO', Holder, (meta) => instance(Holder, { meta })],
    ['in a union', unionOf('kind', { a: Holder }), (meta) => instance(Holder, { kind: 'a', meta })],
  ];

  describe.each(['strip', 'reject', 'keep'])('under %s', (unknownProperties) => {
    const kept = unknownProperties === 'keep' ? { extra: 1 } : {};

    it.each(PLACES)('becomes an instance %s', (_, type, place) => {
      const bound = instance(Meta, { admin: false, size: 10, sentAt: new Date('2030-06-15'), ...kept });
      expect(fromText(type, place(sent), { unknownProperties })).toStrictEqual(place(bound));
      expect(fromText(type, place(sent), { unknownProperties, source: 'text' })).toStrictEqual(place(bound));
    });

    it('sets no @Unbound field of a mapped type, and a partial class gets no defaults', () => {
      const bound = (type) => ({ ...fromText(type, { admin: true, extra: 1 }, { unknownProperties }) });
      expect(bound(OmitType(Meta, ['admin']))).toEqual({ size: 10, ...kept });
      expect(bound(PartialType(Meta))).toEqual(kept);
      const Deep = PartialType(Holder, { deep: true });
      expect({ ...fromText(Deep, { meta: { admin: true, extra: 1 } }, { unknownProperties }).meta }).toEqual(kept);
    });
  });

  it('is bound like any input if there is no from', () => {
    const dto = dtoWith(
      Meta,
      Convert((text) => JSON.parse(text)),
    );
    const input = { value: '{"admin":true,"sent_at":"2030-06-15"}' };
    const bound = instance(Meta, { admin: false, size: 10, sentAt: new Date('2030-06-15') });
    expect(parse(dto, input).value).toStrictEqual(bound);
    expect(parse(dto, input, { unknownProperties: 'keep' }).value).toStrictEqual(bound);
    expect(report(dto, input, { unknownProperties: 'reject' })).toEqual(['value.admin: is not allowed']);
  });

  it('is read by property names, and reported by names on the wire', () => {
    expect({ ...fromText(Meta, { sent_at: '2030-06-15' }, { unknownProperties: 'keep' }) }).toEqual({
      admin: false,
      size: 10,
    });
    expect(report(converting(Meta), { value: '{"size":0,"sentAt":1}' })).toEqual([
      'value.size: must be greater than or equal to 1',
      'value.sent_at: must be a real date in the form yyyy-MM-dd, or a date-time with an offset',
    ]);
    expect(report(converting(Meta), { value: '[]' })).toEqual(['value: must be an object']);
  });

  describe('with conversions of its own', () => {
    enum Level {
      Low = 1,
    }
    class Price {
      @Convert((cents) => cents / 100, { from: () => Number }) amount?: number;
      @Convert((text) => `${String(text)}!`) note?: string;
      @Convert((seconds) => new Date(seconds * 1000), { from: () => Number }) paidAt?: Date;
      @Convert((text) => JSON.parse(text), { from: () => String }) meta?: Meta;
      @DateTimeFormat('dd.MM.yyyy') day?: Date;
      @ValueOfEnum(Level, { by: 'name' }) level?: Level;
      @Split(',') @Valid(() => [String]) tags?: string[];
      @Valid(() => eitherOf(Date, String)) text?: unknown;
      @Valid(() => eitherOf(Date, Number)) when?: unknown;
    }
    const day = new Date('2030-06-15');
    const meta = instance(Meta, { admin: false, size: 10 });
    const typed = {
      amount: 1.5,
      note: 'a',
      paidAt: new Date(1000),
      day,
      level: 1,
      tags: ['a', 'b'],
      text: '2030-06-15',
      when: day,
    };

    it('keeps each value that has its type', () => {
      expect(returned(Price, { ...typed, meta: { admin: true } })).toStrictEqual(instance(Price, { ...typed, meta }));
    });

    it('reads any other value as JSON, once', () => {
      const raw = {
        paidAt: 1,
        meta: '{"admin":true}',
        day: '15.06.2030',
        level: 'Low',
        tags: 'a,b',
        when: '2030-06-15',
      };
      expect(returned(Price, { ...typed, ...raw })).toStrictEqual(instance(Price, { ...typed, meta }));
      expect(report(converting(Price), { value: '{"paidAt":"soon"}' })).toEqual(['value.paidAt: must be a number']);
    });
  });

  it('goes through the stages of its sequence', () => {
    @GroupSequence([Default, 'later'])
    class Staged {
      @Min(5, { groups: ['later'] }) size = 1;
    }
    expect(report(converting(Staged), { value: '{}' })).toEqual(['value.size: must be greater than or equal to 5']);
  });

  it('is left as it was', () => {
    const list = Object.freeze([Object.freeze({ admin: true })]);
    expect(returned([Meta], list)).toStrictEqual([instance(Meta, { admin: false, size: 10 })]);
  });

  it('is one violation if it holds itself', () => {
    class Chain {
      @Valid(() => Chain) next?: object;
    }
    const loop = { next: {} };
    loop.next = loop;
    const violations = report(
      converting(Chain, () => loop),
      { value: 'a' },
    );
    expect(violations).toEqual([expect.stringContaining('must not be nested more than 64 levels deep')]);
  });

  it('gets no value from Object.prototype', () => {
    class Car {
      @Valid(() => String) valueOf?: string;
    }
    expect(Object.keys(fromText(Car, {}))).toEqual([]);
  });

  it('does not pass for an instance by a __proto__ key', () => {
    const dto = converting(Meta, (text) => Object.assign({}, JSON.parse(text)));
    const value = '{"__proto__":{"admin":true},"admin":true}';
    expect(parse(dto, { value }).value).toStrictEqual(instance(Meta, { admin: false, size: 10 }));
  });

  it('becomes an instance of a class whose constructor needs arguments, or freezes it', () => {
    class Code {
      @NotBlank() text: string;
      @Unbound() admin?: boolean;
      constructor(text: string) {
        this.text = text.trim();
      }
    }
    class Frozen extends Meta {
      constructor() {
        super();
        Object.freeze(this);
      }
    }
    const keep = { unknownProperties: 'keep' };
    expect(fromText(Code, { text: 'a', admin: true }, keep)).toStrictEqual(instance(Code, { text: 'a' }));
    expect(fromText(Frozen, { admin: true })).toStrictEqual(instance(Frozen, { admin: false, size: 10 }));
    expect(returned(Code, new Code(' b ')).text).toBe('b');
  });
});

describe('an instance that a @Convert with from returns', () => {
  class Owner {
    @Unbound() id = 0;
    @NotNull() meta!: Meta;
  }

  it('is checked as it stands, with all that it holds', () => {
    const meta = { admin: true, size: 1 };
    const owner = instance(Owner, { id: 7, meta });
    expect(returned(Owner, owner)).toBe(owner);
    expect([owner.id, owner.meta]).toStrictEqual([7, { admin: true, size: 1 }]);
    meta.size = 0;
    expect(() => returned(Owner, owner)).toThrow('value.meta.size must be greater than or equal to 1');
  });

  it('is kept inside a plain object', () => {
    const meta = instance(Meta, { admin: true });
    expect(returned([Owner], [{ meta }])[0].meta).toBe(meta);
  });

  it('is bound, getters included, if it is of another class', () => {
    class Other {
      admin = true;
      get size() {
        return 3;
      }
    }
    expect(returned(Meta, new Other())).toStrictEqual(instance(Meta, { admin: false, size: 3 }));
  });
});
