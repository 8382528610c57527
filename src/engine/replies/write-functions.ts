// From the checked copy of a reply to what binding would read: names on the wire, and dates, enums and bigints as text.
import type { ClassModel } from '../../declaration/model/class-model.js';
import { tagOnWire } from '../../declaration/model/field-keys.js';
import {
  type DtoType,
  type FieldModel,
  isOpen,
  type UnionType,
  type ValueModel,
} from '../../declaration/model/value-model.js';
import { asSent, strictReader } from '../../declaration/model/walk.js';
import { nestedModel } from '../../declaration/read/read-class.js';
import { mismatch } from '../../types/emitters.js';
import type { WriteContext } from '../../types/kit/type-writer.js';
import { writeType } from '../../types/writers.js';
import { Code, lines, quote } from '../code/code.js';
import type { Mode, ReplyRules } from '../code/scope.js';
import type { ClassLinker } from '../compile/class-linker.js';
import type { ValidationState } from '../runtime/validation-state.js';

/** `state` is that of the check, which holds what the inverse conversions returned. */
export type WriteFunction = (copy: unknown, state: ValidationState) => unknown;

type Groups = Pick<Mode, 'groups' | 'openGroups'>;

/** A holder, because a class may be nested in itself. */
interface WriteRef {
  call: WriteFunction;
}

/** Keeps one function for each class and set of groups. */
export class WriteFunctions {
  readonly #refs = new WeakMap<ClassModel, Map<string, WriteRef>>();

  constructor(
    private readonly linker: ClassLinker,
    private readonly rules: ReplyRules,
  ) {}

  forRoot(model: ValueModel, groups: Groups): WriteFunction {
    const code = new Code('reply', 'write_root');
    const written = this.#contextFor(code, groups).nullable(model, 'copy');
    return code.build(`return function ${code.functionName}(copy, state) { return ${written}; };`);
  }

  /** The groups decide which enum look-ups and date formats are in force. */
  #contextFor(code: Code, groups: Groups): WriteContext {
    const context: WriteContext = {
      code,
      nullable(model, value) {
        const written = context.present(model, value);
        return written === value ? value : `(${value} === null || ${value} === undefined ? ${value} : ${written})`;
      },
      present(model, value) {
        const reader = strictReader(model, groups.groups)?.reader;
        if (!reader) return writeType(model.type, value, context);
        return reader.isLiteral ? value : `${code.ref(reader, 'reader')}.write(${value}, state)`;
      },
      mismatch: (type, value) => mismatch(type, value, context),
      classWriter: (target, type) => this.#refTo(nestedModel({ ...type, target }), type, groups),
    };
    return context;
  }

  #emitField(field: FieldModel, context: WriteContext): string {
    const [value, wireName] = [context.code.name(field.key), quote(field.wireName)];
    return lines(
      `let ${value} = copy[${quote(field.key)}];`,
      field.from && `if (${value} !== null && ${value} !== undefined) ${value} = state.sentFor(copy, ${wireName});`,
      `if (${value} !== undefined) out[${wireName}] = ${context.nullable(asSent(field), value)};`,
    );
  }

  #refTo(model: ClassModel, type: DtoType | UnionType, { groups: outside, openGroups }: Groups): WriteRef {
    const { sequence, fields, target } = model;
    const groups = outside.alongWithDefault([...type.groups, ...(Array.isArray(sequence) ? sequence : [])]);
    const lacksTag = type.kind === 'union' && type.tagOn === 'value' && !fields.some(({ key }) => key === type.tag);
    const tag = lacksTag ? `out[${quote(tagOnWire(type))}] = copy[${quote(type.tag)}];` : '';
    const refs = this.#refs.get(model) ?? new Map<string, WriteRef>();
    const key = `${this.linker.groupsKey(groups.active)}/${this.linker.groupsKey(openGroups ?? [])} ${tag}`;
    const known = refs.get(key);
    if (known) return known;

    const ref = {} as WriteRef;
    this.#refs.set(model, refs.set(key, ref));
    const code = new Code(model.name, 'write');
    const context = this.#contextFor(code, { groups, openGroups });
    const sent = fields.filter(
      (field) => field.access === 'field' && isOpen(field, openGroups) && !this.rules.isHidden(target, field),
    );
    ref.call = code.build(
      lines(
        `return function ${code.functionName}(copy, state) {`,
        'const out = {};',
        tag,
        ...sent.map((field) => this.#emitField(field, context)),
        'return out;',
        '};',
      ),
    );
    return ref;
  }
}
