// From a hint to a model, for each kind of type.
import type { ValueType } from '../declaration/model/value-model.js';
import { classReader } from './dto/read.js';
import { eitherReader } from './either/read.js';
import type { Hint, HintByKind } from './kit/hint.js';
import type { ReadContext, TypeReader } from './kit/type-reader.js';
import { listReader } from './list/read.js';
import { recordReader } from './record/read.js';
import { resultReader } from './result/read.js';
import { tupleReader } from './tuple/read.js';
import { unionReader } from './union/read.js';

/** For a kind that has no types inside it, so that all its values share one type. */
function leaf(type: ValueType): TypeReader<HintByKind['any']> {
  return { read: () => type, join: (first) => first };
}

const READERS: { readonly [K in keyof HintByKind]: TypeReader<HintByKind[K]> } = {
  string: leaf({ kind: 'string' }),
  number: leaf({ kind: 'number' }),
  boolean: leaf({ kind: 'boolean' }),
  bigint: leaf({ kind: 'bigint' }),
  date: leaf({ kind: 'date' }),
  any: leaf({ kind: 'any' }),
  file: leaf({ kind: 'file' }),
  class: classReader,
  union: unionReader,
  list: listReader,
  record: recordReader,
  tuple: tupleReader,
  either: eitherReader,
  result: resultReader,
};

function readerFor({ kind }: Hint): TypeReader<Hint> {
  return READERS[kind];
}

export function readType(hint: Hint, context: ReadContext): ValueType {
  return readerFor(hint).read(hint, context);
}

function joinTypes(first: Hint, second: Hint): Hint | undefined {
  if (first.kind === 'any' || second.kind === 'any') return first.kind === 'any' ? second : first;
  return first.kind === second.kind ? readerFor(first).join(first, second, joinHints) : undefined;
}

/** The type that both hints name, with the constraints of both, or `undefined` if they differ. `Object` yields to any other. */
export function joinHints(first: Hint, second: Hint): Hint | undefined {
  const type = joinTypes(first, second);
  return type && { ...type, constraints: [...new Set([first, second].flatMap(({ constraints = [] }) => constraints))] };
}
