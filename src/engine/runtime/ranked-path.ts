import { sentKey } from '../../binding/sent-as.js';
import { cut } from '../../messages/template.js';

/** One step from a value to something inside it. Ranks determine the source order; segments make up the path. */
export interface Step {
  readonly rank: number;
  readonly segment?: string | number;
  /** Written `["a.b"]`, not `.a.b`. */
  readonly quoted?: boolean;
  /** On a step into an object that was sent with other spellings: the key that was sent, for the segment after this. */
  readonly sentKeys?: ReadonlyMap<string | number, string | number> | undefined;
}

/** A number is an index in a list, and is both rank and segment. */
export type RankedPath = readonly (Step | number)[];

export const ROOT_PATH: RankedPath = [];

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** The step for a key that the client chose. */
export function keyStep(rank: number, key: string): Step {
  const segment = cut(key);
  return { rank, segment, quoted: !IDENTIFIER.test(segment) };
}

/** The step for an element, which names the index that the client sent. */
export function indexStep(list: object, index: number): Step | number {
  const segment = sentKey(list, index);
  return segment === index ? index : { rank: index, segment };
}

/** The same path, with each field under the key that the client sent. */
export function withSentKeys(rankedPath: RankedPath): RankedPath {
  if (!rankedPath.some((step) => typeof step !== 'number' && step.sentKeys)) return rankedPath;
  let pending: Step['sentKeys'];
  return rankedPath.map((step) => {
    const keys = pending;
    pending = typeof step === 'number' || step.segment !== undefined ? undefined : (step.sentKeys ?? keys);
    if (typeof step === 'number' || step.segment === undefined) return step;
    return { ...step, segment: keys?.get(step.segment) ?? step.segment };
  });
}

export function rankOf(step: Step | number): number {
  return typeof step === 'number' ? step : step.rank;
}

export function segmentsOf(rankedPath: RankedPath): (string | number)[] {
  const segments: (string | number)[] = [];
  for (const step of rankedPath) {
    const segment = typeof step === 'number' ? step : step.segment;
    if (segment !== undefined) segments.push(segment);
  }
  return segments;
}

export function pathOf(rankedPath: RankedPath): string {
  let path = '';
  for (const step of rankedPath) {
    const segment = typeof step === 'number' ? step : step.segment;
    if (segment === undefined) continue;
    if (typeof segment === 'number' || (step as Step).quoted) path += `[${JSON.stringify(segment)}]`;
    else path = path === '' ? segment : `${path}.${segment}`;
  }
  return path;
}

const PATH_PART = /\[(\d+)\]|\[("(?:[^"\\]|\\.)*")\]|[^.[\]]+/gy;

/** A key is quoted as JSON. One that is not stays as it was written. */
function unquote(quoted: string): string {
  try {
    return JSON.parse(quoted) as string;
  } catch {
    return quoted.slice(1, -1);
  }
}

/** The segments of a path that a programmer wrote, such as `items[2].sku`. */
export function parsePath(path: string): (string | number)[] {
  const segments: (string | number)[] = [];
  const reader = new RegExp(PATH_PART);
  while (reader.lastIndex < path.length) {
    if (path[reader.lastIndex] === '.') reader.lastIndex++;
    const result = reader.exec(path);
    if (!result) return [path];
    const [text, index, quoted] = result;
    segments.push(index === undefined ? (quoted === undefined ? text : unquote(quoted)) : Number(index));
  }
  return segments;
}
