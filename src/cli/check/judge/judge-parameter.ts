import type { ParameterDeclaration } from 'typescript';
import { type Class, lineageOf } from '../../../declaration/class.js';
import type { InputModel } from '../../../declaration/model/value-model.js';
import { unlessMisdeclared } from '../../../declaration/problems.js';
import { readRoot } from '../../../declaration/read/read-root.js';
import { type Declared, isDto, ownRecord } from '../../../declaration/record/recorded.js';
import { ts } from '../../source/compiler.js';
import { isNamedAsOptional } from '../../source/optional-comment.js';
import type { InputLocation } from '../../source/read/nest-parameters.js';
import { nonNullMembersOf, takesAnything } from '../../source/read/types.js';
import { type Argument, argumentOf, usesPipes } from '../stand-in/nest-decorators.js';
import type { StandIns } from '../stand-in/stand-ins.js';
import { type ClassJudge, runsWith } from './class-judge.js';
import { judgeValue } from './judge-value.js';
import { typeText } from './judged-value.js';
import { type InputSource, NO_PROBLEMS, NOT_JUDGED, type Verdict, withProblem } from './problem.js';
import { TypeSpeller } from './type-speller.js';

export interface InputParameter extends Argument {
  readonly node: ParameterDeclaration;
  readonly source: InputSource;
  readonly declared: readonly Declared[];
  readonly emitted: unknown;
  read(declared: readonly Declared[]): InputModel | undefined;
}

const SOURCES: Readonly<Record<InputLocation, InputSource>> = {
  body: 'json',
  message: 'json',
  graphql: 'graphql',
  query: 'text',
  header: 'text',
  cookie: 'text',
  path: 'path',
};

/** `undefined` unless Nest fills the parameter from what a client sent. */
export function readInputParameter(
  target: Class,
  method: string,
  node: ParameterDeclaration,
  standIns: StandIns,
): InputParameter | undefined {
  const index = node.parent.parameters.indexOf(node);
  const argument = argumentOf(target, method, index);
  if (!argument) return undefined;
  const emitted = standIns.emittedFor(node);
  return {
    ...argument,
    node,
    emitted,
    source: SOURCES[argument.location],
    isPiped: argument.isPiped || usesPipes(target, method),
    // An override keeps its parent's constraints.
    declared: lineageOf(target)
      .toReversed()
      .flatMap((each) => ownRecord(each)?.parameters.get(method)?.get(index) ?? []),
    read: (declared) => unlessMisdeclared(() => readRoot({ place: method, name: 'value', declared, emitted })),
  };
}

/** `undefined` for a parameter that this library does not check. */
export function judgeParameter(parameter: InputParameter, judge: ClassJudge): Verdict | undefined {
  const { node, location, declared, emitted, isNamed, isPiped } = parameter;
  const { standIns } = judge;
  const { checker } = standIns;
  const isPlain = declared.length === 0 && !isDto(emitted);
  // GraphQL checks its arguments against its own schema, and a header or cookie without rules is left as it is.
  if (location === 'graphql' || ((location === 'header' || location === 'cookie') && isPlain)) return undefined;
  if (isPiped && !isDto(emitted)) return NOT_JUDGED;

  const symbol = checker.getSymbolAtLocation(node.name);
  const type = symbol ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(node);
  if (isPlain && !parameter.read(declared)) {
    const members = nonNullMembersOf(type);
    const classes = members.flatMap((each) => (each.symbol && standIns.classNamed(each.symbol)) ?? []);
    const isText = members.some(({ flags }) => flags & ts.TypeFlags.String);
    if (classes.some((each) => !isDto(each) && standIns.declarationOf(each))) return undefined;
    if (type.flags & ts.TypeFlags.Unknown || (location === 'path' && isNamed && isText)) return NO_PROBLEMS;
    if (takesAnything(type) || !new TypeSpeller(standIns, node).reference(type)) {
      if (location === 'path') return undefined;
      return withProblem({
        code: 'unchecked-parameter',
        sentence: `Nothing checks it, as its type ${typeText({ type, node, checker })} is gone at run time.`,
        otherwise: 'declare a DTO class, or add @Valid(() => Object) and type it unknown if any value will do',
      });
    }
  }
  const verdict = judgeValue({
    ...judge.contextFor(runsWith([])),
    node,
    type,
    standIns,
    declared,
    read: parameter.read,
    isDeclaredOptional: isNamedAsOptional(node),
    isNeverAbsent: !isNamed || isPiped || node.initializer !== undefined,
    isNeverNull: () => !isNamed || isPiped || !standIns.settingsOf(node.getSourceFile()).strictNullChecks,
    hasPresenceAcrossFields: () => false,
  });
  return { ...verdict, problems: verdict.problems.filter(({ unlessFrom }) => !unlessFrom?.includes(parameter.source)) };
}
