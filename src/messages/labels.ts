import type { ObjectRule } from '../declaration/model/class-model.js';
import type { Params } from '../declaration/model/rule-body.js';
import type { Reportable } from '../declaration/model/value-model.js';
import type { Catalog } from './catalog.js';

/** Translates the field labels in the `params` of a rule across fields, whether alone, in a list or joined. */
export function withLabelTexts(rule: Reportable, params: Params, catalog: Catalog, locale: string): Params {
  const keyed = (rule as Partial<ObjectRule>).fields?.map(({ label }) => label).filter((label) => label[0] === '{');
  if (!keyed?.length) return params;
  const translate = (param: unknown): unknown => {
    if (Array.isArray(param)) return param.map(translate);
    if (typeof param !== 'string') return param;
    return param.replace(/\{[^{}]+\}/g, (label) => (keyed.includes(label) ? catalog.labelText(label, locale) : label));
  };
  return Object.fromEntries(Object.entries(params).map(([name, param]) => [name, translate(param)]));
}
