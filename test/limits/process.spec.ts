import { describe, expect, it } from '@jest/globals';
import { cappedRunner } from './capped.js';

const capped = cappedRunner();

describe('the process', () => {
  it('keeps a flat heap over 100,000 validations with groups and locales that a client chose', async () => {
    const growth = await capped(async (kit) => {
      const { Assert, Default, define, GroupSequence, Min, NotNull, recordOf, Validator } = kit;
      const inner = define(
        { mode: [String], count: [Number, Min(1, { groups: ['known'] })] },
        GroupSequence(({ mode }) => [mode, Default, `${mode}!`]),
      );
      const dto = define({ name: [String, NotNull(), Assert(async () => false)], inner: [recordOf(inner)] });
      const validator = new Validator({ messages: { de: { NotNull: 'fehlt' } }, unknownProperties: 'reject' });
      const heapAfter = async (from, to) => {
        for (let index = from; index < to; index++) {
          const chosen = `chosen-by-a-client-${index}`;
          const input = {
            name: index % 2 ? chosen : null,
            inner: { [chosen]: { mode: chosen, count: 0 } },
            [chosen]: 1,
          };
          const groups = [chosen, ...Array(index % 200).fill('known')];
          await validator.validateAsync([dto], [input], { groups, locale: index % 3 ? `de-${chosen}` : chosen });
        }
        globalThis.gc();
        return process.memoryUsage().heapUsed;
      };
      const before = await heapAfter(0, 10_000);
      return (await heapAfter(10_000, 110_000)) - before;
    });
    expect(growth).toBeLessThan(2_000_000);
  });

  it('sees no unhandled rejection, however rules fail together', async () => {
    const outcome = await capped(
      async ({ Assert, Convert, Default, define, Each, GroupSequence, NotNull, validate, validateAsync }) => {
        const unhandled = [];
        process.on('unhandledRejection', (error) => unhandled.push(error.message));
        const nextTurn = () => new Promise((resolve) => setImmediate(resolve));
        const late = () => nextTurn().then(() => Promise.reject(new Error('late')));
        const early = () => JSON.parse('{');
        const classes = [
          define({ value: [[Number], Each(Assert(late))] }),
          define({ value: [[Number], Each(Assert(late))] }, Assert(early)),
          define({ value: [[Number], Assert(late), Assert(early)] }),
          define({ value: [[Number], Assert(late), Assert(late, { groups: ['a'] })] }, GroupSequence(['a', Default])),
          define({ value: [[Number], NotNull({ applyIf: late }), Each(Assert(early, { applyIf: late }))] }),
          define({ value: [[Number], Convert(late)] }),
          define({ value: [[Number]] }, GroupSequence(late)),
        ];
        let thrown = 0;
        for (const dto of classes) {
          for (const check of [validate, validateAsync]) {
            try {
              await check([dto], [{ value: Array(40).fill(1) }, { value: [1] }]);
            } catch {
              thrown++;
            }
          }
        }
        for (let turn = 0; turn < 10; turn++) await nextTurn();
        return { thrown, unhandled };
      },
    );
    expect(outcome).toEqual({ thrown: 14, unhandled: [] });
  });

  it('validates where generating code is forbidden', async () => {
    const outcome = await capped(
      ({ define, Min, serialize, validate }) => {
        const Dto = define({ id: [Number, Min(1)], at: [Date] });
        return [validate(Dto, { id: 0 }).violations[0].message, serialize(Dto, { id: 1, at: new Date(0), pin: 7 })];
      },
      { flags: ['--disallow-code-generation-from-strings'] },
    );
    expect(outcome).toEqual(['must be greater than or equal to 1', { id: 1, at: '1970-01-01T00:00:00.000Z' }]);
  });

  it('validates where generating code is allowed only at first', async () => {
    const outcome = await capped(({ define, Min, validate }) => {
      const Inner = define({ id: [Number, Min(1)] });
      validate(Inner, {});
      let attempts = 0;
      globalThis.Function = function () {
        attempts++;
        throw new EvalError('Code generation from strings disallowed for this context');
      };
      const { violations } = validate(define({ items: [[Inner]], other: [define({ a: [String] })] }), {
        items: [{ id: 0 }],
      });
      const earlier = attempts;
      validate(define({ b: [String] }), {});
      return { paths: violations.map(({ path }) => path), wasRefused: earlier > 0, laterAttempts: attempts - earlier };
    });
    expect(outcome).toEqual({ paths: ['items[0].id'], wasRefused: true, laterAttempts: 0 });
  });
});
