// The type check of a value that is not null. After it, the variable holds a scalar of its type or a raw container.
import type { ValueModel, ValueType } from '../../../declaration/model/value-model.js';
import { emitterFor } from '../../../types/emitters.js';
import { scalarParser } from '../../../types/scalar/parsers.js';
import { wrongType } from '../../../types/wrong-types.js';
import { emitRefusal, type Scope } from '../../code/scope.js';
import { planLookUp } from '../../plan/value-plan.js';

function emitPlainType(type: ValueType, value: string, scope: Scope, exit: string): string {
  const { code, mode } = scope;
  const emitter = emitterFor(type);
  const refuse = (): string => emitRefusal(scope, wrongType(type, mode.source), value, exit);
  const parser = scalarParser(type, mode);
  if (parser) return emitRead(`${code.ref(parser)}(${value})`, value, refuse(), scope);
  const check = emitter.mismatch ? `if (${emitter.mismatch(type, value, scope)}) { ${refuse()} }` : '';
  return emitter.emitTypeCheck?.(type, value, scope, check) ?? check;
}

function emitRead(call: string, value: string, otherwise: string, { code }: Scope): string {
  const read = code.name('read');
  return `const ${read} = ${call};\nif (${read} !== undefined) ${value} = ${read}; else { ${otherwise} }`;
}

export function emitType(model: ValueModel, value: string, scope: Scope, exit: string): string {
  const { code, mode } = scope;
  const lookUp = planLookUp(model, mode);
  const otherwise = lookUp?.strict
    ? emitRefusal(scope, lookUp.strict, value, exit)
    : emitPlainType(model.type, value, scope, exit);
  if (!lookUp) return otherwise;
  const reader = code.ref(lookUp.reader, 'reader');
  const raw = lookUp.prepare ? `${code.ref(lookUp.prepare)}(${value})` : value;
  const call = `${reader}.read(${raw}, ${mode.source === 'text'}${lookUp.needsMoment ? ', state' : ''})`;
  const read = lookUp.reads ? emitRead(call, value, otherwise, scope) : otherwise;
  return lookUp.keepsHeld ? `if (!${reader}.holds(${value})) { ${read} }` : read;
}
