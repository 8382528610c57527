// A `ValidationPipe` that the app makes and calls by hand, as a guard or a Passport strategy may.
import type { AwaitExpression, Expression, NewExpression, Node } from 'typescript';
import { ts } from '../../source/compiler.js';
import { findAll } from '../../source/read/syntax.js';
import type { Classes, Dto } from '../read/classes.js';
import { constantOf, propertiesOf, resolveConstant } from '../read/constants.js';
import { declarationOf, isExport } from '../read/names.js';
import type { Pipe } from '../read/pipes.js';

/** `await pipe.transform(value, { type, metatype })`. */
export interface PipeCall {
  readonly node: AwaitExpression;
  readonly metatype: Expression;
  readonly dto: Dto;
  readonly source: 'json' | 'text';
}

export interface CalledPipe extends Pipe {
  readonly node: NewExpression;
  readonly calls: readonly PipeCall[];
}

function callOn(receiver: Node, classes: Classes): PipeCall | undefined {
  const { parent: method } = receiver;
  const { parent: call } = method;
  const isTransform = ts.isPropertyAccessExpression(method) && method.name.text === 'transform';
  if (!isTransform || !ts.isCallExpression(call) || !ts.isAwaitExpression(call.parent)) return undefined;
  const metadata = propertiesOf(call.arguments[1]);
  const metatype = metadata?.get('metatype');
  const dto = metatype && classes.named(metatype);
  const type = constantOf(metadata?.get('type'));
  if (!dto || (type !== 'body' && type !== 'query' && type !== 'param')) return undefined;
  return { node: call.parent, metatype, dto, source: type === 'body' ? 'json' : 'text' };
}

/** `undefined` unless every use of the pipe is a `PipeCall`, with a class that the source names. */
export function asCalledPipe(pipe: Pipe, classes: Classes): CalledPipe | undefined {
  const { node } = pipe;
  if (!ts.isNewExpression(node) || !isExport(node.expression, '@nestjs/common', 'ValidationPipe')) return undefined;
  const holder = ts.isVariableDeclaration(node.parent) ? node.parent : undefined;
  if (holder && (holder.type || ts.getCombinedModifierFlags(holder) & ts.ModifierFlags.Export)) return undefined;
  const isUse = (name: Expression): boolean =>
    name !== holder?.name && declarationOf(name) === holder && resolveConstant(name) === node;
  const names = findAll(node.getSourceFile(), ts.isIdentifier).filter(({ text }) => text === holder?.name.getText());
  const calls = (holder ? names.filter(isUse) : [node]).map((each) => callOn(each, classes));
  return calls.length === 0 || calls.includes(undefined) ? undefined : { ...pipe, node, calls: calls as PipeCall[] };
}
