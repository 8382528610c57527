// All that `check` does differently for each kind of type. A new kind needs one entry here.
import type { Type, TypeChecker } from 'typescript';
import { nameOf } from '../../../declaration/class.js';
import { describeKind, kindOf, variantsOf } from '../../../declaration/model/kinds.js';
import type { Kind, TypeByKind, ValueModel, ValueType } from '../../../declaration/model/value-model.js';
import { Upload } from '../../../types/file/upload.js';
import { ts } from '../../source/compiler.js';
import { elementTypeAt, elementTypeOf, listShapeOf, takesLengths } from '../../source/read/list-types.js';
import { spellBuiltIn, spellCall, type Spelling, spellList } from '../fix/spelling.js';
import { type Fit, type FitTarget, type Primitive, worst } from './fit.js';

interface SpellingContext {
  readonly checker: TypeChecker;
  /** Spells a type inside the container. `isExact` is for a position where no `@Each` could narrow it afterwards. */
  inner(type: Type, isExact?: boolean): Spelling | undefined;
}

interface KindSupport<Bound> {
  /** For a finding: `a list of which each is a string`. */
  describe(type: Bound): string;
  /** Whether every value that this type binds is one of the declared type. */
  fit(type: Bound, declared: FitTarget): Fit;
  /** For a container: the argument of `@Valid` that binds the declared type, if that is of this kind. */
  spell?(declared: Type, context: SpellingContext): Spelling | undefined;
  /** Binding does not look inside such a value, so a custom rule may be what checks it. */
  readonly hasUncheckedContents?: true;
}

function describePlain(type: ValueType): string {
  return describeKind(kindOf(type));
}

function tupleFit(elements: readonly ValueModel[], member: Type, declared: FitTarget): Fit {
  const shape = listShapeOf(member, declared.checker);
  if (!shape) return worst(elements.map((each) => declared.listOfAnyLength(each, member)));
  const { length } = elements;
  if (!takesLengths(shape, length, length)) return 'differs';
  return worst(elements.map((each, index) => declared.element(each, elementTypeAt(shape, index, length))));
}

/** The declared type needs a member for a valid result, and one for an invalid result, which has no value. */
function resultFit(inner: ValueModel, declared: FitTarget): Fit {
  const valid = declared.bestMember((member) => {
    const value = member.getProperty('value');
    return value ? declared.element(inner, declared.checker.getTypeOfSymbol(value)) : 'differs';
  });
  const isInvalid = (member: Type): boolean =>
    !member.getProperty('value') && Boolean(member.getProperty('violations'));
  return worst([valid, declared.bestMember((member) => (isInvalid(member) ? 'fits' : 'differs'))]);
}

/** `undefined` unless these are the two members of a `BindingResult`. */
export function spellResult(members: readonly Type[], { checker, inner }: SpellingContext): Spelling | undefined {
  const isResult = (member: Type): boolean =>
    ts.findAncestor(member.getProperty('input')?.valueDeclaration, ts.isTypeAliasDeclaration)?.name.text ===
    'BindingResult';
  const [value, ...others] = members.flatMap((member) => member.getProperty('value') ?? []);
  const part =
    value && others.length === 0 && members.every(isResult) ? inner(checker.getTypeOfSymbol(value), true) : undefined;
  return part && spellCall('resultOf', part);
}

const KINDS: { readonly [K in Kind]: KindSupport<TypeByKind[K]> } = {
  string: { describe: describePlain, fit: (_, declared) => declared.primitive('string') },
  number: { describe: describePlain, fit: (_, declared) => declared.primitive('number') },
  bigint: { describe: describePlain, fit: (_, declared) => declared.primitive('bigint') },
  boolean: {
    describe: describePlain,
    fit: (_, declared) => worst([true, false].map((value) => declared.primitive('boolean', value))),
  },
  date: { describe: describePlain, fit: (_, declared) => declared.date() },
  file: { describe: describePlain, fit: (_, declared) => declared.instance(Upload) },
  any: { describe: () => 'any value', fit: (_, declared) => declared.anyValue(), hasUncheckedContents: true },
  instance: {
    describe: ({ target }) => nameOf(target),
    fit: ({ target }, declared) => declared.instance(target),
    hasUncheckedContents: true,
  },
  dto: {
    describe: ({ target, partiality }) => `${partiality ? 'a partial ' : ''}${nameOf(target)}`,
    fit: (type, declared) => declared.dto(type),
  },
  union: {
    describe: (type) => variantsOf(type).map(nameOf).join(' or '),
    fit: (type, declared) => worst(variantsOf(type).map((each) => declared.instance(each))),
  },
  either: {
    describe: ({ branches, literals }) =>
      [...branches.map(describeValue), ...literals.map((each) => JSON.stringify(each))].join(' or '),
    fit: ({ branches, literals }, declared) =>
      worst([
        ...branches.map((each) => declared.value(each)),
        ...literals.filter((each) => each !== null).map((each) => declared.primitive(typeof each as Primitive, each)),
      ]),
  },
  result: {
    describe: ({ inner }) => `a BindingResult of ${describeValue(inner)}`,
    fit: ({ inner }, declared) => resultFit(inner, declared),
  },
  tuple: {
    describe: ({ elements }) => `a list of ${elements.map(describeValue).join(' and ')}`,
    fit: ({ elements }, declared) => declared.bestMember((member) => tupleFit(elements, member, declared)),
    spell(declared, { checker, inner }) {
      const shape = listShapeOf(declared, checker);
      if (!shape || shape.minLength !== shape.positions.length) return undefined;
      const parts = shape.positions.map((each) => inner(each, true));
      return parts.every((each) => each !== undefined) ? spellCall('tupleOf', ...parts) : undefined;
    },
  },
  list: {
    describe: ({ element }) => `a list of which each is ${describeValue(element)}`,
    fit: ({ element }, declared) => declared.list(element),
    spell(declared, { checker, inner }) {
      const element = checker.isArrayType(declared) ? elementTypeOf(declared, checker) : undefined;
      const part = element && inner(element);
      return part && spellList([part]);
    },
  },
  record: {
    describe: ({ element }) => `a record of which each is ${describeValue(element)}`,
    fit: ({ element }, declared) => declared.record(element),
    spell(declared, { checker, inner }) {
      if (declared.flags & ts.TypeFlags.NonPrimitive) return spellCall('recordOf', spellBuiltIn(Object));
      const element = checker.isArrayType(declared) ? undefined : elementTypeOf(declared, checker);
      const part = element && inner(element);
      return part && spellCall('recordOf', part);
    },
  },
};

export function supportFor({ kind }: ValueType): KindSupport<ValueType> {
  return KINDS[kind];
}

export function describeValue({ type }: ValueModel): string {
  return supportFor(type).describe(type);
}

/** `undefined` unless a kind of container binds the declared type. */
export function spellContainer(declared: Type, context: SpellingContext): Spelling | undefined {
  return Object.values(KINDS)
    .map((kind) => kind.spell?.(declared, context))
    .find(Boolean);
}
