import type { InputModel } from '../../declaration/model/value-model.js';
import type { Run } from '../runtime/validation-state.js';
import { Code, lines } from './code.js';
import { emitInput } from './emit/emit-input.js';
import { wrongType } from './emit/emit-type.js';
import { FINE, type Linker, type Mode, type Scope } from './scope.js';

/** Takes a raw value and gives the bound one, which means nothing unless `run` is left without findings. */
export type RootFunction = (raw: unknown, run: Run) => unknown;

export interface RootRole {
  /** Null and absent are of the wrong type: so it is for a whole body, but not for one named parameter. */
  readonly isRequired: boolean;
  /** Paths start with the input's name on the wire. */
  readonly isNamed: boolean;
  /** A pipe may have made instances already. */
  readonly takesInstances: boolean;
}

export function generateRootFunction(input: InputModel, role: RootRole, mode: Mode, linker: Linker): RootFunction {
  const code = new Code();
  const step = { rank: 0, segment: input.wireName };
  const scope: Scope = {
    code,
    linker,
    mode,
    slot: { input, value: 'value', state: 'state', step },
    siblings: undefined,
    redirects: undefined,
    trail: role.isNamed ? [step] : [],
    nesting: 0,
    takesInstances: role.takesInstances || input.convert !== undefined,
  };
  const refusal = role.isRequired && input.type.kind !== 'any' ? wrongType(input.type, mode.source) : undefined;
  return code.build(
    lines(
      'return function (value, run) {',
      `const depth = 0; let state = ${FINE};`,
      emitInput(scope, { absent: refusal, null: refusal }),
      'return value;',
      '};',
    ),
  );
}
