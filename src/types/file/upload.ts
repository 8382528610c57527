const TAG = 'Upload';

/** What an `Upload` is made of. A test that builds one needs no more than `name` and `buffer`. */
export interface UploadInit {
  name: string;
  /** By default `application/octet-stream`. */
  declaredType?: string | undefined;
  /** By default the length of `buffer`. */
  size?: number | undefined;
  buffer?: Uint8Array | undefined;
  path?: string | undefined;
  raw?: unknown;
}

/** A file of a multipart request. A field of this type is filled only from the parser's files, never from text or JSON. */
export class Upload {
  /** The file name that the client sent. It may be any text, and is not safe as a path. */
  readonly name: string;
  /** The media type that the client claims. */
  readonly declaredType: string;
  /** In bytes. */
  readonly size: number;
  /** The content, if the parser keeps files in memory. */
  declare readonly buffer?: Uint8Array;
  /** Where the parser put the file, if it keeps them on disk. */
  declare readonly path?: string;
  /** The parser's own object. It is not enumerable, as it may lead to the whole request. */
  declare readonly raw: unknown;

  constructor(init: UploadInit) {
    // A pipe that copies objects, as Nest's does, calls the constructor with nothing.
    const { name, declaredType = 'application/octet-stream', buffer, path, size, raw } = { ...init };
    this.name = name;
    this.declaredType = declaredType;
    this.size = size ?? buffer?.length ?? 0;
    if (buffer) this.buffer = buffer;
    if (path !== undefined) this.path = path;
    Object.defineProperty(this, 'raw', { value: raw });
  }

  /** No JSON and no form can spell a symbol, so this is how a file is known, in every copy of the package. */
  get [Symbol.toStringTag](): 'Upload' {
    return TAG;
  }

  /** Without the content and the server's path, so that neither gets into a reply or a log. */
  toJSON(): { name: string; declaredType: string; size: number } {
    return { name: this.name, declaredType: this.declaredType, size: this.size };
  }
}

export function isUpload(value: unknown): value is Upload {
  return (value as Partial<Upload> | null | undefined)?.[Symbol.toStringTag] === TAG;
}

/** False for a subclass of `Upload`, since binding would not create one. */
export function isUploadClass(type: unknown): boolean {
  const prototype: unknown = typeof type === 'function' && type.prototype;
  return isUpload(prototype) && !isUpload(Object.getPrototypeOf(prototype));
}

/** An upload on disk has a function under this key, from the server, since only that has a file system. */
export const READ_START: unique symbol = Symbol.for('nestjs-constraints.readStart');

/** At most `count` bytes, or `undefined` if the content is out of reach. */
export function firstBytesOf(
  file: Upload & { [READ_START]?: (count: number) => Uint8Array },
  count: number,
): Uint8Array | undefined {
  return file.buffer?.subarray(0, count) ?? file[READ_START]?.(count);
}
