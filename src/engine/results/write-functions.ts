// From the checked copy of a reply to what binding would read: names on the wire, and dates, enums and bigints as text.
import type { ClassModel } from '../../declaration/model/class-model.js';
import type { DtoType, EitherType, FieldModel, UnionType, ValueModel } from '../../declaration/model/value-model.js';
import { asSent, strictReader, variantsOf } from '../../declaration/model/walk.js';
import { modelOf, nestedModel } from '../../declaration/read/read-class.js';
import { tagOnWire } from '../../declaration/read/union-tag.js';
import type { ClassLinker } from '../compile/class-linker.js';
import { Code, lines, quote } from '../compile/code.js';
import { mismatch } from '../compile/emit/emit-type.js';
import type { GroupState } from '../compile/group-state.js';
import type { ReplyRules } from '../compile/scope.js';
import type { ValidationState } from '../runtime/validation-state.js';
import { isoText } from './iso-text.js';

/** `state` is that of the check, which kept what the conversions gave. */
export type WriteFunction = (copy: unknown, state: ValidationState) => unknown;

/** A holder, because a class may be nested in itself. */
interface WriteRef {
  call: WriteFunction;
}

/** Where in a generated function an emitter is. The groups say which look-ups are in force. */
interface Place {
  readonly code: Code;
  readonly groups: GroupState;
}

function mapValues(record: object, write: (value: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, write(value)]));
}

/** Keeps one function for each class and set of groups. Each emitter gives an expression, which is `value` if nothing changes. */
export class WriteFunctions {
  readonly #refs = new WeakMap<ClassModel, Map<string, WriteRef>>();

  constructor(
    private readonly linker: ClassLinker,
    private readonly rules: ReplyRules,
  ) {}

  forRoot(model: ValueModel, groups: GroupState): WriteFunction {
    const code = new Code('reply', 'write_root');
    return code.build(
      `return function ${code.functionName}(copy, state) { return ${this.#orNull(model, 'copy', { code, groups })}; };`,
    );
  }

  #orNull(model: ValueModel, value: string, place: Place): string {
    const written = this.#emit(model, value, place);
    return written === value ? value : `(${value} === null || ${value} === undefined ? ${value} : ${written})`;
  }

  #emit(model: ValueModel, value: string, place: Place): string {
    const [{ type }, { code, groups }] = [model, place];
    const reader = strictReader(model, groups)?.reader;
    if (reader) return reader.isLiteral ? value : `${code.ref(reader, 'reader')}.write(${value}, state)`;
    switch (type.kind) {
      case 'date':
        return `${code.ref(isoText)}(${value})`;
      case 'bigint':
        return `String(${value})`;
      case 'list':
      case 'record': {
        const element = code.name('element');
        const written = this.#orNull(type.element, element, place);
        if (written === element) return value;
        const write = `(${element}) => ${written}`;
        return type.kind === 'list' ? `${value}.map(${write})` : `${code.ref(mapValues)}(${value}, ${write})`;
      }
      case 'tuple':
        return `[${type.elements.map((each, index) => this.#orNull(each, `${value}[${index}]`, place)).join(', ')}]`;
      case 'either':
        return this.#emitEither(type, value, place);
      case 'dto':
        return `${code.ref(this.#refTo(nestedModel(type), type, groups), 'write')}.call(${value}, state)`;
      case 'union': {
        const refs = variantsOf(type).map(
          (each) => [each.prototype, this.#refTo(modelOf(each), type, groups)] as const,
        );
        return `${code.ref(new Map(refs), 'variants')}.get(Object.getPrototypeOf(${value})).call(${value}, state)`;
      }
      default:
        return value;
    }
  }

  #emitEither({ branches, literals }: EitherType, value: string, place: Place): string {
    const cases = branches.flatMap((branch) => {
      const written = this.#emit(branch, value, place);
      return written === value ? [] : `!(${mismatch(branch.type, value, place)}) ? ${written} : `;
    });
    if (cases.length === 0) return value;
    return `(${place.code.ref(literals, 'literals')}.includes(${value}) ? ${value} : ${cases.join('')}${value})`;
  }

  #emitField(field: FieldModel, place: Place): string {
    const [value, wireName] = [place.code.name(field.key), quote(field.wireName)];
    return lines(
      `let ${value} = copy[${quote(field.key)}];`,
      field.from && `if (${value} !== null && ${value} !== undefined) ${value} = state.sentFor(copy, ${wireName});`,
      `if (${value} !== undefined) out[${wireName}] = ${this.#orNull(asSent(field), value, place)};`,
    );
  }

  #refTo(model: ClassModel, type: DtoType | UnionType, outside: GroupState): WriteRef {
    const { sequence, fields, target } = model;
    const groups = outside.alongWithDefault([...type.groups, ...(Array.isArray(sequence) ? sequence : [])]);
    const lacksTag = type.kind === 'union' && type.tagOn === 'value' && !fields.some(({ key }) => key === type.tag);
    const tag = lacksTag ? `out[${quote(tagOnWire(type))}] = copy[${quote(type.tag)}];` : '';
    const refs = this.#refs.get(model) ?? new Map<string, WriteRef>();
    const key = `${this.linker.groupsKey(groups.active)} ${tag}`;
    const known = refs.get(key);
    if (known) return known;

    const ref = {} as WriteRef;
    this.#refs.set(model, refs.set(key, ref));
    const code = new Code(model.name, 'write');
    const sent = fields.filter((field) => field.access === 'field' && !this.rules.isHidden(target, field));
    ref.call = code.build(
      lines(
        `return function ${code.functionName}(copy, state) {`,
        'const out = {};',
        tag,
        ...sent.map((field) => this.#emitField(field, { code, groups })),
        'return out;',
        '};',
      ),
    );
    return ref;
  }
}
