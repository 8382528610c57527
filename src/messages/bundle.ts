/**
 * Templates by a violation's code, or by a key of your own. A code with several wordings has a key for each,
 * such as `Size.max`; where the bundle lacks that one, the plain code stands for it.
 */
export type MessageBundle = Readonly<Record<string, string>>;

const SHIPPED = Symbol.for('nestjs-constraints.shipped');

/** A translation of the built-in messages. It remembers its texts under a symbol, which `{ ...de }` copies too. */
export function shippedBundle(texts: MessageBundle): MessageBundle {
  return { ...texts, [SHIPPED]: texts };
}

/** Whether the text behind this key is ours, and not the app's. */
export function isShipped(bundle: MessageBundle, key: string): boolean {
  return (bundle as { [SHIPPED]?: MessageBundle })[SHIPPED]?.[key] === bundle[key];
}
