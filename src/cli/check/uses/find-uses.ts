// Records how one project uses classes: as handlers' parameters, in fields, and by every other reference to one.
import type {
  CallExpression,
  ClassLikeDeclaration,
  Identifier,
  Node,
  SourceFile,
  Symbol as TsSymbol,
} from 'typescript';
import type { Class } from '../../../declaration/class.js';
import { classesOf } from '../../../declaration/model/kinds.js';
import type { ValueModel } from '../../../declaration/model/value-model.js';
import { valuesWithin, withoutResult } from '../../../declaration/model/walk.js';
import { readFields } from '../../../declaration/read/read-fields.js';
import { isDto } from '../../../declaration/record/recorded.js';
import { ts } from '../../source/compiler.js';
import { symbolAt } from '../../source/read/declarations.js';
import { exportNamedBy } from '../../source/read/origins.js';
import { calleeOf, constructorOf, findAll, isStatic, nodeIdOf } from '../../source/read/syntax.js';
import { nonNullMembersOf, resolveAlias } from '../../source/read/types.js';
import type { InputParameter } from '../judge/judge-parameter.js';
import type { InputSource } from '../judge/problem.js';
import { withAncestors } from '../stand-in/ancestors.js';
import { graphQlFieldOf } from '../stand-in/nest-decorators.js';
import type { StandIns } from '../stand-in/stand-ins.js';
import type { ClassUses, InputSources } from './input-sources.js';
import { libraryCallee, ReferenceUses, type Use } from './reference-uses.js';

const TEST_FILE = /[.-](?:spec|test)\.[cm]?tsx?$/;
const CHECKING_FUNCTIONS = /^(?:findViolations(?:Async)?|assertValid)$/;

/** For the class and those that it takes fields from, an id that is the same in every program. */
export function idsOf(target: Class, standIns: StandIns): string[] {
  const nodes = new Set(withAncestors(target).flatMap((each) => standIns.declarationOf(each) ?? []));
  return [...nodes].map(nodeIdOf);
}

function needsArguments(node: ClassLikeDeclaration): boolean {
  const parameters = constructorOf(node)?.parameters ?? [];
  return parameters.some((each) => !each.questionToken && !each.initializer && !each.dotDotDotToken);
}

function classDeclaredBy(symbol: TsSymbol | undefined): ClassLikeDeclaration[] {
  return symbol?.valueDeclaration && ts.isClassLike(symbol.valueDeclaration) ? [symbol.valueDeclaration] : [];
}

/** The names by which a class or a whole module may be referred to. Only these are worth looking up. */
function candidateNames(files: readonly SourceFile[]): Set<string | undefined> {
  const isCandidate = (node: Node): node is Node & { name?: Identifier } =>
    ts.isClassLike(node) ||
    ts.isImportClause(node) ||
    ts.isNamespaceImport(node) ||
    ts.isNamespaceExport(node) ||
    ((ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) && node.propertyName !== undefined);
  const sources = files.filter(({ isDeclarationFile }) => !isDeclarationFile);
  return new Set(sources.flatMap((file) => findAll(file, isCandidate)).map(({ name }) => name?.text));
}

/** The expression that a name is, or ends, as in `dtos.User`. `undefined` where the name is declared or exported. */
function referenceAt(name: Identifier): Node | undefined {
  const { parent } = name;
  if (ts.isExportAssignment(parent) || ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) return undefined;
  if ((parent as { name?: Node }).name !== name || ts.isShorthandPropertyAssignment(parent)) return name;
  return ts.isPropertyAccessExpression(parent) ? parent : undefined;
}

export class UseFinder {
  readonly #references: ReferenceUses;

  constructor(
    private readonly standIns: StandIns,
    private readonly sources: InputSources,
  ) {
    this.#references = new ReferenceUses(standIns);
  }

  addClass(node: ClassLikeDeclaration): void {
    const { standIns, sources } = this;
    const target = standIns.classOf(node);
    if (!isDto(target)) return;
    const uses = this.#usesOf(node);
    uses.isDto = true;
    uses.needsArguments = needsArguments(node);
    for (const { name } of standIns.typeDeclaredBy(node).getProperties()) uses.fields.add(name);
    for (const id of idsOf(target, standIns).slice(1)) {
      uses.ancestors.add(sources.usesOf(id));
      sources.usesOf(id).subclasses.add(uses);
    }
    // A decorator of the app's gets the class, and may register it.
    if (ts.getDecorators(node)?.some((each) => !exportNamedBy(calleeOf(each), standIns.project))) {
      uses.marks.add('escapes');
    }
    for (const [key, read] of readFields(target).members) {
      const isGraphQlField = graphQlFieldOf(target, key) !== undefined;
      uses.isGraphQlType ||= isGraphQlField;
      // A nested object can be sent as JSON text, in a query too.
      const nested = read ? this.#classesIn(read.field, isGraphQlField ? 'graphql' : 'json') : [];
      for (const [id, source] of nested) uses.nested.push([sources.usesOf(id), source]);
    }
  }

  addParameter({ read, declared, isNamed, source }: InputParameter): void {
    const input = read(declared);
    if (!input) return;
    const isWhole = withoutResult(input).type.kind === 'dto' && !isNamed;
    for (const [id, each] of this.#classesIn(input, isWhole || source === 'graphql' ? source : 'json')) {
      this.sources.add(id, each);
    }
  }

  addReferences(): void {
    const { project, checker } = this.standIns;
    const names = candidateNames(project.program.getSourceFiles());
    const visit = (node: Node): void => {
      const reference = ts.isIdentifier(node) && names.has(node.text) ? referenceAt(node) : undefined;
      if (reference) this.#addNamed(reference, symbolAt(node, checker));
      const isImportCall = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
      if (isImportCall && node.arguments[0]) this.#addModule(checker.getSymbolAtLocation(node.arguments[0]), node);
      for (const each of this.#classesOrSubclassesAt(node)) this.#add(each, this.#references.of(node), node, true);
      const [instance] = ts.isCallExpression(node) && this.#checksInstance(node) ? node.arguments : [];
      for (const each of instance ? this.#classesOfValue(instance) : []) this.#add(each, ['checked'], node, true);
      ts.forEachChild(node, visit);
    };
    for (const file of project.files) visit(file);
  }

  #addNamed(reference: Node, symbol: TsSymbol | undefined): void {
    for (const each of classDeclaredBy(symbol)) this.#add(each, this.#references.of(reference), reference);
    const isMemberRead = ts.isPropertyAccessExpression(reference.parent) || ts.isQualifiedName(reference.parent);
    if (!isMemberRead) this.#addModule(symbol, reference);
  }

  /** Each class escapes from a module that is used as a whole, as in `Object.values(dtos)`. */
  #addModule(symbol: TsSymbol | undefined, reference: Node): void {
    const { checker } = this.standIns;
    if (!symbol || !(symbol.flags & ts.SymbolFlags.ValueModule) || symbol.flags & ts.SymbolFlags.Class) return;
    const exported = checker.getExportsOfModule(symbol).flatMap((each) => classDeclaredBy(resolveAlias(each, checker)));
    for (const each of exported) this.#add(each, ['escapes'], reference);
  }

  #checksInstance(call: CallExpression): boolean {
    const { expression } = call;
    const mayBeOurs =
      ts.isIdentifier(expression) || CHECKING_FUNCTIONS.test(expression.getLastToken()?.getText() ?? '');
    return mayBeOurs && CHECKING_FUNCTIONS.test(libraryCallee(call, this.standIns) ?? '');
  }

  /** For `this` in a static member, `new.target` and `instance.constructor`: the classes that it is, or extends. */
  #classesOrSubclassesAt(node: Node): ClassLikeDeclaration[] {
    if (ts.isPropertyAccessExpression(node)) {
      return node.name.text === 'constructor' ? this.#classesOfValue(node.expression) : [];
    }
    const isThis = node.kind === ts.SyntaxKind.ThisKeyword;
    const member = isThis || ts.isMetaProperty(node) ? ts.findAncestor(node, ts.isClassElement) : undefined;
    return member && ts.isClassLike(member.parent) && (!isThis || isStatic(member)) ? [member.parent] : [];
  }

  #classesOfValue(value: Node): ClassLikeDeclaration[] {
    const { checker } = this.standIns;
    const type = checker.getTypeAtLocation(value);
    return nonNullMembersOf(checker.getBaseConstraintOfType(type) ?? type).flatMap(({ symbol }) =>
      classDeclaredBy(symbol),
    );
  }

  #add(node: ClassLikeDeclaration, found: readonly Use[], reference: Node, includesSubclasses: boolean = false): void {
    const uses = this.#usesOf(node);
    const marks = includesSubclasses ? uses.inheritedMarks : uses.marks;
    for (const use of found) {
      // Tests make instances of request classes too.
      if ((use === 'code' || use === 'copied') && TEST_FILE.test(reference.getSourceFile().fileName)) continue;
      if (typeof use === 'string') marks.add(use);
      else if ('holder' in use) this.#usesOf(use.holder).named.add(uses);
      else if (includesSubclasses) marks.add('escapes');
      else this.sources.add(nodeIdOf(node), use.source);
    }
  }

  #usesOf(node: ClassLikeDeclaration): ClassUses {
    return this.sources.usesOf(nodeIdOf(node));
  }

  /** The classes that binding makes for this value. A mapped type without a declaration counts as its sources. */
  #classesIn(value: ValueModel, source: InputSource): [id: string, source: InputSource][] {
    return valuesWithin(value).flatMap(({ type }) => {
      const own = type.kind !== 'union' ? source : type.tagOn === 'value' ? 'variant' : 'json';
      return classesOf(type)
        .flatMap((each) => idsOf(each, this.standIns).slice(0, this.standIns.declarationOf(each) ? 1 : undefined))
        .map((id): [string, InputSource] => [id, own]);
    });
  }
}
