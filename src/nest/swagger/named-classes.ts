import { isKeyed } from '../../binding/shapes.js';
import type { Class } from '../../declaration/class.js';
import { pluginMetadata, KEYS, resolveLazyType, type SwaggerOptions, userMetadata } from './swagger-internals.js';

/** The options that hold the user's data, in which a class means nothing. */
const DATA = new Set(['example', 'examples', 'default', 'enum', 'schema', 'content', 'link', 'standardSchema']);

function classMetadataIn(target: Class): unknown[] {
  const prototype = target.prototype as object;
  const keys = (userMetadata<string[]>(KEYS.properties, prototype) ?? []).map((key) => key.slice(1));
  return [
    keys.map((key) => userMetadata(KEYS.property, prototype, key)),
    Object.values(pluginMetadata(target)),
    userMetadata(KEYS.extraModels, target),
  ];
}

/** Each object in this metadata of the user's, at any depth, and in that of the classes that it names. */
export function optionsIn(metadata: unknown): SwaggerOptions[] {
  const pending = new Set<unknown>([metadata, classesNamedIn(metadata).map(classMetadataIn)]);
  for (const value of pending) {
    if (isKeyed(value) || Array.isArray(value)) for (const inner of Object.values(value)) pending.add(inner);
  }
  return [...pending].filter(isKeyed);
}

/** The classes that Swagger will reach from this metadata of the user's, such as a response's type and all in it. */
export function classesNamedIn(metadata: unknown): Class[] {
  const found = new Set<Class>();
  const seen = new Set<unknown>();
  const visit = (given: unknown): void => {
    const value = resolveLazyType(given);
    if (seen.has(value)) return;
    seen.add(value);
    if (Array.isArray(value)) value.forEach(visit);
    else if (isKeyed(value)) for (const [key, inner] of Object.entries(value)) visit(DATA.has(key) ? undefined : inner);
    else if (typeof value === 'function' && value.prototype) {
      found.add(value as Class);
      visit(classMetadataIn(value as Class));
    }
  };
  visit(metadata);
  return [...found];
}
