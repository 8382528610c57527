// Whether every value that a model binds is one of a TypeScript type. Top-level null and absent are judged elsewhere.
import type { Type, TypeChecker, TypeReference } from 'typescript';
import type { ClassModel } from '../../../declaration/model/class-model.js';
import { kindOf } from '../../../declaration/model/kinds.js';
import { type DtoType, isBound, type Rule, type ValueModel } from '../../../declaration/model/value-model.js';
import { includesNull } from '../../../declaration/model/walk.js';
import { unlessMisdeclared } from '../../../declaration/problems.js';
import { ts } from '../../source/compiler.js';
import { listShapeOf, takesLengths } from '../../source/read/list-types.js';
import {
  literalOf,
  nonNullMembersOf,
  takesAnything,
  takesNull,
  takesUndefined,
  valueNamed,
} from '../../source/read/types.js';
import { allowedLengths, allowedValues } from './allowed-values.js';
import { best, type Fit, type FitContext, type FitTarget, type Primitive, worst } from './fit.js';
import { supportFor } from './kinds.js';

const ANY_VALUE = { type: { kind: 'any' }, rules: [] } as unknown as ValueModel;

export class Fitter {
  readonly #checker: TypeChecker;
  /** The types that are being compared, which ends the recursion for a type such as JSON's. */
  readonly #inProgress = new Set<Type>();

  constructor(private readonly context: FitContext) {
    this.#checker = context.checker;
  }

  fit(model: ValueModel, declared: Type): Fit {
    const members = this.#membersOf(declared);
    // The compiler represents a type that it could not resolve as `any`.
    if (members.some(takesAnything)) return members.some(isUnresolved) ? 'unsure' : 'fits';
    const rules = model.rules.filter((rule) => this.context.alwaysRuns(rule));
    const byType = supportFor(model.type).fit(model.type, this.#targetFor(declared, members, rules));
    if (byType === 'fits') return byType;
    const values = allowedValues(rules);
    // What the compiler infers from a default of null or of an empty list says nothing.
    if (!values && members.every(({ flags }) => flags & ts.TypeFlags.Never)) return 'unsure';
    // A schema describes what is sent, and a date or a bigint is sent as something else.
    const isAsBound = (value: unknown): boolean =>
      isLiteral(value) && [typeof value, 'any'].includes(kindOf(model.type));
    if (values?.every(isAsBound)) {
      return best([
        byType,
        worst(values.map((value) => this.#primitiveFit(typeof value as Primitive, members, value))),
      ]);
    }
    // The app's own rule, such as a zod schema, may be what checks a value that has no type here.
    return supportFor(model.type).hasUncheckedContents && rules.some(({ ask }) => ask) ? 'unsure' : byType;
  }

  #membersOf(type: Type): Type[] {
    return nonNullMembersOf(type).flatMap((member) => {
      if (!(member.flags & ts.TypeFlags.Instantiable) || member.flags & ts.TypeFlags.StringLike) return [member];
      const widest = this.#checker.getBaseConstraintOfType(member);
      return widest ? nonNullMembersOf(widest) : [this.#checker.getAnyType()];
    });
  }

  #targetFor(declared: Type, members: readonly Type[], rules: readonly Rule[]): FitTarget {
    const bestMember = (fit: (member: Type) => Fit): Fit => best(members.map(fit));
    return {
      checker: this.#checker,
      value: (model) => this.fit(model, declared),
      primitive: (kind, value) => this.#primitiveFit(kind, members, value),
      date: () => bestMember((member) => this.#assignable(this.#globalType('Date'), member)),
      instance: (target) => bestMember((member) => this.context.classFit(target, member)),
      dto: (type) =>
        bestMember((member) => worst([this.context.classFit(type.target, member), this.#partialFit(type, member)])),
      list: (element) => bestMember((member) => this.#listFit(element, rules, member)),
      record: (element) => bestMember((member) => this.#recordFit(element, member)),
      anyValue: () => this.#anyFit(members, declared),
      bestMember,
      element: (element, type) => this.#elementFit(element, type),
      listOfAnyLength: (element, member) => this.#listFit(element, [], member),
    };
  }

  /** Under a deep `PartialType` each bound field of a nested DTO may be absent, whatever its class declares. */
  #partialFit({ target, partiality }: DtoType, member: Type): Fit {
    if (!partiality || this.#inProgress.has(member)) return 'fits';
    const model = unlessMisdeclared(() => partiality.modelOf(target) as ClassModel);
    if (!model) return 'unsure';
    this.#inProgress.add(member);
    const fits = model.fields.filter(isBound).map(({ key, type }) => {
      const property = member.getProperty(key);
      const declared = property && this.#checker.getTypeOfSymbol(property);
      if (!declared || takesAnything(declared)) return 'fits';
      if (!takesUndefined(declared)) return 'differs';
      return type.kind === 'dto' ? best(this.#membersOf(declared).map((each) => this.#partialFit(type, each))) : 'fits';
    });
    this.#inProgress.delete(member);
    return worst(fits);
  }

  #globalType(name: string): Type {
    const symbol = valueNamed(name, undefined, this.#checker);
    return symbol ? this.#checker.getDeclaredTypeOfSymbol(symbol) : this.#checker.getAnyType();
  }

  #assignable(source: Type, target: Type): Fit {
    return this.#checker.isTypeAssignableTo(source, target) ? 'fits' : 'differs';
  }

  /** For all values of the kind, or for one. The compiler would let any number into a numeric enum. */
  #primitiveFit(kind: Primitive, members: readonly Type[], value?: unknown): Fit {
    const checker = this.#checker;
    const wide = {
      string: checker.getStringType(),
      number: checker.getNumberType(),
      bigint: checker.getBigIntType(),
      boolean: checker.getBooleanType(),
    }[kind];
    const memberFit = (member: Type): Fit => {
      const literal = literalOf(member, checker);
      if (literal !== undefined) return literal === value ? 'fits' : typeof literal === kind ? 'wider' : 'differs';
      if (member.flags & ts.TypeFlags.Enum) return kind === 'number' ? 'unsure' : 'differs';
      if (checker.isTypeAssignableTo(wide, member)) return 'fits';
      // A branded or template literal type, which one of the rules may enforce.
      return checker.isTypeAssignableTo(member, wide) ? 'unsure' : 'differs';
    };
    return best(members.map(memberFit));
  }

  #elementFit(element: ValueModel, declared: Type): Fit {
    const refusesNull = element.rules.some((rule) => rule.refusesNull && this.context.alwaysRuns(rule));
    const isNullMissing = includesNull(element.type) && !refusesNull && !takesNull(declared);
    const fit = this.fit(element, declared);
    return isNullMissing && !declared.isTypeParameter() && fit !== 'unsure' ? 'differs' : fit;
  }

  #listFit(element: ValueModel, rules: readonly Rule[], member: Type): Fit {
    const checker = this.#checker;
    const shape = listShapeOf(member, checker);
    if (shape) {
      const { min, max } = allowedLengths(rules);
      if (!takesLengths(shape, min, max)) return 'differs';
      return worst(shape.positions.map((each) => this.#elementFit(element, each)));
    }
    if (/^(?:Iterable|ArrayLike)$/.test(member.symbol?.name ?? '')) {
      const [declared] = checker.getTypeArguments(member as TypeReference);
      return declared ? this.#elementFit(element, declared) : 'unsure';
    }
    const indexed = member.getNumberIndexType();
    if (indexed && checker.isArrayLikeType(member)) return this.#elementFit(element, indexed);
    return isAnyObject(member) ? 'fits' : 'differs';
  }

  /** A record may have any key and need not have one, so a type with a required property does not fit. */
  #recordFit(element: ValueModel, member: Type): Fit {
    if (isAnyObject(member)) return 'fits';
    if (!(member.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return 'differs';
    const properties = member.getProperties();
    if (properties.some(({ flags }) => !(flags & ts.SymbolFlags.Optional)) || member.getCallSignatures().length > 0) {
      return 'differs';
    }
    const types = [
      ...properties.map((each) => this.#checker.getTypeOfSymbol(each)),
      ...this.#checker.getIndexInfosOfType(member).map(({ type }) => type),
    ];
    return worst(types.map((each) => this.#elementFit(element, each)));
  }

  #anyFit(members: readonly Type[], declared: Type): Fit {
    if (this.#inProgress.has(declared)) return 'fits';
    this.#inProgress.add(declared);
    const fit = worst([
      this.#primitiveFit('string', members),
      this.#primitiveFit('number', members),
      ...[true, false].map((value) => this.#primitiveFit('boolean', members, value)),
      best(members.map((member) => this.#listFit(ANY_VALUE, [], member))),
      best(members.map((member) => this.#recordFit(ANY_VALUE, member))),
    ]);
    this.#inProgress.delete(declared);
    return fit === 'wider' ? 'differs' : fit;
  }
}

function isLiteral(value: unknown): boolean {
  return ['string', 'number', 'boolean'].includes(typeof value);
}

function isUnresolved(type: Type): boolean {
  return /^(?:error|unresolved)$/.test((type as { intrinsicName?: string }).intrinsicName ?? '');
}

/** `object`, `Object` or `{}`. */
function isAnyObject(type: Type): boolean {
  if (type.flags & ts.TypeFlags.NonPrimitive || type.symbol?.name === 'Object') return true;
  const isEmpty = type.getProperties().length + type.getCallSignatures().length === 0;
  return (
    (type.flags & ts.TypeFlags.Object) !== 0 && isEmpty && !type.getStringIndexType() && !type.getNumberIndexType()
  );
}
