// Where the app calls class-validator itself, and where it hands a class to code that may.
import type { CallExpression, Identifier, Node, SourceFile } from 'typescript';
import { ts } from '../../source/compiler.js';
import { calleeOf, findAll } from '../../source/read/syntax.js';
import type { Classes, Dto } from './classes.js';
import { propertiesOf, resolveConstant } from './constants.js';
import { typeOf } from './declared-type.js';
import { originOf } from './names.js';
import { type Profile, readProfile } from './profile.js';

export interface DirectCall {
  readonly node: CallExpression;
  readonly name: string;
  /** The class that is validated. `undefined` if it cannot be inferred, as in a generic function. */
  readonly target: Dto | undefined;
  readonly profile: Profile | string;
}

const FUNCTIONS = ['validate', 'validateSync', 'validateOrReject'];

export function directCallsIn(files: readonly SourceFile[], classes: Classes): DirectCall[] {
  return files
    .filter(({ text }) => text.includes('class-validator'))
    .flatMap((file) => findAll(file, ts.isCallExpression))
    .flatMap((node) => {
      const origin = originOf(node.expression);
      const [object, options] = node.arguments;
      if (origin?.module !== 'class-validator' || !FUNCTIONS.includes(origin.name) || !object) return [];
      const read = readProfile(propertiesOf(options));
      const profile = typeof read !== 'string' && read.whitelist ? 'it strips the instance with whitelist' : read;
      // `this` may be any subclass.
      const target =
        object.kind === ts.SyntaxKind.ThisKeyword
          ? undefined
          : classes.declaredAt(typeOf(resolveConstant(object)).declaration);
      return [{ node, name: origin.name, target, profile }];
    });
}

/** Where a class is named to declare something, and is not passed to any code of the app's. */
function isDeclarative(name: Identifier): boolean {
  const around = ts.findAncestor(
    name,
    (node) =>
      ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isTypeNode(node) || ts.isDecorator(node),
  );
  if (!around) return ts.isClassLike(name.parent) || ts.isExportAssignment(name.parent) || isItemsOfPipe(name.parent);
  if (ts.isExpressionWithTypeArguments(around)) return true;
  if (!ts.isDecorator(around)) return true;
  const { module = '', name: decorator } = originOf(calleeOf(around)) ?? {};
  return /^(?:@nestjs\/|class-transformer$)/.test(module) && decorator !== 'SerializeOptions';
}

function isItemsOfPipe(node: Node): boolean {
  return ts.isPropertyAssignment(node) && node.name.getText() === 'items';
}

/** The places where each class is used as a value: made with `new`, passed on, or asked for a static member. */
export function valueUsesIn(files: readonly SourceFile[], classes: Classes): Map<Dto, Identifier[]> {
  const names = new Set(classes.all.map(({ name }) => name));
  const uses = new Map<Dto, Identifier[]>();
  for (const name of files.flatMap((file) => findAll(file, ts.isIdentifier))) {
    const dto = names.has(name.text) && !isDeclarative(name) ? classes.named(name) : undefined;
    if (dto) uses.set(dto, [...(uses.get(dto) ?? []), name]);
  }
  return uses;
}
