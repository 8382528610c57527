import type { Type } from 'typescript';
import type { Class } from '../../../declaration/class.js';
import type { InputModel } from '../../../declaration/model/value-model.js';
import { nearestSettings } from '../../../declaration/record/precedence.js';
import type { Declared } from '../../../declaration/record/recorded.js';
import { ts } from '../../source/compiler.js';
import type { FieldNode } from '../../source/read/syntax.js';
import type { GraphQlField } from '../stand-in/nest-decorators.js';
import type { StandIns } from '../stand-in/stand-ins.js';
import type { FitContext } from './fit.js';

/** A field or a parameter that is to be judged. */
export interface JudgedValue extends FitContext {
  readonly standIns: StandIns;
  readonly node: FieldNode;
  readonly type: Type;
  /** The class that has it as a field. */
  readonly owner?: Class;
  readonly declared: readonly Declared[];
  readonly graphQl?: GraphQlField | undefined;
  /** What the library makes of these decorators in its place, or `undefined` if start-up would refuse them. */
  read(declared: readonly Declared[]): InputModel | undefined;
  /** What a default or its place rules out, whatever its rules are. */
  readonly isNeverAbsent: boolean;
  isNeverNull(input: InputModel): boolean;
  /** Whether a rule across fields says when it has to be there, or must not be. */
  hasPresenceAcrossFields(): boolean;
}

export function typeText({ type, node, checker }: Pick<JudgedValue, 'type' | 'node' | 'checker'>): string {
  const text = checker.typeToString(type, node, ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType);
  return text.replace(/ \| undefined$/, '');
}

/** What each `@Convert` that holds is declared to give. The compiler has held a generic one's result to the field. */
export function conversionResults({ declared, type, standIns: { checker, evaluator } }: JudgedValue): Type[] {
  return nearestSettings(declared, 'Convert').map(({ args: [convert] }) => {
    const node = evaluator.expressions.get(convert as object);
    const signature = node && checker.getTypeAtLocation(node).getCallSignatures().at(-1);
    return signature?.typeParameters ? type : (signature?.getReturnType() ?? checker.getAnyType());
  });
}
