// What a class's function does in addition when it takes a `Part`. What is judged is then decided at run time.
import type { FieldModel, Rule } from '../../../declaration/model/value-model.js';
import { partialDtoIn } from '../../../declaration/model/walk.js';
import { missingPartOf } from '../../../declaration/read/value/read-value.js';
import { lines, quote } from '../../code/code.js';
import { MISTYPED, PASSED, type Scope } from '../../code/scope.js';
import { tagFor } from '../../partial/part-rules.js';
import type { Origin } from '../../partial/part.js';
import { isPlainDto, tagFieldsOf } from '../../partial/selection.js';
import { UNAVAILABLE } from '../../runtime/unavailable.js';
import { type ClassScope, fieldScope, slotOf } from './class-scope.js';

export function originOf({ code, model, mode, linker }: ClassScope): string {
  return code.ref({ model, mode, linker } satisfies Origin, 'origin');
}

/** It comes once there is an `out`. */
export function emitBeginPart(scope: ClassScope): string | false {
  return scope.mode.hasPart === true && `part.begin(${originOf(scope)}, state, input, out, depth);`;
}

/** A patch may leave a union's tag out, and the stored one then holds. The variable of the union has its raw value. */
export function emitStoredTags(scope: ClassScope, field: FieldModel): string {
  const { code, mode, model } = scope;
  const isSent = `${slotOf(scope, field).value} !== undefined && ${slotOf(scope, field).value} !== null`;
  const load = (tag: FieldModel): string => {
    const { value, status } = slotOf(scope, tag);
    const read = `(${value} = ${code.ref(tagFor)}(part, ${code.ref(tag, 'field')}))`;
    return `if (${isSent} && ${value} === undefined && ${status} === ${PASSED} && ${read} === ${code.ref(UNAVAILABLE, 'unavailable')}) { ${value} = undefined; ${status} = ${MISTYPED}; }`;
  };
  return mode.hasPart ? lines(...tagFieldsOf(model, field).map(load)) : '';
}

/** What is left of a rule for an object that is only on the way: whether it must be there, or must not. */
function presencePartOf(rule: Rule): Rule[] {
  const { reader: _reader, limit: _limit, test: _test, ask: _ask, ...part } = rule;
  return part.presence ? [part] : missingPartOf(rule);
}

/** What `emit` makes of the field, which runs as far as the field is selected. `otherwise` runs if it is not. */
export function emitIfSelected(
  scope: ClassScope,
  field: FieldModel,
  emit: (scope: Scope) => string,
  otherwise: string = '',
): string {
  const whole = fieldScope(scope, field);
  if (!scope.mode.hasPart) return emit(whole);
  const key = quote(field.key);
  const part = `part.inside(${scope.code.ref(field, 'field')})`;
  // On the way to a selected field, the other rules would see an object that is not whole.
  const onTheWay = (): Scope => ({
    ...whole,
    part,
    slot: { ...whole.slot, input: { ...field, rules: field.rules.flatMap(presencePartOf) } },
  });
  return lines(
    `if (part.selects(${key})) { ${emit(partialDtoIn(field) ? { ...whole, part } : whole)} }`,
    isPlainDto(field) && `else if (part.reaches(${key})) { ${emit(onTheWay())} }`,
    `else { ${otherwise} }`,
  );
}
