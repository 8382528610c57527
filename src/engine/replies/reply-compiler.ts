import { type Class, nameOf } from '../../declaration/class.js';
import { type Group, includedGroups } from '../../declaration/model/groups.js';
import type { FieldModel, InputModel, ValueModel } from '../../declaration/model/value-model.js';
import { asSent, classesIn, valuesWithin } from '../../declaration/model/walk.js';
import { Problems } from '../../declaration/problems.js';
import { reachableClasses, readableFields } from '../../declaration/read/reachable.js';
import { modelOf } from '../../declaration/read/read-class.js';
import type { ReplyDecorators } from '../../libraries/class-transformer.js';
import { buildClassWriter, buildReplyClass, buildRoot, buildRootWriter } from '../backends/default.js';
import type { Engine } from '../engine.js';
import { GroupState } from '../mode/group-state.js';
import type { Mode, ReplyRules } from '../mode/mode.js';
import type { ClassLinker } from '../plan/class-linker.js';
import { CompiledReply } from './compiled-reply.js';
import { asSentField } from './kit/copy-plan.js';
import { Reader } from './kit/reader.js';
import type { ReplyView } from './kit/reply-view.js';
import { WriterLinker } from './kit/writer-linker.js';

const ROOT_ROLE = { isNamed: false, takesInstances: false };

export const SKIPPED_TRANSFORM: string =
  "@Returns does not run class-transformer's @Transform, so the value would be sent as it is. " +
  'Do its work in the handler, or give it { toClassOnly: true } if it is for requests.';

/** The `to` of a conversion gets the value as the handler returned it, with every field. */
function guardedBeforeConversion(value: ValueModel): FieldModel | undefined {
  const classes = value.from ? reachableClasses(classesIn({ ...value, from: undefined })) : [];
  return classes.flatMap(readableFields).find(({ onlyInGroups }) => onlyInGroups);
}

function whyUnwritable(value: ValueModel & Partial<FieldModel>): string | undefined {
  if (value.from && !value.convertBack)
    return 'its @Convert has from and no to, which is the inverse conversion. Add to.';
  const guarded = guardedBeforeConversion(value);
  if (guarded)
    return `the to of its @Convert would get ${guarded.place}, which has @OnlyInGroups. Use a reply class without the @Convert.`;
  for (const { type } of valuesWithin(asSent(value))) {
    if (type.kind === 'file')
      return 'an Upload is only ever received. Return a StreamableFile, or leave the field out.';
    if (type.kind === 'instance')
      return `nothing says how to write a ${type.target.name}. Give its @Convert from and to.`;
  }
  return undefined;
}

/** Builds the functions for the replies of one engine. */
export class ReplyCompiler {
  /** The view that leaves out only what `@Exclude` hides. */
  readonly defaultView: ReplyView;
  readonly #rules: ReplyRules;
  readonly #linker: ClassLinker;
  readonly #writers: WriterLinker;
  #awaitingLinker: ClassLinker | undefined;

  /** `warn` gets the problems that show only in the class of a returned object. */
  constructor(
    private readonly engine: Engine,
    private readonly decorators: ReplyDecorators,
    warn: (warning: string) => void,
  ) {
    const { hides, transformsReplies } = decorators;
    const view: ReplyView = {
      enter(_dto, source, { key }) {
        if (source && hides(source, key)) return undefined;
        if (source && transformsReplies(source, key)) warn(`${nameOf(source)}.${key}: ${SKIPPED_TRANSFORM}`);
        return view;
      },
      checkMap: () => undefined,
    };
    this.defaultView = view;
    const isHidden = (target: Class, { key, unbound }: FieldModel): boolean =>
      unbound === 'alone' || hides(target, key);
    this.#rules = { isHidden, readerFor: (...place) => new Reader(...place) };
    this.#linker = engine.newLinker(buildReplyClass);
    this.#writers = new WriterLinker(this.#linker, this.#rules, buildClassWriter);
  }

  #sentFields(target: Class): FieldModel[] {
    return modelOf(target).fields.filter((field) => field.access === 'field' && !this.#rules.isHidden(target, field));
  }

  /** Throws one `DeclarationError` for all that would be sent and cannot be written. The classes must be readable. */
  checkIsWritable(input: InputModel): void {
    const problems = new Problems();
    const [values, reached] = [[input], new Set<Class>()];
    for (const value of values) {
      const problem = whyUnwritable(value);
      if (problem) problems.add(value.place, `@Returns cannot send it, as ${problem}`);
      for (const target of classesIn(asSent(value)).filter((each) => reached.size < reached.add(each).size)) {
        const sent = this.#sentFields(target);
        values.push(...sent);
        for (const { key, place } of sent)
          if (this.decorators.transformsReplies(target, key)) problems.add(place, SKIPPED_TRANSFORM);
      }
    }
    problems.throwIfAny();
  }

  /** Throws one `DeclarationError` for all that the view would refuse of a result made of the declared classes. */
  checkView(input: InputModel, root: ReplyView): void {
    const problems = new Problems();
    const reached = new Map<ReplyView, Set<Class>>();
    const visit = (value: ValueModel, view: ReplyView): void => {
      const known = reached.get(view) ?? new Set<Class>();
      reached.set(view, known);
      for (const target of classesIn(asSent(value)).filter((each) => known.size < known.add(each).size)) {
        for (const field of this.#sentFields(target)) {
          const inner = problems.collect(() => view.enter(target, target, asSentField(field)));
          if (inner) visit(field, inner);
        }
      }
    };
    visit(input, root);
    problems.throwIfAny();
  }

  /** A reply that is checked, copied field by field, and written for the wire. The groups in `opening` open fields, and run no rules. */
  compile(
    input: InputModel,
    named: readonly Group[],
    isRequired: boolean,
    opening: readonly Group[] = [],
  ): CompiledReply {
    const groups = { groups: GroupState.including(named), openGroups: new Set(includedGroups([...named, ...opening])) };
    const mode: Mode = { ...groups, source: 'reply', unknownProperties: 'strip', isOnInput: false, reply: this.#rules };
    const check = buildRoot(input, { ...ROOT_ROLE, isRequired }, mode, this.#linker);
    return new CompiledReply(this.engine, check, buildRootWriter(input, this.#writers.scopeFor(groups)));
  }

  /** A reply that is checked as it stands, and passed on unchanged. With `awaits`, a promise stands for its value. */
  compileCheck(input: InputModel, named: readonly Group[], isRequired: boolean, awaits: boolean): CompiledReply {
    const { engine } = this;
    const mode: Mode = {
      source: 'instance',
      groups: GroupState.including(named),
      unknownProperties: 'strip',
      isOnInput: false,
      reply: awaits ? { ...this.#rules, isHidden: () => false } : undefined,
    };
    const linker = awaits ? (this.#awaitingLinker ??= engine.newLinker(buildReplyClass)) : engine.linker;
    const check = buildRoot(input, { ...ROOT_ROLE, isRequired }, mode, linker);
    return new CompiledReply(engine, check, (result) => result);
  }
}
