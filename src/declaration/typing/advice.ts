// The fix for a decorator that does not fit the list or record that it is declared on. Only the compiler runs this.
import type { ElementOf, Shortfall } from './type-requirements.js';

/** A sentence to follow the reason, or `''` if no fix is known. `Each` takes only constraints, which these are not. */
export type Advice<Name, Value, Need> = [Value] extends [Collection]
  ? Name extends 'Trim' | 'ToLowerCase' | 'ToUpperCase' | 'Split' | 'Convert'
    ? ''
    : Name extends 'Valid'
      ? BindingAdvice<Value, Need>
      : Name extends 'Length'
        ? `. For its own size, write @Size()${IfElementsMeet<Value, Need, '. For its elements, write @Each(Length())'>}`
        : IfElementsMeet<
            Value,
            Need,
            '. For its elements, wrap it in @Each()',
            IfElementsMeet<ElementOf<Value>, Need, '. For the elements of its elements, wrap it in @Each(Each())'>
          >
  : '';

type Collection = readonly unknown[] | Record<string, unknown>;

type IfElementsMeet<Value, Need, Then extends string, Else extends string = ''> = [Value] extends [Collection]
  ? [Shortfall<'', '', ElementOf<Value>, Need>] extends [never]
    ? Then
    : Else
  : Else;

/** A need with only these two alternatives is that of a single value. */
type BindingAdvice<Value, Need> = Need extends { any: [{ within: unknown }, { holds: unknown }] }
  ? [Value] extends [readonly unknown[]]
    ? '. For a list, write @Valid(() => [Type])'
    : string extends keyof Value
      ? '. For a record, write @Valid(() => recordOf(Type))'
      : ''
  : '';
