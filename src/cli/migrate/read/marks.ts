// A mark is a decorator that calls class-validator or class-transformer, directly or through the app's own code.
import type { CallExpression, Decorator, Expression, Node } from 'typescript';
import { ts } from '../../source/compiler.js';
import { isInAppSource } from '../../source/read/origins.js';
import { argumentsOf, calleeOf, findAll, unwrapped } from '../../source/read/syntax.js';
import { membersOf } from '../../source/read/types.js';
import { constantOf, groupsIn, type Properties, propertiesOf } from './constants.js';
import { buildsOnClassValidator, checkerOf, declarationOf, isOurs, originOf } from './names.js';
import { codeBehind, nameOf } from './references.js';

/** The first five are class-validator's kinds of entry. A subclass's entry replaces its parent's of the same kind. */
export type Role = 'rule' | 'defined' | 'condition' | 'nested' | 'allow' | 'type' | 'transform' | 'expose' | 'exclude';

export interface Mark {
  /** Absent for the `@IsOptional()` that `PartialType` adds. */
  readonly node?: Decorator;
  /** The decorator's name in its library. Absent for a decorator of the app's or of a third package. */
  readonly name?: string;
  readonly roles: ReadonlySet<Role>;
  /** The decorator's arguments, except its options. */
  readonly args: readonly Expression[];
  readonly options: Properties;
  readonly optionsNode?: Expression;
  /** The decorator's options cannot be read, so it may have any. */
  readonly isOpaque: boolean;
  /** `undefined` if the groups cannot be read. */
  readonly groups: readonly string[] | undefined;
  /** The calls of the two libraries that the decorator makes in the end. */
  readonly calls: readonly CallExpression[];
}

const ROLES: Readonly<Record<string, Role>> = {
  IsOptional: 'condition',
  ValidateIf: 'condition',
  IsDefined: 'defined',
  IS_DEFINED: 'defined',
  ValidateNested: 'nested',
  ValidatePromise: 'allow',
  Allow: 'allow',
  registerDecorator: 'rule',
  Type: 'type',
  Transform: 'transform',
  Expose: 'expose',
  Exclude: 'exclude',
};

/** The options of the two libraries' decorators. `since` and `until` count only under `version`, which keeps a class. */
export const DECORATOR_OPTIONS: readonly string[] = [
  ['each', 'message', 'groups', 'always', 'context', 'validateIf'],
  ['name', 'since', 'until', 'toClassOnly', 'toPlainOnly', 'discriminator', 'keepDiscriminatorProperty'],
].flat();

const TRANSFORMER_ROLES: readonly Role[] = ['type', 'transform', 'expose', 'exclude'];

export const OPTIONAL: Mark = {
  name: 'IsOptional',
  roles: new Set(['condition']),
  args: [],
  options: new Map(),
  isOpaque: false,
  groups: [],
  calls: [],
};

export function validates({ roles }: Mark): boolean {
  return [...roles].some((role) => !TRANSFORMER_ROLES.includes(role));
}

function rolesOf(name: Expression): Role[] {
  const origin = originOf(name);
  const declaration = declarationOf(name);
  const isFunction = declaration !== undefined && ts.isFunctionDeclaration(declaration);
  if (origin?.module === 'class-transformer' || origin?.module === 'class-validator') {
    const known = Object.hasOwn(ROLES, origin.name) ? ROLES[origin.name] : undefined;
    const isRule = origin.module === 'class-validator' && isFunction && /^[A-Z]/.test(origin.name);
    return known ? [known] : isRule ? ['rule'] : [];
  }
  const isForeign =
    isFunction && declaration.getSourceFile().text.includes('class-validator') && buildsOnClassValidator(declaration);
  // A decorator that comes compiled may do any of these.
  return isForeign && /^[A-Z]/.test(origin?.name ?? '') ? ['rule', 'condition', 'transform'] : [];
}

/** The names in this code, and in the app's functions and constants that it uses, at any depth. */
function namesBehind(root: Node, seen: Set<Node> = new Set()): Expression[] {
  return findAll(root, ts.isIdentifier).flatMap((name) => {
    const declaration = ts.isPartOfTypeNode(name) ? undefined : declarationOf(name);
    const isCode =
      declaration &&
      (ts.isFunctionDeclaration(declaration) ||
        ts.isVariableDeclaration(declaration) ||
        ts.isMethodDeclaration(declaration)) &&
      isInAppSource(declaration);
    if (!isCode || seen.has(declaration)) return [name];
    return namesBehind(declaration, seen.add(declaration));
  });
}

const usesCache = new WeakMap<Node, { name: Expression; roles: Role[] }[]>();

function usesBehind(callee: Expression): { name: Expression; roles: Role[] }[] {
  const key = declarationOf(callee) ?? callee;
  const uses = usesCache.get(key) ?? namesBehind(callee).map((name) => ({ name, roles: rolesOf(name) }));
  usesCache.set(key, uses);
  return uses;
}

function isOptionsType(argument: Expression): boolean {
  const checker = checkerOf(argument);
  const expected = checker.getContextualType(argument)?.getNonNullableType();
  const types = expected ? membersOf(expected) : [];
  const given = checker.getTypeAtLocation(argument);
  const isObject =
    given.flags & ts.TypeFlags.Object && given.getCallSignatures().length === 0 && !given.getNumberIndexType();
  return (
    types.some((type) => /^(?:Validation|Transform|Expose|Exclude|Type)Options$/.test(type.symbol?.name ?? '')) &&
    Boolean(isObject || given.flags & ts.TypeFlags.Any)
  );
}

/** `undefined` for a decorator that uses neither class-validator nor class-transformer. */
export function markOf(node: Decorator): Mark | undefined {
  const callee = calleeOf(node);
  if (isOurs(callee)) return undefined;
  const uses = usesBehind(callee);
  const roles = new Set(uses.flatMap((use) => use.roles));
  if (roles.size === 0) return undefined;
  // `registerDecorator({ name: IS_DEFINED })` makes one entry, of that kind.
  if (uses.some(({ name }) => name.getText() === 'IS_DEFINED')) roles.delete('rule');
  const origin = originOf(callee);
  const name = origin && /^class-(?:validator|transformer)$/.test(origin.module) ? origin.name : undefined;
  const given = argumentsOf(node);
  const last = given.at(-1);
  const hasOptions = last && (isOptionsType(last) || (!name && propertiesOf(last)?.has('groups')));
  const options = propertiesOf(hasOptions ? last : undefined);
  const isOpaque =
    !options ||
    given.some(ts.isSpreadElement) ||
    ['each', 'always'].some((key) => options.has(key) && constantOf(options.get(key)) === undefined);
  const hasGroupsInside = !options?.has('groups') && uses.some((use) => use.name.getText() === 'groups');
  const groups = isOpaque || hasGroupsInside ? undefined : groupsIn(options.get('groups'));
  const calls = name
    ? [unwrapped(node.expression)]
    : uses.flatMap((use) => (use.roles.length > 0 ? (ts.findAncestor(use.name, ts.isCallExpression) ?? []) : []));
  return {
    node,
    ...(name && { name }),
    roles,
    args: hasOptions ? given.slice(0, -1) : given,
    options: options ?? new Map(),
    ...(hasOptions && { optionsNode: last }),
    isOpaque,
    groups: groups && [...groups.keys()],
    calls: calls.filter(ts.isCallExpression),
  };
}

export function isSet({ options }: Mark, option: string): boolean {
  return constantOf(options.get(option)) === true;
}

const sourceCache = new WeakMap<Node, string>();

/** The source of the app's own functions and validator classes that a decorator uses. */
export function sourceBehind({ node, name }: Mark): string {
  if (!node || (name && !name.startsWith('Validate')) || name === 'ValidateNested') return '';
  const isValidator = (each: Node): boolean => !ts.isClassLike(each) || each.members.map(nameOf).includes('validate');
  const source =
    sourceCache.get(node) ??
    codeBehind(node, (each) => (isValidator(each) ? [each] : []))
      .filter(isValidator)
      .map((each) => each.getText())
      .join('\n');
  sourceCache.set(node, source);
  return source;
}

export function mayBeAsync(mark: Mark): boolean {
  return mark.roles.has('rule') && /\basync\b(?!:\s*false)|\bPromise\b/.test(sourceBehind(mark));
}
