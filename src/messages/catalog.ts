import type { Reportable } from '../declaration/model/value-model.js';
import { demand } from '../declaration/problems.js';
import { namesIn, parseTemplate, type Template } from './template.js';

/**
 * Templates by a violation's code, or by a key of your own. A code with several wordings has a key for each,
 * such as `Size.max`; where the bundle lacks that one, the plain code stands for it.
 */
export type MessageBundle = Readonly<Record<string, string>>;

const ENGLISH = 'en';

/** `de-at`, then `de`. */
function widenings(tag: string): string[] {
  const parts = tag.toLowerCase().split(/[-_]/, 8);
  return parts.map((_part, index) => parts.slice(0, parts.length - index).join('-'));
}

function readBundle(locale: string, bundle: MessageBundle): Map<string, Template> {
  demand(typeof bundle === 'object' && bundle !== null, `messages.${locale} must be an object of templates.`);
  return new Map(
    Object.entries(bundle).map(([key, source]) => {
      demand(typeof source === 'string', `messages.${locale}['${key}'] must be a string. Write a nested key as 'a.b'.`);
      return [key, parseTemplate(source)];
    }),
  );
}

function hasParameter({ params = {}, shown = {} }: Reportable, name: string): boolean {
  return name === 'label' || name === 'value' || Object.hasOwn(params, name) || Object.hasOwn(shown, name);
}

/** The message bundles of one app, and the way from a rule to its template. */
export class Catalog {
  /** As the user spelt them, the default first. */
  readonly locales: readonly string[];
  readonly defaultLocale: string;
  readonly #bundles: ReadonlyMap<string, ReadonlyMap<string, Template>>;

  constructor(messages: Readonly<Record<string, MessageBundle>>, defaultLocale: string) {
    this.#bundles = new Map(
      Object.entries(messages).map(([locale, bundle]) => [widenings(locale)[0] as string, readBundle(locale, bundle)]),
    );
    demand(
      widenings(defaultLocale).some((tag) => tag === ENGLISH || this.#bundles.has(tag)),
      `defaultLocale is '${defaultLocale}', which has no bundle. Add one to messages.`,
    );
    this.defaultLocale = defaultLocale;
    this.locales = [...new Set([defaultLocale, ...Object.keys(messages), ENGLISH])];
  }

  /** The locale on offer that is nearest to this one, else the default. */
  match(wanted: unknown): string {
    if (typeof wanted !== 'string') return this.defaultLocale;
    for (const tag of widenings(wanted)) {
      const found = this.locales.find((locale) => widenings(locale)[0] === tag);
      if (found) return found;
    }
    return this.defaultLocale;
  }

  #fallbacks(locale: string): string[] {
    return [...widenings(locale), ...widenings(this.defaultLocale), ENGLISH];
  }

  /** The template behind a key, from the nearest bundle that has it. */
  find(key: string, locale: string): Template | undefined {
    for (const tag of this.#fallbacks(locale)) {
      const template = this.#bundles.get(tag)?.get(key);
      if (template) return template;
    }
    return undefined;
  }

  #ownTemplate({ name, code, wording }: Reportable, variant: string, locale: string): Template {
    const keys = [`${code}.${variant}`, code, `${name}.${variant}`, name];
    for (const tag of this.#fallbacks(locale)) {
      const bundle = this.#bundles.get(tag);
      const template = keys.map((key) => bundle?.get(key)).find(Boolean);
      if (template) return template;
      if (tag === ENGLISH) break;
    }
    return parseTemplate(typeof wording === 'string' ? wording : (wording[variant] as string));
  }

  /** A rule's template, with each bundle key in it replaced. */
  templateFor(rule: Reportable, variant: string, locale: string): Template {
    const template =
      typeof rule.message === 'string' ? parseTemplate(rule.message) : this.#ownTemplate(rule, variant, locale);
    return template.flatMap((part) =>
      typeof part === 'string' || hasParameter(rule, part.name) ? [part] : (this.find(part.name, locale) ?? [part]),
    );
  }

  /** Throws a `DeclarationError` if a message of this rule, in any locale, names what is not there. */
  verify(rule: Reportable): void {
    if (this.#bundles.size === 0 && typeof rule.message !== 'string' && !rule.open) return;
    const { wording, variant } = rule;
    const variants =
      typeof wording === 'string' ? ['default'] : typeof variant === 'string' ? [variant] : Object.keys(wording);
    for (const locale of this.locales) {
      for (const name of variants.flatMap((each) => namesIn(this.templateFor(rule, each, locale)))) {
        if (hasParameter(rule, name)) continue;
        const isKey = name.includes('.') || rule.message === `{${name}}`;
        demand(!isKey, `has the message key '${name}', which is not in messages.${this.defaultLocale}. Add it there.`);
        const known = [...new Set([...Object.keys({ ...rule.params, ...rule.shown }), 'label', 'value'])];
        demand(
          rule.open,
          `has no parameter {${name}} for its message in '${locale}'. Use ${known.join(', ')}, or write {{ for a brace.`,
        );
      }
    }
  }
}
