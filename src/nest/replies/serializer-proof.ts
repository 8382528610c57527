// Proves by observation that `ClassSerializerInterceptor` reads the options and the decorators that we read.
import { type CallHandler, ClassSerializerInterceptor, type ExecutionContext, SerializeOptions } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { lastValueFrom, of } from 'rxjs';
import { unsupportedTransformerError } from '../../libraries/class-transformer-loader.js';
import { type EntryOptions, findStorages, TABLES } from '../../libraries/class-transformer-storage.js';
import { serializerOptionsOf } from './serializer-options.js';

/**
 * A serializer whose constructor has not run. Nest keeps one class-transformer for all of them, which a constructor
 * would replace.
 */
export function serializerStandIn(prototype: object, defaultOptions: object): ClassSerializerInterceptor {
  return Object.assign(Object.create(prototype), { reflector: new Reflector(), defaultOptions });
}

const EXPOSED: Readonly<Record<string, EntryOptions>> = {
  inGroup: { groups: ['on'] },
  outOfGroup: { groups: ['off'] },
  inVersion: { since: 2 },
  outOfVersion: { until: 2 },
};

async function isAsExpected(): Promise<boolean> {
  class Probe {}
  const entries = Object.entries(EXPOSED).map(
    ([propertyName, options]) => [propertyName, { target: Probe, propertyName, options }] as const,
  );
  for (const storage of findStorages()) storage[TABLES.Expose].set(Probe, new Map(entries));
  SerializeOptions({ version: 2 })(Probe);
  const handler = (): void => undefined;
  const serializer = serializerStandIn(ClassSerializerInterceptor.prototype, { groups: ['on'], version: 1 });
  const context = { getHandler: () => handler, getClass: () => Probe, getType: () => 'http' };
  const result = Object.assign(new Probe(), Object.fromEntries(entries.map(([key]) => [key, 1])));
  const next: CallHandler = { handle: () => of(result) };
  const sent: unknown = await lastValueFrom(await serializer.intercept(context as unknown as ExecutionContext, next));
  const read = serializerOptionsOf([serializer], handler, Probe);
  return JSON.stringify([sent, read?.groups, read?.version]) === '[{"inGroup":1,"inVersion":1},["on"],2]';
}

/** Call this once the app has made a serializer, since only then does Nest load class-transformer. */
export async function proveSerializer(): Promise<void> {
  if (await isAsExpected().catch(() => false)) return;
  throw unsupportedTransformerError('ClassSerializerInterceptor goes by other decorators or options than we can read');
}
