// What to do with one parameter of a handler, and its generated functions.
import { gatherBrackets } from '../binding/text-containers.js';
import { isKeyed } from '../binding/shapes.js';
import type { Class } from '../declaration/class.js';
import { erasedClassProblem, lostRulesProblem } from '../declaration/foreign-rules.js';
import type { Group } from '../declaration/groups.js';
import type { InputModel } from '../declaration/model.js';
import { demand } from '../declaration/problems.js';
import { modelOf } from '../declaration/read-class.js';
import { readRoot } from '../declaration/read-input.js';
import { type Declared, isDto } from '../declaration/recorded.js';
import { emittedHint } from '../declaration/type-hints.js';
import type { InputLocation } from '../declaration/violation.js';
import { type Engine, rootNameOf } from '../engine/engine.js';
import { isContainer } from '../engine/generate/emit-type.js';
import type { RootFunction } from '../engine/generate/root-function.js';
import type { Origin } from '../engine/report.js';
import type { Run } from '../engine/run.js';
import { hasByteOrderMark, withoutByteOrderMark } from './body-encoding.js';
import type { Argument, Transport } from './nest-internals.js';
import { type HttpRequest, isForm } from './request.js';

export interface ParameterSource extends Argument {
  /** `Controller.method(parameter 1)`, for the programmer. */
  readonly place: string;
  readonly transport: Transport;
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

/** Whether the parameter or its class has our decorators. One without any is the `fallback`'s. */
export function hasRules(source: ParameterSource): boolean {
  if (source.declared.length > 0 || source.isMarked) return true;
  const isInHeaders = source.transport === 'http' && ['headers', 'host', 'cookies'].includes(source.kind);
  return (isFromClient(source) || isInHeaders) && !source.hasSchema && isDto(source.emitted);
}

/**
 * For a parameter without rules: `'plain'` is bound to its type, and `'unchecked'` is worth a warning.
 * It throws a `DeclarationError` where the programmer must have believed that there were rules.
 */
export function judgeUnruled(source: ParameterSource, hasFallback: boolean): 'plain' | 'unchecked' | 'left alone' {
  if (!isFromClient(source) || source.hasSchema) return 'left alone';
  const hint = emittedHint(source.emitted);
  const lost = hint?.kind === 'class' ? lostRulesProblem(source.emitted as Class) : undefined;
  demand(!lost, lost ?? '');
  const erased = source.hasPipes ? undefined : erasedClassProblem(source.emitted);
  demand(!erased, erased ?? '');
  // A pipe is not told the type of a list's elements either.
  if (hasFallback) return hint?.kind === 'list' && !source.hasPipes ? 'unchecked' : 'left alone';
  const isPlain = hint !== undefined && hint.kind !== 'class' && hint.kind !== 'list';
  // GraphQL has checked the types itself, but a list, a union or a class without rules may hide a DTO that has some.
  if (source.transport === 'graphql') return isPlain || source.hasPipes ? 'left alone' : 'unchecked';
  if (isPlain) return 'plain';
  if (source.hasPipes) return 'left alone';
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
  readonly #usual: RootFunction;
  #forForms: RootFunction | undefined;

  constructor(
    readonly source: ParameterSource,
    readonly input: InputModel,
    private readonly engine: Engine,
  ) {
    const { kind, transport } = source;
    this.name = nameOnWire(source);
    const location = kind === 'headers' && transport !== 'http' ? undefined : LOCATIONS[kind];
    this.origin = { rootName: rootNameOf(this.input), in: location };
    this.#usual = this.#plan(kind === 'body' ? 'json' : 'text');
  }

  /** Whether it is a whole body that must be an object or a list. */
  get needsParsedBody(): boolean {
    const { source, input } = this;
    return source.kind === 'body' && !this.name && isContainer(input.type) && !source.hasPipes && !input.convert;
  }

  #plan(source: 'json' | 'text'): RootFunction {
    const { unknownProperties } = this.engine.settings;
    return this.engine.plan(this.input, {
      source,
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
    const { type } = this.input;
    if (type.kind !== 'dto' || !isKeyed(headers)) return headers;
    const names = new Map(modelOf(type.target).fields.map(({ wireName }) => [wireName.toLowerCase(), wireName]));
    return Object.fromEntries(Object.entries(headers).map(([name, value]) => [names.get(name) ?? name, value]));
  }

  /** Nest hands over the one key, and misses `ids[]` and `filter[name]` where the parser left them flat. */
  #withFlatKeys(value: unknown, whole: unknown): unknown {
    if (this.name === undefined || !isKeyed(whole)) return value;
    const gathered = gatherBrackets(whole, new Set([this.name]));
    return gathered === whole || gathered[this.name] === whole[this.name] ? value : gathered[this.name];
  }

  /** Binds what Nest and the pipes made of the parameter. `request` is there over HTTP, unless a pipe works by itself. */
  bind(given: unknown, run: Run, request: HttpRequest | undefined): unknown {
    const { kind, hasPipes } = this.source;
    const isFormBody = kind === 'body' && request !== undefined && isForm(request);
    let value = given;
    let whole = isFormBody ? request.body : undefined;
    if (isFormBody && !hasPipes && hasByteOrderMark(whole)) {
      const form = (whole = withoutByteOrderMark(whole));
      value = this.name === undefined ? form : form[this.name];
    }
    if (this.name === undefined) {
      if (kind === 'headers') value = this.#headersFor(value);
      else if (value === undefined && isFromClient(this.source)) return this.#usual({}, run);
    } else if (request && (kind === 'query' || isFormBody) && !hasPipes && isContainer(this.input.type)) {
      value = this.#withFlatKeys(value, isFormBody ? whole : request.query);
    }
    return (isFormBody ? (this.#forForms ??= this.#plan('text')) : this.#usual)(value, run);
  }
}
