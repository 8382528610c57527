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
  /** For a field, the class that is being judged. */
  readonly owner?: Class;
  readonly declared: readonly Declared[];
  readonly graphQl?: GraphQlField | undefined;
  /** What the library makes of these decorators in its place, or `undefined` if start-up would refuse them. */
  read(declared: readonly Declared[]): InputModel | undefined;
  /** A default or the parameter's position guarantees a value, whatever the rules are. */
  readonly isNeverAbsent: boolean;
  isNeverNull(input: InputModel): boolean;
  /** Whether a null that is sent counts as absent. */
  dropsNull?(input: InputModel): boolean;
  /** It has `@OnlyInGroups`, so for some callers no rule of its own runs and nothing is read. */
  readonly mayBeClosed?: boolean;
  /** Swagger, GraphQL or the comment that `migrate` writes says that clients may omit it. */
  readonly isDeclaredOptional?: boolean;
  /** Whether a rule across fields decides when this field is required or forbidden. */
  hasPresenceAcrossFields(): boolean;
}

export function typeText({ type, node, checker }: Pick<JudgedValue, 'type' | 'node' | 'checker'>): string {
  const { UseSingleQuotesForStringLiteralType, UseAliasDefinedOutsideCurrentScope } = ts.TypeFormatFlags;
  const text = checker.typeToString(
    type,
    node,
    UseSingleQuotesForStringLiteralType | UseAliasDefinedOutsideCurrentScope,
  );
  // A whole module has no name, and TypeScript 5 prints its absolute path.
  return text.replace(/ \| undefined$/, '').replaceAll(/(?<=import\(["'])[^"']*\//g, '');
}

/** The return type of each `@Convert` in force. The compiler has checked a generic one's against the field. */
export function conversionResults({ declared, type, standIns: { checker, evaluator } }: JudgedValue): Type[] {
  return nearestSettings(declared, 'Convert').map(({ args: [convert] }) => {
    const node = evaluator.expressions.get(convert as object);
    const signature = node && checker.getTypeAtLocation(node).getCallSignatures().at(-1);
    return signature?.typeParameters ? type : (signature?.getReturnType() ?? checker.getAnyType());
  });
}
