// Calls of `@FromClassValidator`.
import { ts } from '../../source/compiler.js';
import { unwrapped } from '../../source/read/syntax.js';
import type { Mark } from '../read/marks.js';
import { BRIDGE, call, type Call, type CallOptions, type Code, code, list } from './code.js';

export const BRIDGE_NAME = 'FromClassValidator';

/** The decorator as it is written, without its groups, which are ported separately. */
function ungrouped({ node, args, optionsNode }: Mark): Code {
  if (!node) return code`${{ name: 'IsOptional', module: 'class-validator' }}()`;
  const written = unwrapped(node.expression);
  const literal = optionsNode && ts.isObjectLiteralExpression(optionsNode) ? optionsNode : undefined;
  const kept = literal?.properties.filter(({ name }) => !['groups', 'always'].includes(name?.getText() ?? ''));
  if (!kept || kept.length === literal?.properties.length || !ts.isCallExpression(written)) return [node.expression];
  return code`${written.expression}(${list([...args, ...(kept.length > 0 ? [code`{ ${list(kept)} }`] : [])])})`;
}

export function bridge(marks: readonly Mark[], options: CallOptions, more: readonly Code[] = []): Call {
  return call({ name: BRIDGE_NAME, module: BRIDGE }, [...marks.map(ungrouped), ...more], options);
}
