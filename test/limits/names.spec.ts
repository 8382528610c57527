import { describe, expect, it } from '@jest/globals';
import { cappedRunner } from './capped.js';

const capped = cappedRunner();

describe('__proto__', () => {
  it.each(['strip', 'reject', 'keep'])('is never copied, and changes no prototype, under %s', async (policy) => {
    const outcome = await capped(
      ({ define, recordOf, validate }, unknownProperties) => {
        const inner = define({ id: [Number] });
        const dto = define({ inner: [inner], record: [recordOf(Object)], records: [recordOf(inner)], any: [Object] });
        const payload = '{ "__proto__": { "polluted": 1 } }';
        const names = ['inner', 'record', 'records', 'any', 'unknown'];
        const inputs = [
          JSON.parse(payload),
          ...names.flatMap((name) => [
            { [name]: JSON.parse(payload) },
            { [name]: { list: [JSON.parse(payload)] } },
            { [`${name}[__proto__][polluted]`]: '1' },
            { [`${name}[__proto__]`]: { polluted: 1 } },
            { [`${name}[constructor][prototype][polluted]`]: '1' },
          ]),
          { inner: payload, record: payload, records: payload },
        ];
        const isTainted = (value) =>
          Object(value) === value &&
          (Object.hasOwn(value, '__proto__') ||
            Object.getPrototypeOf(value)?.polluted ||
            Object.values(value).some(isTainted));
        const results = ['json', 'text'].flatMap((source) =>
          inputs.map((input) => validate(dto, input, { source, unknownProperties })),
        );
        const values = results.filter(({ valid }) => valid).map(({ value }) => value);
        return { bound: values.length, tainted: [{}, [], new inner(), ...values].filter(isTainted) };
      },
      { data: policy },
    );
    expect(outcome.bound).toBeGreaterThan(10);
    expect(outcome.tainted).toEqual([]);
  });

  it("is an ordinary enum value, tag and locale, and no field's name", async () => {
    const outcome = await capped(({ define, NotNull, tally, unionOf, validate, Validator, ValueOfEnum }) => {
      const name = '__proto__';
      const variant = define({ id: [Number] });
      const validator = new Validator({ messages: { [name]: { NotNull: 'own' } } });
      const required = define({ id: [Number, NotNull()] });
      let problem;
      try {
        validate(define({ [name]: [String] }), {});
      } catch (error) {
        problem = error.message;
      }
      return [
        tally(validate(define({ value: [String, ValueOfEnum([name])] }), { value: name })),
        tally(validate(define({ value: [String, ValueOfEnum({ A: 'a' }, { by: 'name' })] }), { value: name })),
        tally(validate(unionOf('kind', { [name]: variant }), { kind: name })),
        tally(validate(unionOf('kind', { a: variant }), { kind: name })),
        validator.validate(required, {}, { locale: name }).violations[0].message,
        validate(required, {}, { locale: name }).violations[0].message,
        problem,
      ];
    });
    expect(outcome).toEqual([
      'valid',
      '1 ValueOfEnum',
      'valid',
      '1 ValueOfEnum',
      'own',
      'must not be null',
      expect.stringContaining('is on __proto__, which is never bound'),
    ]);
  });
});

describe('a name', () => {
  it.each([
    'constructor',
    'toString',
    'hasOwnProperty',
    'then',
    'isSound',
    '"]; process.exit(1); //',
    "']; process.exit(1); //",
    '`${process.exit(1)}`',
    '*/ process.exit(1) /*',
    '\\',
    '\nprocess.exit(1)\u2028process.exit(1)',
    '\ud800',
  ])('stays a name when it is %j', async (name) => {
    const outcome = await capped(
      async (kit, name) => {
        const {
          define,
          findViolations,
          JsonProperty,
          Label,
          NotNull,
          parse,
          parseAsync,
          recordOf,
          Split,
          tally,
          unionOf,
          validate,
          ValueOfEnum,
        } = kit;
        // No class can have a field called constructor.
        const key = name === 'constructor' ? 'other' : name;
        const field = define({ [key]: [String, JsonProperty(name), NotNull()] });
        const message = `{label}${name.replaceAll('{', '{{')}`;
        const renamed = define({
          value: [String, JsonProperty(name), Label(name), NotNull({ message, code: name, groups: [name] })],
        });
        const variant = define({ id: [Number] });
        const tagged = parse(define({ value: [unionOf(name, { [name]: variant })] }), { value: { [name]: name } });
        const [violation] = validate(renamed, {}, { groups: [name], locale: name }).violations;
        return {
          field: Object.entries(await parseAsync(field, { [name]: 'a' }, { unknownProperties: 'reject' })),
          absent: [validate(field, {}), findViolations(new field())].map(tally),
          renamed: Object.entries(parse(renamed, { [name]: 'a' })),
          violation: [violation.path, violation.code, violation.message],
          tag: [Object.entries(tagged.value), tally(findViolations(tagged))],
          otherTag: tally(validate(unionOf('kind', { a: variant }), { kind: name })),
          record: Object.entries(parse(recordOf(String), { [name]: 'a' })),
          split: parse(define({ value: [[String], Split(name)] }), { value: `1${name}2` }).value,
          member: [[name], { A: 'a' }].map((members) =>
            tally(validate(define({ value: [String, ValueOfEnum(members)] }), { value: name })),
          ),
        };
      },
      { data: name },
    );
    expect(outcome).toEqual({
      field: [[name === 'constructor' ? 'other' : name, 'a']],
      absent: ['1 NotNull', '1 NotNull'],
      renamed: [['value', 'a']],
      violation: [name, name, name + name],
      tag: [[[name, name]], 'valid'],
      otherTag: '1 ValueOfEnum',
      record: [[name, 'a']],
      split: ['1', '2'],
      member: ['valid', '1 ValueOfEnum'],
    });
  });
});
