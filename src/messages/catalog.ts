import type { Cause } from '../declaration/model/rule-body.js';
import type { Reportable } from '../declaration/model/value-model.js';
import { demand, Problems } from '../declaration/problems.js';
import { isShipped, type MessageBundle } from './bundle.js';
import { nearestLocale, widenings } from './locale-tags.js';
import { expand, namesIn, parseTemplate, renderTemplate, type Template } from './template.js';

const ENGLISH = 'en';

interface Entry {
  readonly template: Template;
  /** The template translates a built-in's English, and so fits no other rule that has the same name or code. */
  readonly isShipped: boolean;
}

function readBundle(locale: string, bundle: MessageBundle): Map<string, Entry> {
  demand(typeof bundle === 'object' && bundle !== null, `messages.${locale} must be an object of templates.`);
  const problems = new Problems();
  const entries = new Map<string, Entry>();
  for (const [key, source] of Object.entries(bundle)) {
    const place = `messages.${locale}['${key}']`;
    demand(typeof source === 'string', `${place} must be a string. Write a nested key as 'a.b'.`);
    problems.attempt(place, () =>
      entries.set(key, { template: parseTemplate(source, locale), isShipped: isShipped(bundle, key) }),
    );
  }
  problems.throwIfAny();
  return entries;
}

/** `field.checkIn` for the label `{field.checkIn}`. */
export function keyInLabel(label: string): string | undefined {
  return /^\{([^{}]+)\}$/.exec(label)?.[1];
}

function hasParameter({ params = {}, shown = {} }: Reportable, name: string): boolean {
  return name === 'label' || name === 'value' || Object.hasOwn(params, name) || Object.hasOwn(shown, name);
}

/** The variants that a rule may report. One whose English names a parameter that the rule lacks belongs to other options. */
function variantsOf(rule: Reportable): string[] {
  const { wording, variant } = rule;
  if (typeof wording === 'string') return ['default'];
  if (typeof variant === 'string') return [variant];
  return Object.entries(wording)
    .filter(([, english]) => namesIn(parseTemplate(english, ENGLISH)).every((name) => hasParameter(rule, name)))
    .map(([name]) => name);
}

/** The message bundles of one app, and the way from a rule to its template. */
export class Catalog {
  /** As the user spelt them, the default first. */
  readonly locales: readonly string[];
  readonly defaultLocale: string;
  readonly #bundles: ReadonlyMap<string, ReadonlyMap<string, Entry>>;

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
    return (typeof wanted === 'string' ? nearestLocale(wanted, this.locales) : undefined) ?? this.defaultLocale;
  }

  #fallbacks(locale: string): string[] {
    return [...widenings(locale), ...widenings(this.defaultLocale), ENGLISH];
  }

  /** The template behind a key, from the nearest bundle that has it. */
  find(key: string, locale: string): Template | undefined {
    for (const tag of this.#fallbacks(locale)) {
      const template = this.#bundles.get(tag)?.get(key)?.template;
      if (template) return template;
    }
    return undefined;
  }

  /** A label as people read it. One that is a key of the default bundle becomes that key's text. */
  labelText(label: string, locale: string): string {
    const key = keyInLabel(label);
    const template = key && this.find(key, this.defaultLocale) && this.find(key, locale);
    return template ? renderTemplate(template, { params: {}, shown: undefined, label, value: undefined }) : label;
  }

  #ownTemplate(rule: Reportable, variant: string, locale: string, cause: Cause | undefined): Template {
    const { name, code, isUserDefined } = rule;
    const causeVariant = cause?.variant ?? 'default';
    for (const tag of this.#fallbacks(locale)) {
      const bundle = this.#bundles.get(tag);
      const lookUp = (key: string, its: string, takesShipped: boolean): Template | undefined =>
        [bundle?.get(`${key}.${its}`), bundle?.get(key)].find((entry) => entry && (takesShipped || !entry.isShipped))
          ?.template;
      const template =
        (code === name ? undefined : lookUp(code, variant, false)) ??
        (cause && lookUp(cause.name, causeVariant, true)) ??
        lookUp(name, variant, !isUserDefined);
      if (template) return template;
      if (tag === ENGLISH) break;
    }
    const { wording } = cause ?? rule;
    return parseTemplate(
      typeof wording === 'string' ? wording : (wording[cause ? causeVariant : variant] as string),
      isUserDefined ? this.defaultLocale : ENGLISH,
    );
  }

  /** A rule's template, with each bundle key in it replaced. A text in the app's code is in its default locale. */
  templateFor(rule: Reportable, variant: string, locale: string, cause?: Cause): Template {
    const template =
      typeof rule.message === 'string'
        ? parseTemplate(rule.message, this.defaultLocale)
        : this.#ownTemplate(rule, variant, locale, cause);
    return expand(template, (name) => (hasParameter(rule, name) ? undefined : this.find(name, locale)));
  }

  /** Whether `verify` has anything to check. A built-in's English is right, so only a text of the app's can be wrong. */
  mayBeWrong(rule: Reportable): boolean {
    return this.#bundles.size > 0 || typeof rule.message === 'string' || rule.open === true;
  }

  /** Throws a `DeclarationError` if a message of this rule, in any locale, names what is not there. */
  verify(rule: Reportable): void {
    if (!this.mayBeWrong(rule)) return;
    const variants = variantsOf(rule);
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
