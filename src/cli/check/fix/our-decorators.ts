import type { CallExpression, Decorator, HasDecorators } from 'typescript';
import { ts } from '../../source/compiler.js';
import { isLibrary } from '../../source/read/origins.js';
import { resolveAlias } from '../../source/read/types.js';
import type { StandIns } from '../stand-in/stand-ins.js';

export interface OurDecorator {
  readonly name: string;
  readonly decorator: Decorator;
  readonly call: CallExpression;
}

/** The decorators that call one of the library's functions by name. */
export function ourDecoratorsOn(node: HasDecorators, { checker, exports }: StandIns): OurDecorator[] {
  return (ts.getDecorators(node) ?? []).flatMap((decorator) => {
    const call = decorator.expression;
    if (!ts.isCallExpression(call)) return [];
    const symbol = checker.getSymbolAtLocation(call.expression);
    const known = symbol && exports.get(resolveAlias(symbol, checker));
    return known && isLibrary(known.module) ? [{ name: known.name, decorator, call }] : [];
  });
}
