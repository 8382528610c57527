// A `@Validated` provider checks a DTO only if the compiler has emitted its class for the parameter.
import type {
  ClassLikeDeclaration,
  HasDecorators,
  MethodDeclaration,
  ParameterDeclaration,
  Type,
  TypeReference,
} from 'typescript';
import { isDto } from '../../../declaration/record/recorded.js';
import { ts } from '../../source/compiler.js';
import { exportNamedBy } from '../../source/read/origins.js';
import { calleeOf, isPublic } from '../../source/read/syntax.js';
import { nonNullMembersOf } from '../../source/read/types.js';
import type { StandIns } from '../stand-in/stand-ins.js';
import { typeText } from './judged-value.js';
import { type Verdict, withProblem } from './problem.js';

const HANDLER_CLASS_DECORATORS = ['Controller', 'Resolver', 'WebSocketGateway'];

function decoratorNames(node: HasDecorators, { project }: StandIns): string[] {
  return (ts.getDecorators(node) ?? []).map((each) => exportNamedBy(calleeOf(each), project)?.name ?? '');
}

function containsDto(type: Type, standIns: StandIns, seen = new Set<Type>()): boolean {
  const { checker } = standIns;
  return nonNullMembersOf(type).some((member) => {
    if (seen.size === seen.add(member).size) return false;
    const [inner] = checker.isArrayType(member)
      ? checker.getTypeArguments(member as TypeReference)
      : ((member.aliasSymbol?.name === 'Partial' ? member.aliasTypeArguments : undefined) ?? []);
    return inner ? containsDto(inner, standIns, seen) : isDto(member.symbol && standIns.classNamed(member.symbol));
  });
}

/** `undefined` unless it is a parameter of such a provider, and contains a DTO that is not checked. */
export function judgeServiceParameter(
  owner: ClassLikeDeclaration,
  method: MethodDeclaration,
  node: ParameterDeclaration,
  standIns: StandIns,
): Verdict | undefined {
  if (!isPublic(method) || ts.getDecorators(node)) return undefined;
  const names = [owner, method].flatMap((each) => decoratorNames(each, standIns));
  const isProvider = names.includes('Injectable') && !names.some((name) => HANDLER_CLASS_DECORATORS.includes(name));
  if (!isProvider || !names.includes('Validated')) return undefined;

  const { checker } = standIns;
  const type = checker.getTypeAtLocation(node);
  const isEmitted = [method, ...method.parameters].some((each) => ts.getDecorators(each));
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
