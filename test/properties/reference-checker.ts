// The rules on order, gates and user code, written as plainly as they can be, for the descriptions of `random-classes`.
import { BEFORE_CONVERSION } from './random-classes.js';

const isObject = (value) => typeof value === 'object' && !Array.isArray(value);
const isMissing = (value) => value === null || value === undefined;
const membersOf = (value) => Object.entries(value).filter(([key]) => key !== '__proto__');
const sizeOf = (value) => (typeof value === 'string' ? Array.from(value).length : membersOf(value).length);

const HAS_TYPE = {
  string: (value) => typeof value === 'string',
  number: (value) => typeof value === 'number',
  boolean: (value) => typeof value === 'boolean',
  any: () => true,
  list: Array.isArray,
  record: isObject,
  dto: isObject,
  tuple: Array.isArray,
};

const branchFor = ({ branches }, value) => branches.find(({ kind }) => HAS_TYPE[kind](value));

function hasType(node, value) {
  if (node.kind === 'either') return node.literals.includes(value) || branchFor(node, value) !== undefined;
  return HAS_TYPE[node.kind](value) && (node.kind !== 'tuple' || value.length === node.places.length);
}

const HOLDS = {
  NotNull: () => true,
  NotBlank: (value) => /\P{White_Space}/u.test(value),
  NotEmpty: (value) => sizeOf(value) > 0,
  AtMostTwo: (value) => sizeOf(value) <= 2,
  AtLeastTwo: (value) => sizeOf(value) >= 2,
  Letters: (value) => /^[a-z]+$/.test(value),
  Positive: (value) => value > 0,
  Integer: Number.isSafeInteger,
  AssertTrue: (value) => value,
  Never: () => false,
};

const isPresence = ({ name }) => name.startsWith('Not');
const isMax = ({ name }) => name === 'AtMostTwo';
const isUsers = ({ name }) => name === 'Never';
const isPlain = ({ applies }) => applies === undefined;

const namesNull = ({ kind, literals = [] }) => kind === 'any' || literals.includes(null);
const asElement = (node, segment, value) => ({ node, segment, value, ifNull: namesNull(node) ? undefined : 'Type' });

/** A field that a partial class lacks has nothing to check. `isReached` says that a deep `PartialType` is above. */
function fieldsOf({ fields, making }, input, isReached) {
  const isDeep = isReached || making === 'deep';
  const isPartial = isDeep || making === 'partial';
  return fields.map((field) => {
    const isSent = Object.hasOwn(input, field.wireName);
    return {
      node: isPartial && !isSent ? { kind: 'any' } : field,
      segment: field.wireName,
      value: isSent ? input[field.wireName] : isPartial ? undefined : field.default,
      isDefault: !isSent,
      isReached: isDeep && !field.conversion,
      ifNull: isSent && field.default !== undefined && !field.isComputed ? 'NotNull' : undefined,
    };
  });
}

/** What is inside a value, each with what refuses it when it is null. A branch has no segment. */
function contentsOf({ node, value, isReached }) {
  if (node.kind === 'dto') return fieldsOf(node, value, isReached);
  if (node.kind === 'tuple') return node.places.map((place, index) => asElement(place, index, value[index]));
  if (node.kind === 'either') return node.literals.includes(value) ? [] : [{ node: branchFor(node, value), value }];
  if (!node.element) return [];
  return membersOf(value).map(([key, member]) =>
    asElement(node.element, node.kind === 'list' ? Number(key) : key, member),
  );
}

/** The rule that keeps a value from being converted, if one does. */
function refusalBeforeConversion({ node, value, isDefault }) {
  const name = node.conversion === 'from' && !isDefault && BEFORE_CONVERSION[node.kind];
  return name && !HOLDS[name](value) ? name : undefined;
}

/** Among the violations that follow each other on one path, each code comes once. */
function withoutRepeats(violations) {
  let [current, codes] = [undefined, new Set()];
  return violations.filter(([segments, code]) => {
    if (JSON.stringify(segments) !== current) [current, codes] = [JSON.stringify(segments), new Set()];
    return !codes.has(code) && codes.add(code);
  });
}

/** Each violation as `[segments, code]`. */
export function expectedViolations(description, input, { groups, unknownProperties }) {
  const activeRules = ({ rules = [] }) => rules.filter(({ group }) => !group || groups.includes(group));

  function isSound(subject) {
    const { node, value, ifNull } = subject;
    const rules = activeRules(node).filter(isPlain);
    if (isMissing(value)) return !ifNull && !rules.some(isPresence);
    if (!hasType(node, value) || refusalBeforeConversion(subject)) return false;
    const failed = rules.filter(({ name }) => !HOLDS[name](value));
    // The elements of a list that is too long are never bound.
    return !failed.some(isPresence) && !(node.element && failed.some(isMax)) && contentsOf(subject).every(isSound);
  }

  function checkContents(subject, path) {
    const { node, value } = subject;
    const contents = contentsOf(subject);
    const isWhole = contents.every(isSound);
    const found = contents.flatMap((inner) => check(inner, [...path, inner.segment ?? []].flat(), isWhole));
    if (node.kind !== 'dto') return found;
    const unknown = Object.keys(value).filter((key) => !contents.some(({ segment }) => segment === key));
    if (unknownProperties === 'reject') found.push(...unknown.map((key) => [[...path, key], 'Unknown']));
    return node.onClass && isWhole ? [...found, [path, 'Never']] : found;
  }

  function check(subject, path, isOwnerSound) {
    const { node, value, ifNull } = subject;
    const active = activeRules(node);
    const plain = active.filter(isPlain);
    const conditional = active.filter(({ applies }) => applies && isOwnerSound);
    if (isMissing(value)) {
      const code = plain.find(isPresence)?.name ?? ifNull ?? conditional.find(isPresence)?.name;
      return code ? [[path, code]] : [];
    }
    if (!hasType(node, value)) return [[path, 'Type']];
    if (refusalBeforeConversion(subject)) return [[path, refusalBeforeConversion(subject)]];

    const fails = ({ name }) => !HOLDS[name](value);
    const gates = [
      ...plain.filter(isPresence),
      ...plain.filter(isMax),
      ...conditional.filter((rule) => isPresence(rule) || isMax(rule)),
    ];
    if (gates.some(fails)) return [[path, gates.find(fails).name]];

    const failed = [...plain, ...conditional].filter(fails);
    const inside = checkContents(subject, path);
    const isUndecided =
      !isOwnerSound && active.some((rule) => !isPlain(rule) && !isUsers(rule) && rule.name !== 'NotNull');
    // The verdicts of user rules come later, so those inside the value hold nothing back.
    const asks = !isUndecided && failed.every(isUsers) && inside.every(([, code]) => code === 'Never');
    const own = (node.rules ?? []).map((rule) =>
      failed.includes(rule) && (asks || !isUsers(rule)) ? [[path, rule.name]] : [],
    );
    return own.toSpliced(node.contentsAt ?? own.length, 0, inside).flat();
  }

  return withoutRepeats(check({ node: description, value: input, ifNull: 'Type' }, [], true));
}
