// The files of a request, on a route that declares any: who gets them, and which are removed.
import { UNREADABLE_BODY } from '../../binding/binding-rules.js';
import { isKeyed } from '../../binding/shapes.js';
import { after, type Eventually, isPromise } from '../../declaration/eventually.js';
import { type Group, includedGroups } from '../../declaration/model/groups.js';
import { type FieldModel, isOpen, type Reportable } from '../../declaration/model/value-model.js';
import { droppedFiles } from '../../types/result/binding-result.js';
import { logger } from '../config/log.js';
import { unsupportedNestError } from '../metadata/nest-support.js';
import type { BoundParameter } from '../parameters/bound-parameter.js';
import { holdsFiles } from '../parameters/holds-files.js';
import { hasUnreadBody, type HttpRequest, isMultipart } from '../request/request.js';
import type { ArgumentFiller } from '../transports/transport.js';
import { whyTextIsDamaged } from './damaged-text.js';
import { FileParameter } from './file-parameter.js';
import { formAsSent, textFieldsOf, withoutParts, withPlainText } from './form.js';
import { readJsonParts } from './json-parts.js';
import { attachedFiles, damagedFileNames, filesOf, measureFiles } from './parsed-files.js';
import { targetsOf } from './part-targets.js';
import { valuesReachedFrom } from './reached-values.js';
import { RequestFiles } from './request-files.js';
import { asUtf8 } from './sent-parts.js';

/** The advice to log for each variant of the violation. The client gets only the cause. */
const FIXES = {
  multipart:
    'no parser read its multipart body. Add @UseInterceptors(AnyFilesInterceptor()), or on Fastify register @fastify/multipart with attachFieldsToBody: true.',
  unkept:
    'the parser did not keep a file whole, or not where this route takes it. A file must be in memory or on disk, or have a known size, and with attachFieldsToBody it is a field of @Body().',
};

/** The parameters whose advice was logged, so that a client cannot fill the log. */
const warned = new WeakSet<BoundParameter>();

const requestFiles = new WeakMap<object, RequestFiles>();

/** Runs `work` and reports how it ended. It makes a promise only if `work` does. */
function observed(work: () => unknown, onEnd: (hasSucceeded: boolean) => void): unknown {
  const fail = (error: unknown): never => {
    onEnd(false);
    throw error;
  };
  const succeed = (value: unknown): unknown => {
    onEnd(true);
    return value;
  };
  let result: unknown;
  try {
    result = work();
  } catch (error) {
    return fail(error);
  }
  return isPromise(result) ? result.then(succeed, fail) : succeed(result);
}

/** Guards and interceptors may refuse a request before its arguments are filled, so the whole route is watched. */
const watchingRoute: NonNullable<ArgumentFiller['aroundRoute']> =
  (route) =>
  (...call) => {
    const request = call[0] as HttpRequest;
    if (!isMultipart(request)) return route(...call);
    const files = new RequestFiles(request, call[1]);
    requestFiles.set(request, files);
    return observed(
      () => route(...call),
      (hasSucceeded) => files.endRoute(hasSucceeded),
    );
  };

function declaresFile({ input, name }: BoundParameter, fieldName: string): boolean {
  return targetsOf(fieldName, input, name).some(({ kind }) => kind === 'file');
}

export function takesFiles(parameter: BoundParameter): boolean {
  return parameter instanceof FileParameter || (parameter.isBody && holdsFiles(parameter.input));
}

export class RouteFiles {
  readonly #bodies: readonly BoundParameter[];

  constructor(
    /** The parameters that take files, of which there is at least one. */
    private readonly parameters: readonly BoundParameter[],
    /**
     * The handler has an `@UploadedFile()` or `@UploadedFiles()`, with rules or without. That parameter then gets the
     * undeclared files.
     */
    private readonly hasFileParameter: boolean,
    private readonly groupsOf: (request: unknown) => readonly Group[],
  ) {
    this.#bodies = parameters.filter(({ isBody }) => isBody);
  }

  /** Whether a file under this name goes to this one of the route's body parameters. */
  isFileOf(parameter: BoundParameter, fieldName: string): boolean {
    return this.#bodies.includes(parameter) && (!this.hasFileParameter || declaresFile(parameter, fieldName));
  }

  whyBodyIsUnreadable(request: HttpRequest): Eventually<Reportable | undefined> {
    if (requestFiles.get(request)?.areRemoved) return { ...UNREADABLE_BODY, variant: 'unkept' };
    return after(hasUnreadBody(request), (isUnread) => {
      if (isUnread || (request.body !== undefined && !isKeyed(request.body))) return this.#unreadable('multipart');
      const checksUploads = this.parameters.some(({ input }) => holdsFiles(input));
      const isOutOfReach = this.#bodies.length === 0 && attachedFiles(request).length > 0;
      const isUnkept = checksUploads && filesOf(request).some(({ upload }) => !upload);
      const isDamaged = damagedFileNames(request).some((name) => this.#bodies.some((each) => declaresFile(each, name)));
      return isOutOfReach || isUnkept || isDamaged ? this.#unreadable('unkept') : whyTextIsDamaged(request);
    });
  }

  #unreadable(variant: keyof typeof FIXES): Reportable {
    const first = this.parameters[0] as BoundParameter;
    if (!warned.has(first)) logger.warn(`${first.declaration.place}: ${FIXES[variant]}`);
    warned.add(first);
    return { ...UNREADABLE_BODY, variant };
  }

  /**
   * Those of the parser's objects that the handler can get to: in an argument, or through the request or the response.
   * A conversion or a pipe may have made anything of a file, which then counts as taken if it is declared.
   */
  #reachable(
    files: unknown[],
    args: readonly unknown[],
    call: readonly unknown[],
    piped: readonly unknown[],
  ): unknown[] {
    if (this.hasFileParameter) return files;
    const exchange = call.slice(0, 2).flatMap((each) => [each, (each as HttpRequest).raw ?? each]);
    const reached = valuesReachedFrom(args, exchange);
    if (exchange.some((each) => reached.has(each))) return files;
    const isRead = (field: FieldModel, { declaration }: BoundParameter): boolean =>
      !field.onlyInGroups || isOpen(field, new Set(includedGroups([...declaration.groups, ...this.groupsOf(call[0])])));
    const mayBeHeld = (fieldName: string, parameter: BoundParameter): boolean =>
      targetsOf(fieldName, parameter.input, parameter.name, (field) => isRead(field, parameter)).some(
        ({ isConverted }) => isConverted || piped.includes(parameter),
      );
    return files.filter((raw) => {
      const { fieldname, path } = raw as { fieldname?: unknown; path?: unknown };
      if (reached.has(raw) || reached.has(path) || typeof fieldname !== 'string') return true;
      return !droppedFiles.has(raw as object) && this.#bodies.some((each) => mayBeHeld(asUtf8(fieldname), each));
    });
  }

  /** Removes from the disk what never reaches the handler: all files if the request is refused, else those that were stripped. */
  removingLeftovers(fill: ArgumentFiller, piped: readonly unknown[]): ArgumentFiller {
    const fillWithFiles: ArgumentFiller = (args, ...call) => {
      const request = call[0] as HttpRequest;
      if (!isMultipart(request)) return fill(args, ...call);
      const files = requestFiles.get(request);
      if (!files) throw unsupportedNestError('it calls its routes in another way');
      measureFiles(request);
      files.startCheck();
      return observed(
        () => fill(args, ...call),
        (hasPassed) => files.endCheck(hasPassed ? (stored) => this.#reachable(stored, args, call, piped) : undefined),
      );
    };
    return Object.assign(fillWithFiles, { aroundRoute: watchingRoute });
  }
}

/** The request as a parameter is taken from it. Only its body differs, and the app's own request stays as the parser left it. */
export function requestFor(
  parameter: BoundParameter,
  request: HttpRequest,
  files: RouteFiles | undefined,
  hasAppPipe: boolean,
): HttpRequest {
  if (!parameter.isBody || !isMultipart(request) || !isKeyed(request.body)) return request;
  const sent = filesOf(request);
  const json = readJsonParts(sent, parameter, request);
  const values = sent.flatMap((file): [string, unknown][] => {
    if (json.has(file)) return [[file.fieldName, json.get(file)]];
    return file.upload && files?.isFileOf(parameter, file.fieldName) ? [[file.fieldName, file.upload]] : [];
  });
  const read = new Set([...json.keys()].map(({ upload }) => upload?.raw));
  const rest = read.size > 0 ? withoutParts(request.body, (part) => read.has(part)) : request.body;
  // On a route without files, a pipe may be there to take the parts apart.
  const fields = files ? textFieldsOf(rest) : hasAppPipe ? rest : withPlainText(rest, parameter);
  const body = formAsSent(fields, values, parameter, request);
  return body === request.body ? request : (Object.create(request, { body: { value: body } }) as HttpRequest);
}
