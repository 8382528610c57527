// A case is one route, and the values to try on the types that are generated for it:
//
//   type     what the route takes, as `@Valid` names it
//   in       'query', 'form' or 'reply', if not a JSON body
//   good     the server and Ajv take it, and it compiles
//   wrong    the server and Ajv refuse it, and it does not compile. `42` is added to every case
//   broken   the server and Ajv refuse it, whether or not it compiles
//   unsaid   only the server refuses it
//   flagged  good, with null for a nested DTO, which Ajv takes only in OpenAPI 3.1
//   isListed its schema is an inline `enum`. See `dropsListedNull`
//   words    what a description in the route's schemas says
import * as c from 'nestjs-constraints';

/** Stands for a file in a form. */
export const FILE = '<file>';

/** A class. Each field is its type and then its decorators, and `rules` go on the class. */
export function dto(name, fields, rules = [], Parent = class {}) {
  const { [name]: target } = { [name]: class extends Parent {} };
  for (const [key, [type, ...decorators]] of Object.entries(fields))
    for (const decorate of [c.Valid(() => type), ...decorators]) decorate(target.prototype, key);
  for (const decorate of rules) decorate(target);
  return target;
}

/**
 * A value of this type in each place: required, optional, in a list, in a list that takes null, and in a record.
 * `isObject` is for a DTO or a union, and `isAny` for `Object`, which `eitherOf` does not take.
 */
export function inEachPlace(type, { good, wrong = [], broken = [], unsaid = [], isObject, isAny, ...rest }) {
  const [value] = good;
  const placed = (each) => [
    { value: each },
    { value, optional: each },
    { value, list: [each] },
    ...(isAny ? [] : [{ value, sparse: [each] }]),
    { value, record: { key: each } },
  ];
  const nulls = [{ value, optional: null }, ...(isAny ? [] : [{ value, sparse: [null, value] }])];
  return {
    type: dto('Places', {
      value: [type, c.NotNull()],
      optional: [type],
      list: [[type]],
      ...(!isAny && { sparse: [[c.eitherOf(type, null)]] }),
      record: [c.recordOf(type)],
    }),
    good: [...good.flatMap(placed), ...(isObject ? [] : nulls)],
    flagged: isObject ? nulls : [],
    wrong: [{}, ...(wrong.length > 0 ? [{ value: null }] : []), ...wrong.flatMap(placed)],
    broken: broken.flatMap(placed),
    unsaid: unsaid.flatMap(placed),
    ...rest,
  };
}
