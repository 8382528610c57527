import { nameOf } from '../../declaration/class.js';
import type { InputModel } from '../../declaration/model/value-model.js';
import { Code, lines } from '../code/code.js';
import type { Scope } from '../code/scope.js';
import type { Linker, Mode, RootFunction, RootRole } from '../mode/mode.js';
import { PASSED, rootPlace, slotFor } from '../mode/place.js';
import { rootRefusals } from '../plan/input-plan.js';
import { emitInput } from './emit/emit-input.js';

export function generateRoot(input: InputModel, role: RootRole, mode: Mode, linker: Linker): RootFunction {
  const code = new Code(
    input.type.kind === 'dto' ? nameOf(input.type.target) : input.wireName || 'value',
    `${mode.source}_root`,
  );
  const slot = { ...slotFor(input, 0), value: 'value', status: 'status' };
  const scope: Scope = { ...rootPlace(slot, role, mode, linker), code, part: mode.hasPart ? 'part' : undefined };
  return code.build(
    lines(
      `return function ${code.functionName}(value, state${mode.hasPart ? ', part' : ''}) {`,
      `const depth = 0; let status = ${PASSED};`,
      emitInput(scope, rootRefusals(input, role, mode.source)),
      'return value;',
      '};',
    ),
  );
}
