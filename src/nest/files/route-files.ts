// The files of a request, on a route that declares any: who gets them, and which are removed.
import { UNREADABLE_BODY } from '../../binding/binding-rules.js';
import { isKeyed } from '../../binding/shapes.js';
import { after, type Eventually } from '../../declaration/eventually.js';
import type { Reportable } from '../../declaration/model/value-model.js';
import { isUpload } from '../../types/file/upload.js';
import { logger } from '../config/log.js';
import type { BoundParameter } from '../parameters/bound-parameter.js';
import { holdsFiles } from '../parameters/holds-files.js';
import { hasUnreadBody, type HttpRequest, isMultipart } from '../request/request.js';
import type { ArgumentFiller } from '../transports/transport.js';
import { FileParameter } from './file-parameter.js';
import { textFieldsOf, withFiles, withPlainText } from './form.js';
import { listIndexesOf } from './list-indexes.js';
import { attachedFiles, filesOf, type SentFile } from './parsed-files.js';
import { targetsOf } from './part-targets.js';
import { removeAfterReply, storedPath } from './stored-files.js';

/** By the variant of the violation, which tells the client the cause. The fix is for the log. */
const FIXES = {
  multipart:
    'no parser read its multipart body. Add @UseInterceptors(AnyFilesInterceptor()), or on Fastify register @fastify/multipart with attachFieldsToBody: true.',
  unkept:
    'the parser did not keep a file whole, or not where this route takes it. A file must be in memory or on disk, and with attachFieldsToBody it is a field of @Body().',
};

/** So that a client cannot fill the log. */
const warned = new WeakSet<BoundParameter>();

/** The parser's objects behind the uploads in these values. */
function rawFilesIn(values: readonly unknown[]): Set<unknown> {
  const [pending, files] = [new Set(values), new Set<unknown>()];
  for (const value of pending) {
    if (isUpload(value)) files.add(value.raw);
    else if (Array.isArray(value) || isKeyed(value)) for (const inner of Object.values(value)) pending.add(inner);
  }
  return files;
}

export function takesFiles(parameter: BoundParameter): boolean {
  return parameter instanceof FileParameter || (parameter.isBody && holdsFiles(parameter.input));
}

export class RouteFiles {
  readonly #bodies: readonly BoundParameter[];

  constructor(
    /** Those that take files, of which there is at least one. */
    private readonly parameters: readonly BoundParameter[],
    /** The handler has an `@UploadedFile()` or `@UploadedFiles()`, with rules or without. Undeclared files are then its. */
    private readonly hasFileParameter: boolean,
    private readonly maxDepth: number,
  ) {
    this.#bodies = parameters.filter(({ isBody }) => isBody);
  }

  /** The multipart body, for one of the route's body parameters. */
  formFor(parameter: BoundParameter, body: Record<string, unknown>, request: HttpRequest): Record<string, unknown> {
    const fields = textFieldsOf(body);
    if (!this.#bodies.includes(parameter)) return fields;
    const isDeclared = ({ fieldName }: SentFile): boolean =>
      targetsOf(fieldName, parameter.input, parameter.name).some(({ kind }) => kind === 'file');
    const files = filesOf(request);
    return withFiles(
      fields,
      this.hasFileParameter ? files.filter(isDeclared) : files,
      listIndexesOf(request),
      this.maxDepth,
    );
  }

  whyBodyIsUnreadable(request: HttpRequest): Eventually<Reportable | undefined> {
    return after(hasUnreadBody(request), (isUnread) => {
      if (isUnread || (request.body !== undefined && !isKeyed(request.body))) return this.#unreadable('multipart');
      const checksUploads = this.parameters.some(({ input }) => holdsFiles(input));
      const isOutOfReach = this.#bodies.length === 0 && attachedFiles(request).length > 0;
      const isUnkept = checksUploads && filesOf(request).some(({ upload }) => !upload);
      return isOutOfReach || isUnkept ? this.#unreadable('unkept') : undefined;
    });
  }

  #unreadable(variant: keyof typeof FIXES): Reportable {
    const first = this.parameters[0] as BoundParameter;
    if (!warned.has(first)) logger.warn(`${first.declaration.place}: ${FIXES[variant]}`);
    warned.add(first);
    return { ...UNREADABLE_BODY, variant };
  }

  /** A conversion or a pipe may have made a mere path of a file, which then counts as taken if it is declared. */
  #stripped(files: readonly SentFile[], args: readonly unknown[], piped: readonly unknown[]): SentFile[] {
    if (this.hasFileParameter) return [];
    const bound = rawFilesIn(this.#bodies.map(({ declaration }) => args[declaration.index]));
    const mayBeHeld = ({ fieldName }: SentFile, parameter: BoundParameter): boolean =>
      targetsOf(fieldName, parameter.input, parameter.name).some(
        ({ isConverted }) => isConverted || piped.includes(parameter),
      );
    return files.filter((file) => !bound.has(file.upload?.raw) && !this.#bodies.some((each) => mayBeHeld(file, each)));
  }

  /** Removes from the disk what never reaches the handler: all files if `fill` fails, else those that were stripped. */
  removingLeftovers(fill: ArgumentFiller, piped: readonly unknown[]): ArgumentFiller {
    const fillWithFiles = async (args: unknown[], call: unknown[]): Promise<void> => {
      // Taken first, as a pipe may change the parser's objects.
      const paths = new Map(filesOf(call[0] as HttpRequest).map((file) => [file, storedPath(file.upload?.raw)]));
      let leftovers = [...paths.keys()].filter((file) => paths.get(file));
      try {
        await fill(args, ...call);
        if (leftovers.length > 0) leftovers = this.#stripped(leftovers, args, piped);
      } finally {
        removeAfterReply(
          call[1],
          leftovers.map((file) => paths.get(file) as string),
        );
      }
    };
    return (args, ...call) => (isMultipart(call[0] as HttpRequest) ? fillWithFiles(args, call) : fill(args, ...call));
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
  // On a route without files, a pipe may be there to take the parts apart.
  if (!files && hasAppPipe) return request;
  const body = files ? files.formFor(parameter, request.body, request) : withPlainText(request.body, parameter);
  return body === request.body ? request : (Object.create(request, { body: { value: body } }) as HttpRequest);
}
