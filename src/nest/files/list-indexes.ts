// Nest 12's interceptors close the gaps in a form's lists of text, and leave the names of files as they are. So the file
// `items[2][photo]` would land on another element than `items[2][title]`. Only the bytes still tell each text's index.
import type { IncomingMessage } from 'node:http';
import type { HttpRequest } from '../request/request.js';

const NAME_START = 'form-data; name=';
const MAX_LINE = 400;
/** Past this many parts the names are left as the parser read them, so that watching stays cheap. */
const MAX_PARTS = 10_000;

/** For each request: by a list's name, such as `items`, the indexes that its text parts were sent with. */
const sentIndexes = new WeakMap<object, Map<string, Set<number>>>();

function recordIndexes(lists: Map<string, Set<number>>, line: string): void {
  const name = line.replaceAll('"', '');
  // A file's line goes on after its name, and the parser nests no name with a dot after a bracket.
  if (name.includes('; filename') || name.includes('].') || !name.endsWith(']')) return;
  for (const { index, 1: digits } of name.matchAll(/\[(\d+)\]/g)) {
    const list = name.slice(0, index);
    lists.set(list, (lists.get(list) ?? new Set<number>()).add(Number(digits)));
  }
}

export function watchListIndexes(request: IncomingMessage): void {
  if (!/^multipart\/form-data/i.test(request.headers['content-type'] ?? '')) return;
  const lists = new Map<string, Set<number>>();
  let [tail, parts] = [Buffer.alloc(0), 0];
  const scan = (bytes: Buffer): void => {
    for (let at = bytes.indexOf(NAME_START); at >= 0 && parts++ < MAX_PARTS; at = bytes.indexOf(NAME_START, at + 1)) {
      const [line = '', next] = bytes.toString('utf8', at + NAME_START.length, at + MAX_LINE).split('\r\n', 2);
      if (next !== undefined) recordIndexes(lists, line);
    }
  };
  sentIndexes.set(request, lists);
  // Unlike `on`, this does not start the stream.
  request.prependListener('data', (chunk: Buffer | string) => {
    if (typeof chunk === 'string') return;
    // A line may lie across chunks.
    const seam = Buffer.concat([tail, chunk.subarray(0, MAX_LINE)]);
    if (tail.length > 0) scan(seam);
    if (tail.length === 0 || chunk.length > MAX_LINE) scan(chunk);
    tail = Buffer.from((chunk.length > MAX_LINE ? chunk : seam).subarray(-MAX_LINE));
  });
}

/** The indexes, in order, that the text of a list was sent with. */
export type ListIndexes = (list: string) => number[];

export function listIndexesOf(request: HttpRequest): ListIndexes {
  const lists = sentIndexes.get(request.raw ?? request);
  return (list) => [...(lists?.get(list) ?? [])].sort((first, second) => first - second);
}
