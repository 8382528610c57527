// A violation that a route can really report, for the example of its error response. It runs none of the user's rules.
import { WRONG_TYPE } from '../../binding/binding-rules.js';
import type { Reportable, Rule, ValueModel } from '../../declaration/model/value-model.js';
import type { Violation } from '../../declaration/model/violation.js';
import { boundFields, nestedModel } from '../../declaration/read/read-class.js';
import { ReportedViolation } from '../../engine/report/reported-violation.js';
import { pathOf } from '../../engine/runtime/ranked-path.js';
import { mustBeAbsent } from '../../export/json-schema/input-schema.js';
import { GroupsInForce } from '../../export/kit/groups-in-force.js';
import type { Catalog } from '../../messages/catalog.js';
import { namesIn, renderTemplate } from '../../messages/template.js';
import { expectedOf } from '../../types/kit/expected.js';
import type { BoundParameter } from '../parameters/bound-parameter.js';
import { isHidden } from './user-options.js';

/** A value that a client sends. */
interface ExampleField {
  readonly parameter: BoundParameter;
  readonly segments: readonly (string | number)[];
  readonly label: string | undefined;
  readonly value: ValueModel;
  readonly groups: GroupsInForce;
}

/** Unlike `asSent`, this stops at a `resultOf`, inside which no mistake fails the request. */
function refusable(value: ValueModel): ValueModel {
  return value.from ?? value;
}

/** The fields of a DTO, or of a list's first. Any other value is returned as it is. */
function fieldsOf(example: ExampleField): ExampleField[] {
  const { segments, value } = example;
  const { type } = refusable(value);
  if (type.kind === 'list' && type.element.type.kind === 'dto')
    return fieldsOf({ ...example, segments: [...segments, 0], value: type.element });
  if (type.kind !== 'dto') return [example];
  const model = nestedModel(type);
  const groups = example.groups.nested(type.groups).within(model);
  return boundFields(model)
    .filter((field) => !isHidden(type.target, field) && groups.opens(field) && !mustBeAbsent(field, { groups }))
    .map((field) => ({
      ...example,
      segments: [...segments, field.wireName],
      label: field.label,
      value: field,
      groups,
    }));
}

function exampleFieldsOf(parameter: BoundParameter): ExampleField[] {
  const { name, input, declaration } = parameter;
  const groups = GroupsInForce.including(declaration.groups, false);
  return fieldsOf({ parameter, segments: name === undefined ? [] : [name], label: input.label, value: input, groups });
}

/** Returns no violation if the message depends on the value or on the user's code. */
function violationOf(example: ExampleField, rule: Reportable, variant: unknown, catalog: Catalog): Violation[] {
  const { wording, message, code, params = {}, shown } = rule;
  if (typeof variant !== 'string' || typeof message === 'function' || rule.open) return [];
  if (typeof wording !== 'string' && !(variant in wording)) return [];
  const template = catalog.templateFor(rule, variant, catalog.defaultLocale);
  if (namesIn(template).includes('value')) return [];
  const { segments, parameter, label = String(segments.at(-1) ?? '') } = example;
  const text = renderTemplate(template, {
    params,
    shown,
    label: catalog.labelText(label, catalog.defaultLocale),
    value: undefined,
  });
  const path = pathOf(segments.map((segment) => ({ rank: 0, segment })));
  return [new ReportedViolation(path, segments, code, text, params, undefined, parameter.origin)];
}

/** The variant for a missing value if the rule refuses that, and else the one that states the rule. */
function variantOf({ variant = 'default', usualVariant = 'default', refusesAbsent }: Rule): string {
  if (typeof variant === 'string') return variant;
  return refusesAbsent ? variant(undefined as never) : usualVariant;
}

function brokenRules(example: ExampleField, isWanted: (rule: Rule) => boolean, catalog: Catalog): Violation[] {
  return example.value.rules
    .filter((rule) => example.groups.demands(rule) && isWanted(rule))
    .flatMap((rule) => violationOf(example, rule, variantOf(rule), catalog));
}

function wrongType(example: ExampleField, catalog: Catalog): Violation[] {
  const [value, { parameter }] = [refusable(example.value), example];
  const { type } = value;
  // The first three have no type to demand of a client, and the last two word the violation themselves.
  if (['any', 'instance', 'result', 'either', 'tuple'].includes(type.kind)) return [];
  const expected = expectedOf(type);
  // Any text is a string, or a list of one, and a look-up or a parser has words of its own.
  const takesAnyText = parameter.origin.in !== 'body' && (expected === 'string' || expected === 'list');
  if (takesAnyText || value.rules.some(({ reader }) => reader)) return [];
  return violationOf(example, { ...WRONG_TYPE, params: { expected } }, expected, catalog);
}

/** A missing value is the most usual mistake, so it is preferred to another broken rule, and that to a wrong type. */
export function exampleViolation(parameters: readonly BoundParameter[], catalog: Catalog): Violation | undefined {
  const examples = parameters.flatMap(exampleFieldsOf);
  // Without a value in the path, the route is not found.
  const optional = examples.filter(({ parameter }) => parameter.origin.in !== 'path');
  return [
    ...optional.flatMap((example) => brokenRules(example, (rule) => rule.refusesAbsent === true, catalog)),
    ...examples.flatMap((example) =>
      brokenRules(example, (rule) => Boolean(rule.test ?? rule.limit ?? rule.reader), catalog),
    ),
    ...examples.flatMap((example) => wrongType(example, catalog)),
  ][0];
}
