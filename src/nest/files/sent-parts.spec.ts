import { EventEmitter } from 'node:events';
import { expect, it } from '@jest/globals';
import { sentFormOf, watchParts } from './sent-parts.js';

const part = (rest, content = 'x') => `--b\r\nContent-Disposition: form-data; name=${rest}\r\n\r\n${content}\r\n`;

function read(body, { chunkSize = 65_536, ...headers } = {}) {
  const request = Object.assign(new EventEmitter(), {
    headers: { 'content-type': 'multipart/form-data; boundary=b', ...headers },
  });
  watchParts(request);
  const bytes = Buffer.from(`${body}--b--\r\n`);
  for (let at = 0; at < bytes.length; at += chunkSize) request.emit('data', bytes.subarray(at, at + chunkSize));
  const { parts, isWhole } = sentFormOf(request);
  return { parts: parts.map(({ kind, name, size }) => `${kind} ${name} ${size}`), isWhole };
}

it.each([1, 2, 5, 7, 4096, 65_536])('finds the name and size of each part in chunks of %d bytes', (chunkSize) => {
  const body = [
    'A preamble.\r\n',
    part('"items[10][title]"', 'x'.repeat(9000)),
    part('"pièce"; filename="a[1]"', '\r\n--\r\n\r\n-b'),
    part('items[2]', ''),
    part('"a%22b"; filename=""', ''),
    part(`c; filename=a.png; filename*=utf-8''a.png`),
  ].join('');
  expect(read(body, { chunkSize })).toEqual({
    parts: ['text items[10][title] 9000', 'file pièce 10', 'text items[2] 0', 'blank a"b 0', 'file c 1'],
    isWhole: true,
  });
});

it('takes no text inside a file for a part', () => {
  const { parts } = read(part('"a"; filename="a"', 'Content-Disposition: form-data; name="items[3]"\r\n\r\n'));
  expect(parts).toEqual(['file a 51']);
});

it.each([
  ['two names', part('"a"; filename="a"; name="b"')],
  ['two dispositions', part('"a"\r\nContent-Disposition: form-data; name="b"')],
  ['a folded header', part('"a"\r\n ; filename="a"')],
  ['a header of 5 kB', part(`"${'a'.repeat(5000)}"`)],
  ['text after a boundary', part('"a"').replace('--b', '--bc')],
])('does not vouch for a form with %s', (_name, body) => {
  expect(read(body)).toEqual({ parts: [], isWhole: false });
});

it.each([{ 'content-type': 'multipart/form-data; boundary=b; boundary=c' }, { 'content-encoding': 'gzip' }])(
  'does not vouch for a form with %j',
  (headers) => expect(read(part('"a"'), headers)).toEqual({ parts: [], isWhole: false }),
);

it('keeps no more than 10,000 parts', () => {
  const { parts, isWhole } = read(part('"a"').repeat(10_001));
  expect([parts.length, isWhole]).toEqual([10_000, false]);
});
