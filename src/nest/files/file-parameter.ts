// An `@UploadedFile()` or `@UploadedFiles()` parameter. Its rules see `Upload`s, and the handler the parser's own objects.
import { appliedIn } from '../../declaration/applied/applied-constraint.js';
import type { DeclaredConstraint } from '../../declaration/model/definition.js';
import type { InputModel, ValueModel } from '../../declaration/model/value-model.js';
import { asSent, branchesOf } from '../../declaration/model/walk.js';
import { demand, unlessMisdeclared } from '../../declaration/problems.js';
import { readRoot } from '../../declaration/read/read-root.js';
import { impliedHint } from '../../declaration/read/value/type-hints.js';
import { decoratorFor } from '../../declaration/record/decorator.js';
import { type Declared, isDto, settingsNamed } from '../../declaration/record/recorded.js';
import type { ComposedReference } from '../../declaration/record/type-reference.js';
import type { Engine } from '../../engine/engine.js';
import type { Origin } from '../../engine/report/reported-violation.js';
import type { Finding } from '../../engine/runtime/finding.js';
import { keyStep, type Step } from '../../engine/runtime/ranked-path.js';
import type { ValidationState } from '../../engine/runtime/validation-state.js';
import { emittedHint } from '../../types/emitted-type.js';
import { isUpload, isUploadClass, Upload } from '../../types/file/upload.js';
import type { Hint } from '../../types/kit/hint.js';
import { type BindOptions, BoundParameter } from '../parameters/bound-parameter.js';
import { holdsFiles } from '../parameters/holds-files.js';
import { isUploaded, type ParameterDeclaration } from '../parameters/parameter-declaration.js';
import { jsonParts } from './json-parts.js';
import { interceptedFile, fileListOf, withoutMethod } from './parsed-files.js';
import { asUtf8 } from './sent-parts.js';

const DEFAULT_NAME = 'file';

function hintImpliedBy(declared: readonly Declared[]): Hint | undefined {
  return unlessMisdeclared(() => impliedHint(appliedIn(declared)));
}

function namesType(declared: readonly Declared[]): boolean {
  return settingsNamed(declared, 'Valid').some(({ args }) => args[0] !== undefined);
}

/** Whether nothing says that the value is other than files. A pipe may have made anything of them. */
function isUntyped({ declared, emitted }: ParameterDeclaration): boolean {
  const fits = (hint: Hint | undefined): boolean =>
    hint?.kind === 'list' ? fits(hint.element) : [undefined, 'file', 'class'].includes(hint?.kind);
  const isTyped = namesType(declared) || settingsNamed(declared, 'Convert').length > 0 || isDto(emitted);
  return !isTyped && fits(emittedHint(emitted)) && fits(hintImpliedBy(declared));
}

/** On several files, a rule for one file goes to each. */
export function readFileParameter(declaration: ParameterDeclaration): InputModel {
  const named = { ...declaration, name: DEFAULT_NAME };
  if (!isUntyped(declaration)) return readRoot(named);
  const isForEachFile = (entry: Declared): entry is DeclaredConstraint =>
    declaration.kind === 'files' && entry.kind === 'constraint' && hintImpliedBy([entry])?.kind === 'file';
  const file: ComposedReference = {
    kind: 'constrained',
    parts: [Upload, ...declaration.declared.filter(isForEachFile).map(decoratorFor)],
  };
  const type: Declared = {
    kind: 'setting',
    name: 'Valid',
    args: [() => (declaration.kind === 'files' ? [file] : file)],
  };
  return readRoot({ ...named, declared: [...declaration.declared.filter((entry) => !isForEachFile(entry)), type] });
}

function leafOf(value: ValueModel): ValueModel {
  return value.type.kind === 'list' ? value.type.element : value;
}

/** `papers` for `papers[]`. */
function fieldNameOf(file: unknown): string | undefined {
  const { fieldname } = Object(isUpload(file) ? file.raw : file) as { fieldname?: unknown };
  return (typeof fieldname === 'string' && asUtf8(fieldname).replace(/\[\]$/, '')) || undefined;
}

/** Puts each finding under its file's field name, and counts a file among those of that name. */
function nameAfterFields(findings: readonly Finding[], files: readonly unknown[]): void {
  const counts = new Map<string, number>();
  const places = files.map((file) => {
    const name = fieldNameOf(file) ?? DEFAULT_NAME;
    const index = counts.get(name) ?? 0;
    counts.set(name, index + 1);
    return { name, index };
  });
  const [sharedName = DEFAULT_NAME] = counts.size === 1 ? counts.keys() : [];
  for (const finding of findings) {
    const [first, ...steps] = finding.rankedPath;
    const rank = steps.find((step) => typeof step === 'number');
    const place = rank === undefined ? undefined : places[rank];
    const inner = steps.map((step) => (step === rank ? { rank, segment: place?.index } : step));
    finding.rankedPath = [keyStep((first as Step).rank, place?.name ?? sharedName), ...inner];
  }
}

/** What `@UploadedFiles()` returns, without the parts that a body parameter has read as data. */
function withoutJsonParts(files: unknown): unknown {
  const isFile = (file: unknown): boolean => !jsonParts.has(file as object);
  if (fileListOf(files).every(isFile)) return files;
  if (Array.isArray(files)) return files.filter(isFile);
  const entries = Object.entries(files as object).map(
    ([name, named]) => [name, [named].flat().filter(isFile)] as const,
  );
  return Object.fromEntries(entries.filter(([, named]) => named.length > 0));
}

export class FileParameter extends BoundParameter {
  override readonly origin: Origin = { rootName: undefined, in: 'body' };
  /** False for `@Valid(() => Object)`, whose rules see the parser's objects. */
  readonly #checksUploads: boolean;
  /** The handler has asked for `Upload`s, or for what a conversion makes. */
  readonly #returnsBoundValue: boolean;
  readonly #hasOwnName: boolean;

  constructor(declaration: ParameterDeclaration, input: InputModel, engine: Engine) {
    // Nest's `data` is a key of the request, and no name on the wire.
    super({ ...declaration, data: input.wireName }, input, engine);
    this.#checksUploads = holdsFiles(input);
    this.#returnsBoundValue = !isUntyped(declaration) || isUploadClass(declaration.emitted);
    this.#hasOwnName = settingsNamed(declaration.declared, 'JsonProperty').length > 0;
  }

  /** What a client sends, whatever type its rules see. */
  get sentInput(): InputModel {
    if (this.#checksUploads) return this.input;
    const file: ValueModel = { ...leafOf(this.input), type: { kind: 'file' }, rules: [] };
    const type = this.declaration.kind === 'files' ? ({ kind: 'list', element: file } as const) : file.type;
    return { ...this.input, type };
  }

  override bind(given: unknown, state: ValidationState, options: BindOptions): unknown {
    const value = this.declaration.kind === 'files' ? withoutJsonParts(withoutMethod(given)) : withoutMethod(given);
    const isSeveral = this.declaration.kind === 'files' && value !== undefined && value !== null;
    const files = isSeveral ? fileListOf(value) : [value];
    const uploads = (): unknown[] => files.map((file) => interceptedFile(file).upload ?? file);
    const start = state.size;
    const bound = super.bind(this.#checksUploads ? (isSeveral ? uploads() : uploads()[0]) : value, state, {
      ...options,
      isFormBody: false,
    });
    if (!this.#hasOwnName) nameAfterFields(state.findings?.slice(start) ?? [], files);
    return this.#returnsBoundValue ? bound : value;
  }
}

/** Refuses an `Upload` that no file can reach. */
export function parameterFor(declaration: ParameterDeclaration, input: InputModel, engine: Engine): BoundParameter {
  const { place, transport } = declaration;
  if (isUploaded(declaration)) {
    const { type } = leafOf(asSent(input));
    if (type.kind === 'file' || type.kind === 'any') return new FileParameter(declaration, input, engine);
    demand(
      !holdsFiles(input),
      `${place}: an uploaded file is checked as an Upload or a list of them. For a class with Upload fields, use @Body().`,
    );
  }
  const parameter = new BoundParameter(declaration, input, engine);
  if (parameter.origin.in === undefined || !holdsFiles(input)) return parameter;
  demand(
    parameter.isBody && transport === 'http',
    `${place}: it has an Upload, and files come only in the body of an HTTP request. Leave that field out, as with OmitType.`,
  );
  demand(
    parameter.name !== undefined || branchesOf(asSent(input)).every((branch) => leafOf(branch).type.kind !== 'file'),
    `${place}: a whole body is never a file. Name its field, as in @Body('photo').`,
  );
  return parameter;
}
