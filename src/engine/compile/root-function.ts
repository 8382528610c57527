import { nameOf } from '../../declaration/class.js';
import type { InputModel } from '../../declaration/model/value-model.js';
import { Code, lines } from '../code/code.js';
import { type Linker, type Mode, PASSED, type Scope } from '../code/scope.js';
import type { ObjectPart, ValidationState } from '../runtime/validation-state.js';
import { emitInput } from './emit/emit-input.js';
import { typeRefusals } from './emit/emit-type.js';

/** Takes a raw value and gives the bound one, which means nothing unless `state` is left without findings. */
export type RootFunction = (raw: unknown, state: ValidationState, part?: ObjectPart) => unknown;

export interface RootRole {
  /** Null and absent are of the wrong type: so it is for a whole body, but not for one named parameter. */
  readonly isRequired: boolean;
  /** Paths start with the input's name on the wire. */
  readonly isNamed: boolean;
  /** A pipe may have made instances already. */
  readonly takesInstances: boolean;
  /** It is real text, and not JSON under the text rules. */
  readonly hasFlatKeys?: boolean;
}

export function generateRootFunction(input: InputModel, role: RootRole, mode: Mode, linker: Linker): RootFunction {
  const code = new Code(
    input.type.kind === 'dto' ? nameOf(input.type.target) : input.wireName || 'value',
    `${mode.source}_root`,
  );
  const step = { rank: 0, segment: input.wireName };
  const scope: Scope = {
    code,
    linker,
    mode,
    slot: { input, value: 'value', status: 'status', step },
    siblings: undefined,
    redirects: undefined,
    rankedPath: role.isNamed ? [step] : [],
    nesting: 0,
    part: mode.hasPart ? 'part' : undefined,
    takesInstances: role.takesInstances || (input.convert !== undefined && !input.from),
    hasFlatKeys: role.hasFlatKeys === true,
  };
  return code.build(
    lines(
      `return function ${code.functionName}(value, state${mode.hasPart ? ', part' : ''}) {`,
      `const depth = 0; let status = ${PASSED};`,
      emitInput(
        scope,
        role.isRequired ? typeRefusals(mode.source === 'instance' ? input : (input.from ?? input), mode.source) : {},
      ),
      'return value;',
      '};',
    ),
  );
}
