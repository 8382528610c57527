// For each class of the app, an empty one with the same decorators, emitted types and defaults. The library reads it as
// it would read the real one, so the meaning of a decorator is defined in one place only.
import type {
  ClassElement,
  ClassLikeDeclaration,
  HasDecorators,
  Node,
  SourceFile,
  Symbol as TsSymbol,
  Type,
  TypeChecker,
} from 'typescript';
import * as core from '../../../core.js';
import type { Class } from '../../../declaration/class.js';
import { ts } from '../../source/compiler.js';
import { hasOptionalComment } from '../../source/optional-comment.js';
import type { CompilerSettings } from '../../source/read/compiler-settings.js';
import { emittedType } from '../../source/read/emitted-type.js';
import {
  assertLibraryResolves,
  isLibrary,
  knownExportsIn,
  LIBRARY,
  mayUseLibrary,
  type PackageExport,
  packageOf,
} from '../../source/read/origins.js';
import { type Annotated, isStatic, parentOf } from '../../source/read/syntax.js';
import type { Project } from '../../source/workspace.js';
import { GLOBALS } from '../evaluate/built-ins.js';
import { Evaluator, type EvaluatorHost } from '../evaluate/evaluator.js';
import type { Scope } from '../evaluate/scope.js';
import { isOpaque, Unknown } from '../evaluate/unknown.js';
import { conventionsDecorator } from './conventions.js';
import { markOptional } from './declared-optional.js';
import { assignmentsIn, defaultsOf, memberKeyOf } from './defaults.js';
import { nestDecorator, swaggerDecorator } from './nest-decorators.js';
import { markOpaque } from './opaque.js';

interface ClassOrigin {
  readonly node: ClassLikeDeclaration;
  readonly scope: Scope;
  isBuilt: boolean;
}

/** The parent class may be set later, because a field's type can refer to a class before that class is built. */
function emptyClass(name: string, defaults: () => [string, unknown][]): Class {
  const standIn = class {
    constructor() {
      const parent = Object.getPrototypeOf(standIn) as Class;
      const instance = parent.prototype ? (Reflect.construct(parent, [], new.target) as object) : this;
      for (const [key, value] of defaults()) {
        Reflect.defineProperty(instance, key, { value, writable: true, enumerable: true, configurable: true });
      }
      return instance;
    }
  };
  return Object.defineProperty(standIn, 'name', { value: name });
}

export class StandIns implements EvaluatorHost {
  readonly checker: TypeChecker;
  readonly evaluator: Evaluator;
  readonly exports: ReadonlyMap<TsSymbol, PackageExport>;
  readonly #classes = new Map<ClassLikeDeclaration | TsSymbol, Class>();
  readonly #origins = new Map<Class, ClassOrigin>();
  readonly #unbuilt: Class[] = [];
  #building = 0;

  constructor(
    readonly project: Project,
    readonly settingsOf: (file: SourceFile) => CompilerSettings,
  ) {
    assertLibraryResolves(project);
    this.checker = project.checker;
    this.exports = knownExportsIn(project);
    this.evaluator = new Evaluator(this.checker, this);
  }

  outsideValueOf(symbol: TsSymbol, node: Node): { value: unknown } | undefined {
    const exported = this.exports.get(symbol);
    if (exported && isLibrary(exported.module)) {
      if (exported.name === 'Conventions') return { value: conventionsDecorator(node, this.evaluator) };
      // What only the main entry has is for Nest's classes and handlers, and binds nothing.
      const value = (core as Record<string, unknown>)[exported.name];
      return { value: value ?? new Unknown(node, exported.module === LIBRARY) };
    }
    const file = symbol.valueDeclaration?.getSourceFile();
    const fromNest = exported
      ? nestDecorator(exported, node, this.evaluator)
      : file && packageOf(file) === '@nestjs/swagger' && swaggerDecorator(symbol.name);
    if (fromNest) return { value: fromNest };
    const isGlobal = !file || this.project.program.isSourceFileDefaultLibrary(file);
    if (isGlobal && GLOBALS.has(symbol.name)) return { value: GLOBALS.get(symbol.name) };
    if (!file?.isDeclarationFile || symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Enum)) return undefined;
    return { value: this.#builtInClass(symbol) ?? new Unknown(node, isGlobal || !mayUseLibrary(file)) };
  }

  /** Each call of a function makes a new class of one declared in it. Without a scope, its parameters are unknown. */
  classOf(node: ClassLikeDeclaration, scope: Scope = this.evaluator.top): Class {
    const standIn = this.#declare(node, scope);
    this.#building++;
    this.#build(standIn);
    // A class that was only referred to may extend the one being built, so it is built after the outermost one.
    if (this.#building === 1) while (this.#unbuilt.length > 0) this.#build(this.#unbuilt.pop() as Class);
    this.#building--;
    return standIn;
  }

  isStandIn(target: unknown): boolean {
    return this.#origins.has((typeof target === 'function' ? target : target?.constructor) as Class);
  }

  declarationOf(target: Class): ClassLikeDeclaration | undefined {
    return this.#origins.get(target)?.node;
  }

  /** `undefined` for a class that the library made for itself. */
  instanceTypeOf(target: Class): Type | undefined {
    const node = this.declarationOf(target);
    const expression = this.evaluator.expressions.get(target);
    if (node && !(expression && ts.isCallExpression(expression))) return this.typeDeclaredBy(node);
    const type = expression && this.checker.getTypeAtLocation(expression);
    const prototype = type?.getProperty('prototype');
    const constructed = type?.getConstructSignatures()[0]?.getReturnType();
    return constructed ?? (prototype && this.checker.getTypeOfSymbol(prototype));
  }

  typeDeclaredBy(node: ClassLikeDeclaration): Type {
    return this.checker.getDeclaredTypeOfSymbol(this.checker.getTypeAtLocation(node).symbol);
  }

  /** The class behind the name of a type, if there is one at run time. */
  classNamed(symbol: TsSymbol): Class | undefined {
    const node = symbol.valueDeclaration;
    if (!node) return undefined;
    if (!ts.isClassLike(node) || this.exports.has(symbol)) {
      const { value } = this.outsideValueOf(symbol, node) ?? {};
      return typeof value === 'function' ? (value as Class) : undefined;
    }
    return this.#building > 0 ? this.#declare(node, this.evaluator.top) : this.classOf(node);
  }

  /** The class that the compiler emits for a declaration's type, or `undefined` if it emits none. */
  emittedFor(owner: Annotated): unknown {
    const settings = this.settingsOf(owner.getSourceFile());
    const emitter = { ...settings, checker: this.checker, classNamed: (symbol: TsSymbol) => this.classNamed(symbol) };
    return settings.emitsTypes ? emittedType(owner.type, emitter) : undefined;
  }

  /** A stand-in for built-ins such as `Map`, which are declared as an interface and a variable. */
  #builtInClass(symbol: TsSymbol): Class | undefined {
    const isInterfaceAndVariable = symbol.flags & ts.SymbolFlags.Interface && symbol.flags & ts.SymbolFlags.Variable;
    if (!isInterfaceAndVariable || this.checker.getTypeOfSymbol(symbol).getConstructSignatures().length === 0)
      return undefined;
    if (!this.#classes.has(symbol)) {
      this.#classes.set(
        symbol,
        emptyClass(symbol.name, () => []),
      );
    }
    return this.#classes.get(symbol);
  }

  #declare(node: ClassLikeDeclaration, scope: Scope): Class {
    const isTopLevel = scope === this.evaluator.top;
    const known = isTopLevel ? this.#classes.get(node) : undefined;
    if (known) return known;
    const context = {
      evaluator: this.evaluator,
      definesFields: this.settingsOf(node.getSourceFile()).definesFields,
      classNamed: (symbol: TsSymbol) => this.classNamed(symbol),
    };
    let defaults: [string, unknown][] | undefined;
    const name = ts.getNameOfDeclaration(node)?.getText() ?? '';
    const standIn = emptyClass(name, () => (defaults ??= defaultsOf(node, scope, context)));
    if (isTopLevel) this.#classes.set(node, standIn);
    this.#origins.set(standIn, { node, scope, isBuilt: false });
    this.#unbuilt.push(standIn);
    return standIn;
  }

  #build(standIn: Class): void {
    const origin = this.#origins.get(standIn);
    if (!origin || origin.isBuilt) return;
    origin.isBuilt = true;
    const { node, scope } = origin;
    const prototype = standIn.prototype as object;
    const opaqueKeys = new Set(this.#inherit(standIn, origin));
    for (const member of node.members.filter((each) => !isStatic(each))) this.#addMember(prototype, member, scope);
    const file = node.getSourceFile();
    if (!this.#decorate(node, [standIn], scope) || (file.isDeclarationFile && mayUseLibrary(file))) {
      for (const key of this.#fieldsOf(this.typeDeclaredBy(node))) opaqueKeys.add(key);
    }
    for (const { key, isCertain } of assignmentsIn(node)) if (!isCertain) opaqueKeys.add(key);
    for (const key of opaqueKeys) markOpaque(prototype, key);
  }

  /** Sets the stand-in's parent. If the parent cannot be evaluated, returns the names of its fields. */
  #inherit(standIn: Class, { node, scope }: ClassOrigin): string[] {
    const base = parentOf(node);
    if (!base) return [];
    const parent = this.evaluator.evaluate(base.expression, scope);
    const isClass = typeof parent === 'function' && parent.prototype && ![...GLOBALS.values()].includes(parent);
    if (isClass && Reflect.setPrototypeOf(standIn.prototype as object, parent.prototype as object)) {
      Object.setPrototypeOf(standIn, parent);
      return [];
    }
    return this.#fieldsOf(this.checker.getTypeAtLocation(base));
  }

  #fieldsOf(type: Type): string[] {
    return type.getProperties().flatMap(({ name, flags }) => (flags & ts.SymbolFlags.Property ? [name] : []));
  }

  #addMember(prototype: object, member: ClassElement, scope: Scope): void {
    const key = memberKeyOf(member.name, this.checker);
    if (key === undefined || key === 'constructor') return;
    const isField = ts.isPropertyDeclaration(member);
    if (!isField && !ts.isMethodDeclaration(member) && !ts.isGetAccessor(member)) return;
    if (isField && hasOptionalComment(member)) markOptional(prototype, key);
    const noop = (): undefined => undefined;
    const descriptor = isField ? undefined : { configurable: true, [ts.isGetAccessor(member) ? 'get' : 'value']: noop };
    if (descriptor) Object.defineProperty(prototype, key, descriptor);
    for (const [index, parameter] of isField ? [] : member.parameters.entries()) {
      if (!this.#decorate(parameter, [prototype, key, index], scope)) markOpaque(prototype, key, index);
    }
    if (!ts.getDecorators(member)) return;
    const metadata = ts.isMethodDeclaration(member) ? 'design:returntype' : 'design:type';
    Reflect.defineMetadata(metadata, this.emittedFor(member), prototype, key);
    if (!this.#decorate(member, [prototype, key, descriptor], scope) && isField) markOpaque(prototype, key);
  }

  /** Applies the decorators, and returns whether all of them could be evaluated. */
  #decorate(owner: HasDecorators, place: readonly unknown[], scope: Scope): boolean {
    const { evaluator } = this;
    return !(ts.getDecorators(owner) ?? [])
      .toReversed()
      .map(({ expression }) => evaluator.call(evaluator.evaluate(expression, scope), place, expression))
      .some(isOpaque);
  }
}
