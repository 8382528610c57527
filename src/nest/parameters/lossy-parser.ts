// Express parses forms, and on Nest 10 queries, with qs. That makes a list of `quantity[42]=3` and forgets the 42, and
// drops `.name` from `items[0].name`. Where an object is declared and was lost so, the keys are read again as they were sent.
import { gatherFields } from '../../binding/flat-keys.js';
import { classNamesReader } from '../../binding/main-names.js';
import { isKeyed, type Keyed } from '../../binding/shapes.js';
import { readTextObject } from '../../binding/text-containers.js';
import type { Class } from '../../declaration/class.js';
import { childrenOf, containerOf, isCollection, isContainer } from '../../declaration/model/kinds.js';
import type { ValueModel } from '../../declaration/model/value-model.js';
import { asSent, branchesOf, classesIn, mayBeContainer } from '../../declaration/model/walk.js';
import { boundFields, modelOf } from '../../declaration/read/read-class.js';
import type { BoundParameter } from './bound-parameter.js';
import { noteSentIndexes } from './sent-indexes.js';
import { hasRules } from './treatment.js';

/** An index in brackets, or a dot after them. */
const LOSSY_KEY = /(?:\[|%5B)\d+(?:\]|%5D)|(?:\]|%5D)\./i;

function lacksObjectInFields(value: Keyed, target: Class): boolean {
  const model = modelOf(target);
  const fields = boundFields(model).filter((field) => mayBeContainer(asSent(field)));
  const named = classNamesReader(model, true)(value);
  return fields.some((field) => Object.hasOwn(named, field.wireName) && lacksObject(named[field.wireName], field));
}

function branchLacksObject(value: unknown, branch: ValueModel): boolean {
  const { type } = branch;
  const inside = (): boolean =>
    (typeof value === 'object' ? Object.values(value as object) : [value]).some((each) =>
      childrenOf(type).some((child) => lacksObject(each, child)),
    );
  if (containerOf(type) === 'list') return inside();
  if (!isKeyed(value)) return !isKeyed(readTextObject(value));
  return isCollection(type) ? inside() : classesIn(branch).some((target) => lacksObjectInFields(value, target));
}

/** Whether a list or text was parsed where the type has an object. It goes no deeper than the parser did. */
function lacksObject(value: unknown, model: ValueModel): boolean {
  if (value === null || value === undefined || value === '') return false;
  const branches = branchesOf(asSent(model)).filter(({ type }) => isContainer(type));
  return branches.length > 0 && branches.every((branch) => branchLacksObject(value, branch));
}

function leavesOf(value: unknown): unknown[] {
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(leavesOf) : [value];
}

function haveSameLeaves(first: unknown, second: unknown): boolean {
  const fingerprint = (value: unknown): string =>
    JSON.stringify(
      leavesOf(value)
        .map((leaf) => JSON.stringify(leaf))
        .sort(),
    );
  return fingerprint(first) === fingerprint(second);
}

/** The keys that were sent, flat, by the part before their first bracket. */
function keysByHead(sent: URLSearchParams): Map<string, Map<string, string[]>> {
  const heads = new Map<string, Map<string, string[]>>();
  for (const [key, value] of sent) {
    const head = key.split('[', 1)[0] as string;
    const keys = heads.get(head) ?? new Map<string, string[]>();
    const values = keys.get(key) ?? [];
    values.push(value);
    heads.set(head, keys.set(key, values));
  }
  return heads;
}

/**
 * `parsed`, the query or the form, with flat keys if the parser has lost an object of the parameter. A part whose values
 * are not the very ones in `text` stays as it is, since a middleware has been at work on it.
 */
export function withKeysAsSent(parsed: Keyed, text: string | undefined, parameter: BoundParameter): Keyed {
  const { name, input, declaration } = parameter;
  if (text === undefined || !LOSSY_KEY.test(text)) return parsed;
  const sentKeys = new URLSearchParams(text);
  noteSentIndexes(parsed, sentKeys.keys());
  const value = name === undefined ? parsed : gatherFields(parsed, new Map([[name, true]]))[name];
  const isObjectLost = lacksObject(value, input);
  const heads = keysByHead(sentKeys);
  // The parser drops what follows `].` even where the rest fits the type, as a blank input or a record's text does.
  const isLossy = (head: string): boolean =>
    isObjectLost || (hasRules(declaration) && [...(heads.get(head)?.keys() ?? [])].some((key) => key.includes('].')));
  if (!Object.keys(parsed).some(isLossy)) return parsed;
  const entries = Object.entries(parsed).flatMap(([head, each]): [string, unknown][] => {
    if (!isLossy(head)) return [[head, each]];
    const sent = [...(heads.get(head) ?? [])];
    const isUntouched = haveSameLeaves(
      each,
      sent.map(([, values]) => values),
    );
    return isUntouched ? sent.map(([key, values]) => [key, values.length === 1 ? values[0] : values]) : [[head, each]];
  });
  return Object.fromEntries(entries);
}
