import type { ClassModel, ObjectRule } from '../../declaration/model/class-model.js';
import type { FieldModel } from '../../declaration/model/value-model.js';
import { classesIn } from '../../declaration/read/reachable.js';
import { rulesWithin } from '../../declaration/read/read-value.js';
import { settleConditions } from '../deferred/conditions.js';
import { sequence } from '../deferred/sequence.js';
import type { ClassFunction } from '../runtime/validation-state.js';
import type { ClassScope } from './class-scope.js';
import { Code, lines } from './code.js';
import { emitBareConstructor, emitBinding, emitStanding, emitStandingFields } from './emit/emit-fields.js';
import { emitObjectRule, isEarly } from './emit/emit-object-rule.js';
import { emitUnknownKeys } from './emit/emit-unknown-keys.js';
import { FINE, type Linker, MISTYPED, type Mode, type Slot } from './scope.js';
import { planStages } from './stages.js';

/** A getter is user code, so it runs only if something here looks at its value. */
function gettersInUse({ model, mode: { groups } }: ClassScope, rules: readonly ObjectRule[]): FieldModel[] {
  const named = new Set(rules.flatMap(({ fields = [] }) => fields.map(({ chain }) => chain[0])));
  const isUsed = (field: FieldModel): boolean =>
    named.has(field) || classesIn(field).length > 0 || rulesWithin(field).some((rule) => groups.runs(rule));
  return model.fields.filter((field) => field.access !== 'field' && isUsed(field));
}

/** Generates the one function that binds and checks this class in this mode. */
export function generateClassFunction(model: ClassModel, given: Mode, linker: Linker): ClassFunction {
  const code = new Code();
  const { groups, stages } = planStages(model, given, linker);
  const slots = new Map<string, Slot>(
    model.fields.map((input, rank) => [
      input.key,
      { input, value: code.name('field'), state: code.name('state'), step: { rank, segment: input.wireName } },
    ]),
  );
  const scope: ClassScope = { code, linker, model, slots, mode: { ...given, groups } };
  const binds = given.source !== 'instance';

  const early = model.rules.filter((rule) => isEarly(rule) && (groups.runs(rule) || groups.awaits(rule)));
  const late = model.rules.filter((rule) => !isEarly(rule) && groups.runs(rule));
  const getters = gettersInUse(scope, late);
  const hasConditions = model.fields.flatMap(rulesWithin).some((rule) => rule.applyIf && groups.runs(rule));
  const seesWhole = lines(
    getters.length > 0 &&
      `if (isSound) { ${lines(...getters.map((field) => emitStanding(scope, field)))} isSound = run.isSoundSince(faults); }`,
    hasConditions && `${code.ref(settleConditions)}(run, mark, out, isSound);`,
    ...late.map((rule) => emitObjectRule(scope, rule)),
    // A provider cannot be asked about an object that is not sound, and such an object has failed already.
    stages &&
      `${'rest' in stages ? '' : 'if (isSound) '}${code.ref(sequence)}(run, mark, out, depth, ${code.ref(stages)});`,
  );
  const needsSoundness = seesWhole.includes('isSound');

  return code.build(
    lines(
      binds && emitBareConstructor(scope),
      'return function (input, run, depth) {',
      (hasConditions || stages) && 'const mark = run.size;',
      needsSoundness && 'const faults = run.faults;',
      // Until a getter has been read, no rule can be asked about it.
      ...model.fields.map(({ key, access }) => {
        const { value, state } = slots.get(key) as Slot;
        return `let ${value}, ${state} = ${access === 'field' ? FINE : MISTYPED};`;
      }),
      binds ? emitBinding(scope) : emitStandingFields(scope),
      emitUnknownKeys(scope),
      ...early.map((rule) => emitObjectRule(scope, rule)),
      needsSoundness && 'let isSound = run.isSoundSince(faults);',
      seesWhole,
      'return out;',
      '};',
    ),
  );
}
