// The first bytes of real files, and uploads made of them.
import { readFileSync } from 'node:fs';
import { Upload } from 'nestjs-constraints/core';

const bytes = (text: string) => Buffer.from(text, 'latin1');

export const PNG = bytes('\x89PNG\r\n\x1a\n\0\0\0\rIHDR');
export const JPEG = bytes('\xff\xd8\xff\xe0\0\x10JFIF\0');
export const PDF = bytes('%PDF-1.7\n');
export const SVG = bytes('<svg xmlns="http://www.w3.org/2000/svg"/>');

/**
 * By file name: the first bytes of a file from a real encoder. `file-samples.json` has the command that made each, with
 * the packages of Debian 12. The fonts are the headers of a converted DejaVu Sans Mono.
 */
export const SAMPLES = Object.fromEntries(
  Object.entries(JSON.parse(readFileSync(new URL('file-samples.json', import.meta.url), 'utf8'))).map(
    ([name, { start }]) => [name, Buffer.from(start, 'base64')],
  ),
);

export function uploadOf(content: Uint8Array | string, more = {}) {
  return new Upload({ name: 'a', buffer: typeof content === 'string' ? bytes(content) : content, ...more });
}

/** Each part is a name and text, or a name, bytes, and the file's name and type. A name may be repeated. */
export function formOf(...parts) {
  const form = new FormData();
  for (const [name, content, fileName = 'a', type] of parts) {
    if (typeof content === 'string') form.append(name, content);
    else form.append(name, new Blob([content], { type }), fileName);
  }
  return form;
}
