// What to do with one parameter of a handler, and its generated functions.
import { isKeyed } from '../../binding/shapes.js';
import type { Class } from '../../declaration/class.js';
import { erasedClassProblem } from '../../declaration/foreign/foreign-rules.js';
import { lostRulesProblem } from '../../declaration/foreign/nest-mapped-types.js';
import { keysOf } from '../../declaration/model/field-keys.js';
import type { Group } from '../../declaration/model/groups.js';
import { isContainer } from '../../declaration/model/kinds.js';
import type { InputModel } from '../../declaration/model/value-model.js';
import type { InputLocation } from '../../declaration/model/violation.js';
import { asSent, branchesOf, mayBeContainer } from '../../declaration/model/walk.js';
import { demand } from '../../declaration/problems.js';
import { modelOf } from '../../declaration/read/read-class.js';
import { readRoot } from '../../declaration/read/read-root.js';
import { type Declared, isDto } from '../../declaration/record/recorded.js';
import type { RootFunction } from '../../engine/compile/root-function.js';
import { type Engine, rootNameOf } from '../../engine/engine.js';
import type { Origin } from '../../engine/report/reported-violation.js';
import type { ValidationState } from '../../engine/runtime/validation-state.js';
import { emittedHint } from '../../types/emitted-type.js';
import { isUploadClass } from '../../types/file/upload.js';
import type { Argument } from '../metadata/handler-metadata.js';
import type { Transport } from '../transports/transport.js';
import { classHoldsFiles } from './holds-files.js';

export interface ParameterSource extends Argument {
  /** `Controller.method(parameter 1)`, for the programmer. */
  readonly place: string;
  readonly transport: Transport['name'];
  readonly declared: readonly Declared[];
  readonly groups: readonly Group[];
  /** It has a `@Validated` of its own. */
  readonly isMarked: boolean;
}

const LOCATIONS: Partial<Record<Argument['kind'], InputLocation>> = {
  body: 'body',
  query: 'query',
  param: 'path',
  headers: 'header',
  host: 'header',
  cookies: 'header',
};

export function isFromClient({ kind }: Argument): boolean {
  return kind === 'body' || kind === 'query' || kind === 'param';
}

/** Another transport has other meanings for Nest's numbers. */
export function isUploaded({ kind, transport }: ParameterSource): boolean {
  return transport === 'http' && (kind === 'file' || kind === 'files');
}

/** Whether the parameter or its class has our decorators. One without any is the `fallback`'s. */
export function hasRules(source: ParameterSource): boolean {
  if (source.declared.length > 0 || source.isMarked) return true;
  if (isUploadClass(source.emitted)) return isFromClient(source) || isUploaded(source);
  if (isUploaded(source)) return isDto(source.emitted) && classHoldsFiles(source.emitted);
  const isInHeaders = source.transport === 'http' && ['headers', 'host', 'cookies'].includes(source.kind);
  return (isFromClient(source) || isInHeaders) && !source.hasSchema && isDto(source.emitted);
}

/** `'ruled'` and `'plain'` are bound, the latter only to its type. `'unchecked'` is worth a warning. */
export type Verdict = 'ruled' | 'plain' | 'unchecked' | 'left alone';

/**
 * What to do with a parameter. `isPiped` says that a pipe of the app's may be checking it.
 * It throws a `DeclarationError` where the programmer must have believed that there were rules.
 */
export function judge(source: ParameterSource, isPiped: boolean, hasFallback: boolean): Verdict {
  if (hasRules(source)) return 'ruled';
  if (!isFromClient(source) || source.hasSchema) return 'left alone';
  const hint = emittedHint(source.emitted);
  const lost = hint?.kind === 'class' ? lostRulesProblem(source.emitted as Class) : undefined;
  demand(!lost, lost ?? '');
  const erased = source.hasPipes ? undefined : erasedClassProblem(source.emitted);
  demand(!erased, erased ?? '');
  // A pipe is not told the type of a list's elements either.
  if (hasFallback) return hint?.kind === 'list' && !isPiped ? 'unchecked' : 'left alone';
  const isPlain = hint !== undefined && hint.kind !== 'class' && hint.kind !== 'list';
  // GraphQL has checked the types itself, but a list, a union or a class without rules may hide a DTO that has some.
  if (source.transport === 'graphql') return isPlain || isPiped ? 'left alone' : 'unchecked';
  if (isPlain) return 'plain';
  if (isPiped) return 'left alone';
  demand(
    hint?.kind !== 'list' || source.kind !== 'body',
    'nothing describes the elements of this list. Add @Valid(() => [ItemDto]), with the right type.',
  );
  return 'unchecked';
}

function nameOnWire({ data }: Argument): string | undefined {
  return typeof data === 'string' && data ? data : undefined;
}

export function readParameter(source: ParameterSource): InputModel {
  return readRoot({ ...source, name: nameOnWire(source) ?? LOCATIONS[source.kind] ?? 'value' });
}

/** A parameter that we bind and check. */
export class Parameter {
  readonly origin: Origin;
  /** Its name on the wire, unless it is the whole body, query, path or set of headers. */
  readonly name: string | undefined;
  /** Each is generated by the first request that needs it: for all routes at once, that would double the start-up's work. */
  #forJson: RootFunction | undefined;
  #forText: RootFunction | undefined;

  constructor(
    readonly source: ParameterSource,
    readonly input: InputModel,
    private readonly engine: Engine,
  ) {
    const { kind, transport } = source;
    this.name = nameOnWire(source);
    const location = kind === 'headers' && transport !== 'http' ? undefined : LOCATIONS[kind];
    this.origin = { rootName: rootNameOf(this.input), in: location };
    engine.check(input);
  }

  /** Whether it is a whole body that must be an object or a list. */
  get needsParsedBody(): boolean {
    const { source, input } = this;
    const sent = input.convert ? input.from : input;
    const takesOnlyContainers =
      sent !== undefined && mayBeContainer(sent) && branchesOf(sent).every(({ type }) => isContainer(type));
    return source.kind === 'body' && !this.name && takesOnlyContainers && !source.hasPipes;
  }

  #functionFor(isText: boolean): RootFunction {
    return isText ? (this.#forText ??= this.#compile('text')) : (this.#forJson ??= this.#compile('json'));
  }

  #compile(source: 'json' | 'text'): RootFunction {
    const { unknownProperties } = this.engine.settings;
    return this.engine.compile(this.input, {
      source,
      isForm: source === 'text' && this.source.kind === 'body',
      groups: this.source.groups,
      // Browsers, proxies and trackers add keys of their own to all but a body.
      unknownProperties: unknownProperties === 'reject' && this.source.kind !== 'body' ? 'strip' : unknownProperties,
      isRequired: this.name === undefined && this.source.kind === 'body',
      isNamed: this.name !== undefined,
      takesInstances: true,
    });
  }

  /** Node writes the names of headers in small letters, whatever a DTO calls them. */
  #headersFor(headers: unknown): unknown {
    const { type } = asSent(this.input);
    if (type.kind !== 'dto' || !isKeyed(headers)) return headers;
    const keys = modelOf(type.target).fields.flatMap(keysOf);
    const names = new Map(keys.map((key) => [key.toLowerCase(), key]));
    return Object.fromEntries(Object.entries(headers).map(([name, value]) => [names.get(name) ?? name, value]));
  }

  /** Binds what Nest and the pipes made of the parameter. `isFormBody` says whether the request's body is a form. */
  bind(value: unknown, state: ValidationState, isFormBody: boolean): unknown {
    const { source, name } = this;
    const check = this.#functionFor(isFormBody || source.kind !== 'body');
    if (name !== undefined) return check(value, state);
    if (source.kind === 'headers') return check(this.#headersFor(value), state);
    return check(value === undefined && isFromClient(source) ? {} : value, state);
  }
}
