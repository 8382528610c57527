// Each rule across fields. A case's name starts with the rule's.
import * as c from 'nestjs-constraints';
import { dto } from './case.mjs';

const [EARLY, LATE] = ['2001-01-01T00:00:00Z', '2002-01-01T00:00:00Z'];
const TEXTS = { a: [String], b: [String], d: [String] };
const [a, b, d] = ['x', 'y', 'z'];

/** The class has a required `id` too, which its rules must not cost it. */
function across(rules, { good, wrong = [], broken = [], unsaid = [], words }, fields = TEXTS, Parent) {
  const withId = (bodies) => bodies.map((body) => ({ id: 1, ...body }));
  return {
    type: dto('Across', { id: [Number, c.NotNull()], ...fields }, [rules].flat(), Parent),
    good: withId(good),
    wrong: [...good, ...withId([{ ...good[0], id: 'text' }, ...wrong])],
    broken: withId(broken),
    unsaid: withId(unsaid),
    words,
  };
}

const inOrder = { good: [{ a: EARLY, b: LATE }, {}], unsaid: [{ a: LATE, b: EARLY }] };
const matching = { good: [{ a, b: a }, {}, { a: null }], broken: [{ a }], unsaid: [{ a, b }], words: 'b must match a' };
const neverNull = [String, c.NotNull({ ifPresent: true })];
const Paired = dto('Paired', TEXTS, [c.AllOrNoneOf(['a', 'b'])]);

export const ACROSS_FIELDS = {
  AtLeastOneNotNull: across(c.AtLeastOneNotNull(['a', 'b']), {
    good: [{ a }, { b }, { a, b: null }],
    wrong: [{}, { a: 1 }],
    broken: [{ a: null }],
    words: '[a, b]',
  }),
  'AtLeastOneNotNull, with a field that is never null': across(
    c.AtLeastOneNotNull(['a', 'b']),
    { good: [{ a }, { b }], broken: [{}] },
    { a: neverNull, b: [String] },
  ),
  AtLeastOneNotEmpty: across(
    c.AtLeastOneNotEmpty(['a', 'b']),
    { good: [{ a }, { a: null, b: [b] }], broken: [{}, { a: ' ', b: [] }], words: '[a, b]' },
    { a: [String], b: [[String]] },
  ),
  ExactlyOneOf: across(c.ExactlyOneOf(['a', 'b']), {
    good: [{ a }, { b }, { a, b: null }],
    wrong: [{}, { a: 1 }],
    broken: [{ a, b }],
    words: '[a, b]',
  }),
  'ExactlyOneOf, with a field that is never null': across(
    c.ExactlyOneOf(['a', 'b']),
    { good: [{ a }, { b }], broken: [{}, { a, b }] },
    { a: neverNull, b: [String] },
  ),
  'ExactlyOneOf, with fields that go together': across(c.ExactlyOneOf(['a', ['b', 'd']]), {
    good: [{ a }, { b, d }],
    broken: [{}, { b }, { a, b }],
  }),
  'ExactlyOneOf, with a nested field': across(
    c.ExactlyOneOf(['a', 'inner.d']),
    { good: [{ a }, { inner: { d } }, { a, inner: {} }], broken: [{ a, inner: { d } }] },
    { a: [String], inner: [Paired] },
  ),
  AtMostOneOf: across(c.AtMostOneOf(['a', 'b']), {
    good: [{}, { a }, { b }, { a: null, b: null }],
    wrong: [{ a: 1 }],
    broken: [{ a, b }],
    words: '[a, b]',
  }),
  AllOrNoneOf: across(c.AllOrNoneOf(['a', 'b']), {
    good: [{}, { a, b }, { a: null }],
    wrong: [{ a: 1, b }],
    broken: [{ a }],
    words: '[a, b]',
  }),
  FieldMatch: across(c.FieldMatch('a', 'b'), matching),
  Match: across([], matching, { a: [String], b: [String, c.Match('a')] }),
  CompareStrings: across(c.CompareStrings(['a', 'b'], { mode: 'notEqual' }), {
    good: [{ a, b }, {}],
    broken: [{ a }],
    unsaid: [{ a, b: a }],
    words: '[a, b] must differ',
  }),
  CompareFields: across(
    c.CompareFields('a', '<', 'b'),
    { good: [{ a: 1, b: 2 }, {}], unsaid: [{ a: 2, b: 1 }], words: 'b must be greater than a' },
    { a: [Number], b: [Number] },
  ),
  DatesMatch: across(c.DatesMatch('a', 'b'), { ...inOrder, words: 'b must be after a' }),
  StartDateField: across(
    [],
    { ...inOrder, words: 'b must not be before a' },
    { a: [Date, c.StartDateField()], b: [Date, c.EndDateField()] },
  ),
  EndDateField: across(
    [],
    { ...inOrder, words: 'b must not be before a' },
    { a: [String, c.StartDateField()], b: [String, c.EndDateField()] },
  ),
  RequiredIf: across(
    [],
    {
      good: [{}, { a: 'other' }, { a, b }],
      wrong: [{ b: 1 }],
      broken: [{ a }, { a, b: null }],
      words: 'b must not be null when a is x',
    },
    { a: [String], b: [String, c.RequiredIf('a', a)] },
  ),
  AtLeastOneGroupValidated: across(
    c.AtLeastOneGroupValidated(['mail', 'phone']),
    { good: [{ a: 'a@example.com' }, { a, b }], broken: [{}, { a }], words: 'at least one' },
    {
      a: [String, c.NotNull({ groups: ['mail'] }), c.Email({ groups: ['mail'] })],
      b: [String, c.NotNull({ groups: ['phone'] })],
    },
  ),

  'several rules on one class': across(
    [c.ExactlyOneOf(['a', 'b']), c.AtMostOneOf(['b', 'd']), c.AtLeastOneNotNull(['b', 'd']), c.AllOrNoneOf(['d', 'e'])],
    { good: [{ b }, { a, d, e: 1 }], broken: [{ a }, { a, d }, { b, d, e: 1 }, { a, b }] },
    { ...TEXTS, e: [Number] },
  ),
  'an inherited rule and one of its own': across(
    c.AtMostOneOf(['a', 'd']),
    { good: [{}, { a, b }, { d }], broken: [{ a }, { a, b, d }] },
    {},
    Paired,
  ),
  'a rule in a nested class': across(
    [],
    {
      good: [{ one: {}, many: [{ a, b }] }],
      wrong: [{ one: 42 }, { many: [42] }],
      broken: [{ one: { a } }, { many: [{ b }] }],
    },
    { one: [Paired], many: [[Paired]] },
  ),
  'a rule in a class that refuses unknown keys': across([c.AtMostOneOf(['a', 'b']), c.UnknownProperties('reject')], {
    good: [{}, { a }],
    broken: [{ a, b }, { other: 1 }],
  }),
  'a rule in a class that keeps unknown keys': across([c.AtMostOneOf(['a', 'b']), c.UnknownProperties('keep')], {
    good: [{ other: 1 }],
    broken: [{ a, b }],
  }),
  'a rule in a query': { ...across(c.AtMostOneOf(['a', 'b']), { good: [{}, { a }], words: '[a, b]' }), in: 'query' },
  'a rule in a form': {
    ...across(c.AtMostOneOf(['a', 'b']), { good: [{}, { a }], broken: [{ a, b }] }, { ...TEXTS, file: [c.Upload] }),
    in: 'form',
  },
  'a rule in a reply': { ...across(c.AllOrNoneOf(['a', 'b']), { good: [{}, { a, b }], broken: [{ a }] }), in: 'reply' },
};
