import { EventEmitter } from 'node:events';
import { expect, it } from '@jest/globals';
import { listIndexesOf, watchListIndexes } from './list-indexes.js';

const part = (rest, size = 1) => `--b\r\nContent-Disposition: form-data; name=${rest}\r\n\r\n${'x'.repeat(size)}\r\n`;
const BODY = Buffer.from(
  part('"items[10][title]"', 900) +
    part('"items[5][photo]"; filename="a[1]"') +
    part('items[2][tags][4]') +
    part('"items[7].title"'),
);

it.each([1, 7, 399, 400, 401, 950, 5000])('finds the indexes of text parts in chunks of %d bytes', (size) => {
  const request = Object.assign(new EventEmitter(), { headers: { 'content-type': 'multipart/form-data; boundary=b' } });
  watchListIndexes(request);
  for (let at = 0; at < BODY.length; at += size) request.emit('data', BODY.subarray(at, at + size));
  expect(['items', 'items[2][tags]', 'other'].map(listIndexesOf(request))).toEqual([[2, 10], [4], []]);
});
