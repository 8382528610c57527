// The app's classes as the two libraries see them: their fields, their marks, and what they are made from.
import type {
  CallExpression,
  ClassLikeDeclaration,
  Expression,
  GetAccessorDeclaration,
  HasDecorators,
  Node,
  PropertyDeclaration,
  SourceFile,
} from 'typescript';
import { ts } from '../../source/compiler.js';
import { isInAppSource, isLibrary } from '../../source/read/origins.js';
import { calleeOf, findAll, nodeIdOf, parentOf, unwrapped } from '../../source/read/syntax.js';
import { membersOf } from '../../source/read/types.js';
import { constantOf, type FunctionNode, functionOf, resolveConstant, returnValueOf } from './constants.js';
import { type Mark, markOf, validates } from './marks.js';
import { buildsOnClassValidator, checkerOf, declarationOf, isExport, originOf } from './names.js';

export interface Field {
  readonly owner: Dto;
  readonly key: string;
  readonly node: PropertyDeclaration | GetAccessorDeclaration;
  readonly marks: readonly Mark[];
}

export interface Dto {
  readonly kind: 'class';
  readonly name: string;
  readonly node: ClassLikeDeclaration;
  readonly fields: Map<string, Field>;
  readonly marks: readonly Mark[];
  /** The class has decorators of ours already, or extends a mapped type of ours. */
  isOurs: boolean;
  base?: ClassShape | undefined;
  /** For a class declared inside a factory function, the classes that are passed to that function. */
  readonly givenToFactory: Dto[];
  /** Why the class cannot be read well enough to migrate. */
  problem?: string;
}

/** A call of one of Nest's mapped types, such as `PartialType`, or of a mixin. */
export interface MappedType {
  readonly kind: 'mapped';
  readonly factoryName: string;
  readonly module: string;
  readonly node: CallExpression;
  readonly sources: readonly ClassShape[];
  has(key: string): boolean;
}

export type ClassShape = Dto | MappedType;

/** The `factoryName` of a function of the app's that extends the class that it is given. */
export const MIXIN = 'mixin';

const MAPPED_TYPE_NAMES = ['PartialType', 'PickType', 'OmitType', 'IntersectionType'];

/** The packages that a node's decorators come from. */
export function decoratorModules(node: HasDecorators): string[] {
  return (ts.getDecorators(node) ?? []).flatMap((each) => originOf(calleeOf(each))?.module ?? []);
}

function marksOn(node: HasDecorators): Mark[] {
  return (ts.getDecorators(node) ?? []).flatMap((each) => markOf(each) ?? []);
}

function readClass(node: ClassLikeDeclaration): Dto {
  const members = node.members.filter((member) => ts.canHaveDecorators(member)) as (HasDecorators & Node)[];
  const isOurs = [node, ...members].flatMap(decoratorModules).some(isLibrary);
  const name = node.name?.text ?? 'an anonymous class';
  const dto: Dto = { kind: 'class', name, node, fields: new Map(), marks: marksOn(node), isOurs, givenToFactory: [] };
  for (const member of members) {
    const marks = marksOn(member);
    const isField = ts.isPropertyDeclaration(member) || (ts.isGetAccessor(member) && marks.some(validates));
    const key = isField ? keyOf(member) : undefined;
    if (isField && key !== undefined) dto.fields.set(key, { owner: dto, key, node: member, marks });
    else if (marks.some(validates)) dto.problem = 'a rule is declared on a member that is not a public field or getter';
  }
  if (dto.marks.some(validates)) dto.problem = 'a rule is declared on the class itself';
  if (node.members.some(ts.isSetAccessor)) dto.problem = 'it has a setter, which input would no longer reach';
  return dto;
}

function keyOf(member: Field['node']): string | undefined {
  const { Static, Private, Protected } = ts.ModifierFlags;
  if (ts.getCombinedModifierFlags(member) & (Static | Private | Protected)) return undefined;
  const { name } = member;
  if (ts.isPrivateIdentifier(name)) return undefined;
  return ts.isComputedPropertyName(name) ? constantOf(name.expression)?.toString() : name.text;
}

/** The keys given to `PickType` or `OmitType`. They are read from the type, so the list may be written in any way. */
function keysIn(list: Expression | undefined): string[] | undefined {
  const element = list && checkerOf(list).getTypeAtLocation(list).getNumberIndexType();
  if (!element) return undefined;
  const types = element.flags & ts.TypeFlags.Never ? [] : membersOf(element);
  const keys = types.flatMap((type) => (type.isStringLiteral() ? type.value : []));
  return keys.length === types.length ? keys : list.getText() === '[]' ? [] : undefined;
}

function parameterNamed(expression: Expression): Node | undefined {
  const declaration = declarationOf(unwrapped(expression));
  return declaration && (ts.isParameter(declaration) || ts.isBindingElement(declaration)) ? declaration : undefined;
}

function callsOf(factory: Node, calls: readonly CallExpression[]): CallExpression[] {
  const name = (
    (ts.isVariableDeclaration(factory.parent) ? factory.parent : factory) as { name?: Node }
  ).name?.getText();
  return name ? calls.filter(({ expression }) => expression.getText().split('.').at(-1) === name) : [];
}

export class Classes {
  readonly #byPlace = new Map<string, Dto>();

  constructor(files: readonly SourceFile[]) {
    for (const node of files.flatMap((file) => findAll(file, ts.isClassLike))) {
      this.#byPlace.set(nodeIdOf(node), readClass(node));
    }
    const calls = files.flatMap((file) => findAll(file, ts.isCallExpression));
    for (const dto of this.all) {
      const factory = ts.findAncestor(dto.node, ts.isFunctionLike);
      const callers = factory ? callsOf(factory, calls) : [];
      const given = callers.flatMap((call) => call.arguments.flatMap((each) => findAll(each, ts.isIdentifier)));
      dto.givenToFactory.push(...given.flatMap((name) => this.named(name) ?? []));
      const parent = parentOf(dto.node);
      // A mixin's parent is read where it is applied, and a factory that nobody calls makes nothing.
      const isParentUnbound =
        parent &&
        parameterNamed(parent) &&
        (callers.length === 0 ||
          (ts.isParameter(parameterNamed(parent) as Node) && this.#classReturnedBy(factory as FunctionNode) === dto));
      if (parent && !isParentUnbound) dto.base = this.#shapeOf(parent, dto);
    }
  }

  get all(): Dto[] {
    return [...this.#byPlace.values()];
  }

  declaredAt(node: Node | undefined): Dto | undefined {
    return node && ts.isClassLike(node) ? this.#byPlace.get(nodeIdOf(node)) : undefined;
  }

  /** The class that an expression or a type's name refers to. */
  named(name: Node): Dto | undefined {
    const node = ts.isExpression(name) ? resolveConstant(name) : name;
    return this.declaredAt(node) ?? this.declaredAt(declarationOf(node));
  }

  #shapeOf(expression: Expression, child: Dto): ClassShape | undefined {
    const node = resolveConstant(expression);
    const shape = this.named(node) ?? (ts.isCallExpression(node) ? this.#shapeReturnedBy(node, child) : undefined);
    if (shape) return shape;
    const declaration = ts.isCallExpression(node) ? undefined : declarationOf(node);
    if (!declaration || isInAppSource(declaration) || buildsOnClassValidator(declaration)) {
      child.problem ??= `the rules of its parent, ${node.getText().split('(', 1)[0]}, cannot be read`;
    }
    return undefined;
  }

  /** The class that a function declares and returns. */
  #classReturnedBy(factory: FunctionNode): Dto | undefined {
    const result = returnValueOf(factory);
    const node = result && unwrapped(result);
    const isMixinCall = node && ts.isCallExpression(node) && isExport(node.expression, '@nestjs/common', 'mixin');
    return node && this.named(isMixinCall ? (node.arguments[0] ?? node) : node);
  }

  #shapeReturnedBy(call: CallExpression, child: Dto): ClassShape | undefined {
    const origin = originOf(call.expression);
    if (!origin) {
      const factory = functionOf(call.expression);
      const made = factory && this.#classReturnedBy(factory);
      const parent = made && parentOf(made.node);
      const argument =
        parent && call.arguments[factory.parameters.findIndex((each) => each === parameterNamed(parent))];
      const base = argument && this.#shapeOf(argument, child);
      return made && base
        ? { kind: 'mapped', factoryName: MIXIN, module: '', node: call, sources: [made, base], has: () => true }
        : made;
    }
    const { module, name: factoryName } = origin;
    child.isOurs ||= isLibrary(module);
    if (!module.startsWith('@nestjs/') || !MAPPED_TYPE_NAMES.includes(factoryName)) return undefined;
    const given = factoryName === 'IntersectionType' ? call.arguments : call.arguments.slice(0, 1);
    const sources = given.flatMap((each) => this.#shapeOf(each, child) ?? []);
    const keys = factoryName === 'PickType' || factoryName === 'OmitType' ? keysIn(call.arguments[1]) : [];
    if (!keys || sources.length < given.length) child.problem ??= `the arguments of its ${factoryName} cannot be read`;
    const has = (key: string): boolean => !keys || keys.includes(key) === (factoryName === 'PickType');
    return { kind: 'mapped', factoryName, module, node: call, sources, has };
  }
}

/** The shape, and all that it is made from. */
export function shapesIn(shape: ClassShape | undefined): ClassShape[] {
  if (!shape) return [];
  return [shape, ...(shape.kind === 'class' ? shapesIn(shape.base) : shape.sources.flatMap(shapesIn))];
}

export function classesIn(shape: ClassShape | undefined): Dto[] {
  return shapesIn(shape).filter((each) => each.kind === 'class');
}

/** The fields that the classes of a shape declare. */
export function fieldsIn(shape: ClassShape | undefined): Field[] {
  return classesIn(shape).flatMap(({ fields }) => [...fields.values()]);
}
