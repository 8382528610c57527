// Where the app calls class-validator itself, and where it passes a class to code that may.
import type { CallExpression, Identifier, Node } from 'typescript';
import { ts } from '../../source/compiler.js';
import { isLibrary } from '../../source/read/origins.js';
import { calleeOf } from '../../source/read/syntax.js';
import type { Dto } from '../read/classes.js';
import { type Properties, propertiesOf } from '../read/constants.js';
import { originOf } from '../read/names.js';
import { type Profile, readProfile } from '../read/profile.js';
import { outermost } from '../read/references.js';
import type { ExportUse } from './export-uses.js';
import type { Reach, Reached } from './reach.js';

export interface DirectCall {
  readonly node: CallExpression;
  readonly name: string;
  /** It calls the bridge's function already. */
  readonly isSwitched: boolean;
  /** The classes that it validates. `undefined` if it may be given any. */
  readonly reached: Reached | undefined;
  readonly options: Properties;
  readonly profile: Profile | string;
}

/** The call that a use is the function of. A function that comes straight from `require` or `import()` has none. */
export function callOf({ node }: ExportUse): CallExpression | undefined {
  const callee = outermost(node);
  const { parent } = callee;
  const isNamed = /^[\w$.'"[\]]+$/.test(node.getText());
  return isNamed && ts.isCallExpression(parent) && parent.expression === callee ? parent : undefined;
}

export function directCallsIn(uses: readonly ExportUse[], reach: Reach): DirectCall[] {
  return uses.flatMap((use) => {
    const node = use.kind === 'validates' && callOf(use);
    if (!node) return [];
    const options = node.arguments.some(ts.isSpreadElement) ? undefined : propertiesOf(node.arguments[1]);
    const read = readProfile(options);
    return {
      node,
      name: use.name,
      isSwitched: isLibrary(use.module),
      reached: reach.of(node.arguments[0]),
      options: options ?? new Map(),
      profile: typeof read !== 'string' && read.whitelist ? 'it strips the instance with whitelist' : read,
    };
  });
}

/** Where a class is named to declare something, and is not passed to any code of the app's. */
function isDeclarative(name: Identifier): boolean {
  const around = ts.findAncestor(name, (node) => ts.isHeritageClause(node) || ts.isDecorator(node));
  if (!around || !ts.isDecorator(around)) return around !== undefined || isItemsOfPipe(name.parent);
  const { module = '', name: decorator = '' } = originOf(calleeOf(around)) ?? {};
  return module.startsWith('@nestjs/') ? decorator !== 'SerializeOptions' : /^(?:Type|Transform)$/.test(decorator);
}

function isItemsOfPipe(node: Node): boolean {
  return ts.isPropertyAssignment(node) && node.name.getText() === 'items';
}

/** The places where each class is used as a value: made with `new`, passed on, or asked for a static member. */
export function valueUsesOf({ uses }: Reach): Map<Dto, Identifier[]> {
  const found = [...uses].map(([dto, names]) => [dto, names.filter((name) => !isDeclarative(name))] as const);
  return new Map(found.filter(([, names]) => names.length > 0));
}
