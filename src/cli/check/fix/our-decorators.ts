import type { CallExpression, Decorator, HasDecorators } from 'typescript';
import { ts } from '../../source/compiler.js';
import { libraryExportNamedBy } from '../../source/read/origins.js';
import type { StandIns } from '../stand-in/stand-ins.js';

interface OurDecorator {
  readonly name: string;
  readonly decorator: Decorator;
  readonly call: CallExpression;
}

/** The decorators that call one of the library's functions by name. */
export function ourDecoratorsOn(node: HasDecorators, { project }: StandIns): OurDecorator[] {
  return (ts.getDecorators(node) ?? []).flatMap((decorator) => {
    const call = decorator.expression;
    if (!ts.isCallExpression(call)) return [];
    const name = libraryExportNamedBy(call.expression, project);
    return name ? [{ name, decorator, call }] : [];
  });
}
