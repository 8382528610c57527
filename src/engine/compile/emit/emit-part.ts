// What a class's function does in addition when it takes a `Part`. What is judged is then decided at run time.
import type { FieldModel } from '../../../declaration/model/value-model.js';
import { partialDtoIn } from '../../../declaration/model/walk.js';
import { lines, quote } from '../../code/code.js';
import type { Scope } from '../../code/scope.js';
import type { ClassInMode } from '../../mode/mode.js';
import { MISTYPED, PASSED } from '../../mode/place.js';
import { tagFor } from '../../partial/part-rules.js';
import { isPlainDto, tagFieldsOf } from '../../partial/selection.js';
import { onTheWay } from '../../plan/fields-plan.js';
import { UNAVAILABLE } from '../../runtime/unavailable.js';
import { type ClassScope, fieldScope, slotOf } from './class-scope.js';

export function ownerOf({ code, model, mode, linker }: ClassScope): string {
  return code.ref({ model, mode, linker } satisfies ClassInMode, 'owner');
}

/** The statement that begins the part. It must follow the declaration of `out`. */
export function emitBeginPart(scope: ClassScope): string | false {
  return scope.mode.hasPart === true && `part.begin(${ownerOf(scope)}, state, input, out, depth);`;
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
  return lines(
    `if (part.selects(${key})) { ${emit(partialDtoIn(field) ? { ...whole, part } : whole)} }`,
    isPlainDto(field) && `else if (part.reaches(${key})) { ${emit(onTheWay({ ...whole, part }))} }`,
    `else { ${otherwise} }`,
  );
}
