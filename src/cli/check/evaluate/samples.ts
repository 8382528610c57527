// `@Max(config.limit)` says the same about presence and types whatever the limit is, so any value of its type will do.
import type { Type, TypeChecker } from 'typescript';
import { DeclarationError } from '../../../declaration/declaration-error.js';
import { ts } from '../../source/compiler.js';
import { listShapeOf } from '../../source/read/list-types.js';
import { literalOf, literalsOf, membersOf } from '../../source/read/types.js';
import { containsUnknown, Unknown } from './unknown.js';

/** A value of the type's kind, if that is a scalar. */
export function scalarSample(type: Type): unknown {
  const { StringLike, NumberLike, BigIntLike } = ts.TypeFlags;
  const flags = type.isIntersection() ? type.types.reduce((all, each) => all | each.flags, 0) : type.flags;
  if (flags & StringLike) return '1';
  if (flags & NumberLike) return 1;
  if (flags & BigIntLike) return 1n;
  return type.symbol?.name === 'Date' ? new Date(0) : undefined;
}

/** Throws a `DeclarationError` where any choice would be a guess, as between true and false. */
function sampleOf(type: Type, checker: TypeChecker): unknown {
  const sample = type.isUnion() ? undefined : (literalOf(type, checker) ?? scalarSample(type));
  if (sample !== undefined) return sample;
  if (type.flags & ts.TypeFlags.ESSymbolLike) return Symbol('sample');
  if (type.symbol?.name === 'RegExp') return /.*/;
  if (listShapeOf(type, checker)) {
    const element = type.getNumberIndexType();
    const all = element && literalsOf(membersOf(element), checker);
    if (all) return all;
  } else if (type.getCallSignatures().length > 0) {
    return () => undefined;
  } else if (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !type.getStringIndexType()) {
    const members = type.getProperties().map((member) => {
      const get = (): unknown => sampleOf(checker.getTypeOfSymbol(member), checker);
      return [member.name, { get, enumerable: true }] as const;
    });
    if (type.getConstructSignatures().length === 0) return Object.defineProperties({}, Object.fromEntries(members));
  }
  throw new DeclarationError('Its value is known only at run time.');
}

/** The value with a sample for each `Unknown` in it. */
export function withSamples(value: unknown, checker: TypeChecker): unknown {
  if (value instanceof Unknown) return sampleOf(checker.getTypeAtLocation(value.node), checker);
  if (!containsUnknown(value)) return value;
  if (Array.isArray(value)) return value.map((each) => withSamples(each, checker));
  return Object.fromEntries(Object.entries(value as object).map(([key, each]) => [key, withSamples(each, checker)]));
}
