// A `@Validated` provider checks a DTO only if the compiler has emitted its class for the parameter.
import type { ClassLikeDeclaration, HasDecorators, MethodDeclaration, ParameterDeclaration, Type } from 'typescript';
import { isDto } from '../../../declaration/record/recorded.js';
import { ts } from '../../source/compiler.js';
import { nonNullMembersOf } from '../../source/read/types.js';
import type { StandIns } from '../stand-in/stand-ins.js';
import { typeText } from './judged-value.js';
import { type Verdict, withProblem } from './problem.js';

const HANDLER_CLASS_DECORATORS = ['Controller', 'Resolver', 'WebSocketGateway'];

function decoratorNames(node: HasDecorators): string[] {
  return (ts.getDecorators(node) ?? []).map(({ expression }) =>
    ts.isCallExpression(expression) && ts.isIdentifier(expression.expression) ? expression.expression.text : '',
  );
}

function containsDto(type: Type, standIns: StandIns, seen = new Set<Type>()): boolean {
  const { checker } = standIns;
  return nonNullMembersOf(type).some((member) => {
    if (seen.size === seen.add(member).size) return false;
    const [inner] = checker.isArrayType(member)
      ? checker.getTypeArguments(member as Parameters<typeof checker.getTypeArguments>[0])
      : ((member.aliasSymbol?.name === 'Partial' ? member.aliasTypeArguments : undefined) ?? []);
    return inner ? containsDto(inner, standIns, seen) : isDto(member.symbol && standIns.classNamed(member.symbol));
  });
}

/** `undefined` unless it is a parameter of such a provider, and holds a DTO that is not checked. */
export function judgeServiceParameter(
  owner: ClassLikeDeclaration,
  method: MethodDeclaration,
  node: ParameterDeclaration,
  standIns: StandIns,
): Verdict | undefined {
  const names = [...decoratorNames(owner), ...decoratorNames(method)];
  const isPrivate =
    ts.isPrivateIdentifier(method.name) ||
    ts.getCombinedModifierFlags(method) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  if (
    !names.includes('Validated') ||
    !names.includes('Injectable') ||
    names.some((name) => HANDLER_CLASS_DECORATORS.includes(name))
  )
    return undefined;
  if (isPrivate || decoratorNames(node).length > 0) return undefined;

  const { checker } = standIns;
  const type = checker.getTypeAtLocation(node);
  const isEmitted = [method, ...method.parameters].some((each) => decoratorNames(each).length > 0);
  const isDtoEmitted = isDto(standIns.emittedFor(node));
  if ((isEmitted && isDtoEmitted) || !containsDto(type, standIns)) return undefined;
  return withProblem({
    code: 'unchecked-parameter',
    sentence: isDtoEmitted
      ? 'Nothing checks it, as no types are emitted for a method without a decorator.'
      : `Nothing checks it, as its type ${typeText({ type, node, checker })} is gone at run time.`,
    otherwise: isDtoEmitted ? 'add @Valid()' : 'name its type in @Valid(() => type)',
  });
}
