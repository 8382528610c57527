import type { ClassLikeDeclaration, Declaration, Node, Type, TypeReference } from 'typescript';
import type { Class } from '../../../declaration/class.js';
import { DEFAULT_GROUP, type Group, includedGroups } from '../../../declaration/model/groups.js';
import type { FieldModel, Rule } from '../../../declaration/model/value-model.js';
import { defaultOf, defaultRefusesNull } from '../../../declaration/read/construction.js';
import { readFields } from '../../../declaration/read/read-fields.js';
import { nearestSettings } from '../../../declaration/record/precedence.js';
import { inheritedRecord, isDto, ownRecord, settingsNamed } from '../../../declaration/record/recorded.js';
import { isUploadClass } from '../../../types/file/upload.js';
import { ts } from '../../source/compiler.js';
import { type FieldNode, hasModifier, isPublic } from '../../source/read/syntax.js';
import { literalOf, takesAnything } from '../../source/read/types.js';
import { hasUnknownConventions } from '../stand-in/conventions.js';
import { isDeclaredOptional } from '../stand-in/declared-optional.js';
import { graphQlFieldOf } from '../stand-in/nest-decorators.js';
import { isOpaqueMark } from '../stand-in/opaque.js';
import type { StandIns } from '../stand-in/stand-ins.js';
import type { Fit, FitContext } from './fit.js';
import { judgeValue } from './judge-value.js';
import { hasPresenceRuleAcrossFields, isRequiredBySibling } from './presence-across-fields.js';
import { NO_PROBLEMS, NOT_JUDGED, type Problem, type Verdict, withProblem } from './problem.js';
import type { Field, UnionTags } from './union-tags.js';

const MAX_DEPTH = 8;

export interface FieldVerdict extends Verdict {
  readonly key: string;
  /** The field's declaration, which may be in a parent or in the source of a mapped type. */
  readonly node: FieldNode;
}

export function ownerOf(node: FieldNode): ClassLikeDeclaration {
  return ts.findAncestor(node, ts.isClassLike) as ClassLikeDeclaration;
}

function isAbstract(node: Node): boolean {
  return hasModifier(node, ts.SyntaxKind.AbstractKeyword);
}

/** Whether the class or one of its members is known to have a decorator of ours. */
function hasSeenDecorators(target: Class): boolean {
  if (!isDto(target)) return false;
  const { members, declared } = inheritedRecord(target);
  return (
    declared.length > settingsNamed(declared, 'Conventions').length ||
    [...members.values()].some((each) => !each.declared.every(isOpaqueMark))
  );
}

/** `Default` runs, and so does each stage of a fixed sequence before a value is handed over. */
export function runsWith(groups: readonly Group[]): (rule: Rule) => boolean {
  const running = [DEFAULT_GROUP, ...includedGroups(groups)];
  return (rule) => !rule.applyIf && rule.groups.some((group) => running.includes(group));
}

export class ClassJudge {
  readonly #verdicts = new Map<Class, Map<Type, FieldVerdict[]>>();
  readonly #nullAsAbsent = new Map<Class, boolean>();
  #depth = 0;

  constructor(
    readonly standIns: StandIns,
    private readonly tags: UnionTags,
  ) {}

  /** The verdict on each public field of a class, as it is declared or inherited there. */
  verdictsOn(node: ClassLikeDeclaration): FieldVerdict[] {
    const target = this.standIns.classOf(node);
    if (!isDto(target)) return [];
    const verdicts = this.#judge(target, this.standIns.typeDeclaredBy(node));
    if (!hasSeenDecorators(target)) return verdicts.filter((each) => !each.isJudged && ts.getDecorators(each.node));
    if (!isAbstract(node)) return verdicts;
    return verdicts.map((verdict) => ({
      ...verdict,
      problems: verdict.problems.map((problem) => ({
        ...problem,
        onlyIfBoundItself: problem.code === 'unbound-field' || isAbstract(verdict.node),
      })),
    }));
  }

  /** The problems that a field has in the class that declares it. */
  problemsAtDeclaration({ key, node }: Pick<FieldVerdict, 'key' | 'node'>): readonly Problem[] {
    return this.verdictsOn(ownerOf(node)).find((each) => each.key === key)?.problems ?? [];
  }

  contextFor(alwaysRuns: (rule: Rule) => boolean): FitContext {
    return { checker: this.standIns.checker, alwaysRuns, classFit: (target, type) => this.#classFit(target, type) };
  }

  #classFit(target: Class, type: Type): Fit {
    const { checker } = this.standIns;
    const instance = this.standIns.instanceTypeOf(target);
    const named = type.symbol && this.standIns.classNamed(type.symbol);
    // The built command has its own copy of `Upload`.
    const isSameClass = named === target || [named, target].every(isUploadClass);
    if (!isSameClass && instance) return checker.isTypeAssignableTo(instance, type) ? 'fits' : 'differs';
    const typeArguments =
      isSameClass && (type as TypeReference).target ? checker.getTypeArguments(type as TypeReference) : [];
    const count = (type as TypeReference).target?.typeParameters?.length;
    const isAsDeclared =
      isSameClass && typeArguments.slice(0, count ?? 0).every((each) => takesAnything(each) || each.isTypeParameter());
    if (isAsDeclared) return 'fits';
    // Of a `Set<string>` that `@Convert` makes, only the `Set` is checked.
    if (!isDto(target)) return 'differs';
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return 'differs';
    // `Page<User>`: what is wrong with `Page` itself is reported there.
    const isNew = (field: FieldVerdict): boolean =>
      field.problems.some(({ code }) => !this.problemsAtDeclaration(field).some((each) => each.code === code));
    return this.#judge(target, type).some(isNew) ? 'differs' : 'fits';
  }

  #judge(target: Class, type: Type): FieldVerdict[] {
    const known = this.#verdicts.get(target) ?? new Map<Type, FieldVerdict[]>();
    this.#verdicts.set(target, known);
    // A generic class can nest new instantiations of itself without end.
    if (known.has(type) || this.#depth > MAX_DEPTH) return known.get(type) ?? [];
    known.set(type, []);
    this.#depth++;
    const { members, declared } = inheritedRecord(target);
    const sequence = nearestSettings(declared, 'GroupSequence')[0]?.args[0];
    const context = this.contextFor(runsWith(Array.isArray(sequence) ? (sequence as Group[]) : []));
    const verdicts = type.getProperties().flatMap((symbol): FieldVerdict[] => {
      const node = symbol.declarations?.find(isPublicField);
      if (!node || symbol.name.startsWith('__@')) return [];
      const key = symbol.name;
      const field = { target, key, node, type: context.checker.getTypeOfSymbol(symbol), member: members.get(key) };
      const { problems, isJudged } = this.#judgeField(field, context);
      return [{ key, node, isJudged, problems: this.tags.problemsAsTag(field, problems, context.alwaysRuns) }];
    });
    this.#depth--;
    known.set(type, verdicts);
    return verdicts;
  }

  /** One field is not enough to determine this, as any other can show that the class is partial. */
  #dropsNull(target: Class): boolean {
    const answer = this.#nullAsAbsent.get(target) ?? readFields(target).conventions.nullAsAbsent;
    this.#nullAsAbsent.set(target, answer);
    return answer;
  }

  #judgeField({ target, key, node, type, member }: Field, context: FitContext): Verdict {
    const value = defaultOf(target, key);
    if (!member && isAbstract(node)) {
      const sentence = 'It is abstract, and input is bound to a class that does not implement it.';
      return withProblem({ code: 'unbound-field', sentence, otherwise: 'bind a subclass, or several with unionOf' });
    }
    if (!member) {
      // A method in a field's form, or a constant such as a union's tag: there is nothing for a client to choose.
      const isFixed = literalOf(type, context.checker) !== undefined && typeof value === 'string';
      if (isFixed || type.getNonNullableType().getCallSignatures().length > 0) return NO_PROBLEMS;
      const sentence = 'It has no decorator, so it is never read from input.';
      const otherwise = 'add a constraint or @Valid() if clients may set it, and @Unbound() if they must not';
      return withProblem({ code: 'unbound-field', sentence, otherwise });
    }
    if (member.access !== 'field' || settingsNamed(member.declared, 'Unbound').length > 0) return NO_PROBLEMS;
    if (ownRecord(target)?.problems.length || hasUnknownConventions(target)) return NOT_JUDGED;
    const { strictNullChecks } = this.standIns.settingsOf(node.getSourceFile());
    const isRequired = isRequiredBySibling(target, key, context.alwaysRuns);
    return judgeValue({
      ...context,
      standIns: this.standIns,
      node,
      type,
      owner: target,
      declared: member.declared,
      graphQl: graphQlFieldOf(target, key),
      read: (declared) =>
        readFields(target, new Map([[key, { ...member, declared: [...declared] }]])).members.get(key)?.field,
      mayBeClosed: settingsNamed(member.declared, 'OnlyInGroups').length > 0,
      isDeclaredOptional: isDeclaredOptional(target, key),
      isNeverAbsent: value !== undefined || isRequired,
      isNeverNull: (input) => !strictNullChecks || isRequired || defaultRefusesNull(target, input as FieldModel),
      dropsNull: (input) => (input as FieldModel).nullAsAbsent && this.#dropsNull(target),
      hasPresenceAcrossFields: () => hasPresenceRuleAcrossFields(target, key),
    });
  }
}

/** An abstract method or getter counts as a field, since an instance of the abstract class lacks it. */
function isPublicField(node: Declaration): node is FieldNode {
  return (ts.isPropertyDeclaration(node) || ts.isParameter(node) || isAbstract(node)) && isPublic(node);
}
