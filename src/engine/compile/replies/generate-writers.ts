import type { FieldModel, ValueModel } from '../../../declaration/model/value-model.js';
import { asSent } from '../../../declaration/model/walk.js';
import { mismatch } from '../../../types/emitters.js';
import type { WriteContext, WriteFunction, WriteScope } from '../../../types/kit/type-writer.js';
import { writeType } from '../../../types/writers.js';
import { Code, lines, quote } from '../../code/code.js';
import type { WriterPlan } from '../../replies/kit/writer-linker.js';

function contextFor(code: Code, scope: WriteScope): WriteContext {
  const context: WriteContext = {
    ...scope,
    code,
    nullable(model, value) {
      const written = context.present(model, value);
      return written === value ? value : `(${value} === null || ${value} === undefined ? ${value} : ${written})`;
    },
    present(model, value) {
      const reader = scope.readerOf(model);
      if (!reader) return writeType(model.type, value, context);
      return reader.isLiteral ? value : `${code.ref(reader, 'reader')}.write(${value}, state)`;
    },
    mismatch: (type, value) => mismatch(type, value, context),
  };
  return context;
}

function emitField(field: FieldModel, context: WriteContext): string {
  const [value, wireName] = [context.code.name(field.key), quote(field.wireName)];
  return lines(
    `let ${value} = copy[${quote(field.key)}];`,
    field.from && `if (${value} !== null && ${value} !== undefined) ${value} = state.sentFor(copy, ${wireName});`,
    `if (${value} !== undefined) out[${wireName}] = ${context.nullable(asSent(field), value)};`,
  );
}

export function generateRootWriter(model: ValueModel, scope: WriteScope): WriteFunction {
  const code = new Code('reply', 'write_root');
  const written = contextFor(code, scope).nullable(model, 'copy');
  return code.build(`return function ${code.functionName}(copy, state) { return ${written}; };`);
}

export function generateClassWriter({ name, tag, fields, scope }: WriterPlan): WriteFunction {
  const code = new Code(name, 'write');
  const context = contextFor(code, scope);
  return code.build(
    lines(
      `return function ${code.functionName}(copy, state) {`,
      'const out = {};',
      tag && `out[${quote(tag.wireName)}] = copy[${quote(tag.key)}];`,
      ...fields.map((field) => emitField(field, context)),
      'return out;',
      '};',
    ),
  );
}
