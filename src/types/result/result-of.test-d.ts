import {
  type BindingResult,
  eitherOf,
  parse,
  recordOf,
  resultOf,
  Valid,
  type Violation,
} from 'nestjs-constraints/core';
import { typeOf } from '../../../test/type-of.js';

class Row {
  sku!: string;
}
class Other {
  id!: number;
}

export class RightUse {
  @Valid(() => [resultOf(Row)]) rows: BindingResult<Row>[] = [];
  @Valid(() => [resultOf(Row)]) frozen!: readonly BindingResult<Row>[];
  @Valid(() => resultOf(Row)) one?: BindingResult<Row> | null;
  @Valid(() => resultOf([Row])) all!: BindingResult<Row[]>;
  @Valid(() => recordOf(resultOf(Number))) counts!: Record<string, BindingResult<number>>;
  @Valid(() => [resultOf(eitherOf(Number, null))]) readings!: BindingResult<number | null>[];
}

export class WrongUse {
  // @ts-expect-error The rows are results.
  @Valid(() => [resultOf(Row)]) bare!: Row[];
  // @ts-expect-error They are results of another class.
  @Valid(() => [resultOf(Row)]) other!: BindingResult<Other>[];
  // @ts-expect-error It is a list.
  @Valid(() => [resultOf(Row)]) one!: BindingResult<Row>;
  // @ts-expect-error A result may be invalid.
  @Valid(() => resultOf(Row)) hopeful!: { valid: true; value: Row };
  // @ts-expect-error Without resultOf, the rows are not results.
  @Valid(() => [Row]) plain!: BindingResult<Row>[];
}

const result = parse(resultOf(Row), {});
typeOf(result).is<BindingResult<Row>>();
typeOf(result.input).is<unknown>();
if (result.valid) typeOf(result.value).is<Row>();
else typeOf(result.violations).is<Violation[]>();
// @ts-expect-error Only a valid result has a value.
typeOf(result.value);
