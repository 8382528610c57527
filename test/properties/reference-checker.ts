// The rules on order, gates and user code, written as plainly as they can be, for the descriptions of `random-classes`.
import { BEFORE_CONVERSION, verdictOn } from './random-classes.js';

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

const repeatsIn = (list) => [...list.keys()].filter((index) => list.indexOf(list[index]) < index);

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
  Absent: () => false,
  Judged: verdictOn,
  Returned: (value) => sizeOf(value) >= 2,
  EachRepeat: (value) => repeatsIn(value).length === 0,
};

const isPresence = ({ name }) => name.startsWith('Not') || name === 'Absent';
const isMax = ({ name }) => name === 'AtMostTwo';
const isUsers = ({ name }) => ['Never', 'Judged', 'Returned'].includes(name);
const isPlain = ({ applies }) => applies === undefined;

const namesNull = ({ kind, literals = [] }) => kind === 'any' || literals.includes(null);
const asElement = (node, segment, value) => ({ node, segment, value, ifNull: namesNull(node) ? undefined : 'Type' });

/** A field that a partial class lacks has nothing to check. `isReached` says that a deep `PartialType` is above. */
function fieldsOf({ fields, making }, input, isReached, groups) {
  const isDeep = isReached || making === 'deep';
  const isPartial = isDeep || making === 'partial';
  const open = fields.filter(({ onlyIn }) => !onlyIn || groups.includes(onlyIn));
  return open.map((field) => {
    const isSent = Object.hasOwn(input, field.wireName);
    return {
      node: isPartial && !isSent ? { kind: 'any' } : field,
      key: field.key,
      segment: field.wireName,
      value: isSent ? input[field.wireName] : isPartial ? undefined : field.default,
      isDefault: !isSent,
      isReached: isDeep && !field.conversion,
      ifNull: isSent && field.default !== undefined && !field.isComputed ? 'NotNull' : undefined,
    };
  });
}

/** What is inside a value, each with what refuses it when it is null. A branch has no segment. */
function contentsOf({ node, value, isReached }, groups) {
  if (node.kind === 'dto') return fieldsOf(node, value, isReached, groups);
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

/** Among the violations that follow each other on one path, each code comes once. Each `Judged` has its own params. */
function withoutRepeats(violations) {
  let [current, codes] = [undefined, new Set()];
  return violations.filter(([segments, code]) => {
    if (JSON.stringify(segments) !== current) [current, codes] = [JSON.stringify(segments), new Set()];
    return code === 'Judged' || (!codes.has(code) && codes.add(code));
  });
}

/**
 * The class as the option `only` sees it: the named fields, and the way to them. An object on the way must be there,
 * or must not be, but is not judged as a whole.
 */
export function selectedIn(description, only) {
  const fields = description.fields.flatMap((field) => {
    if (only.includes(field.key)) return [field];
    const inside = only
      .filter((path) => path.startsWith(`${field.key}.`))
      .map((path) => path.slice(field.key.length + 1));
    return inside.length > 0 ? [{ ...selectedIn(field, inside), rules: field.rules.filter(isPresence) }] : [];
  });
  const onClass = description.onClass === 'Never' ? undefined : description.onClass;
  return { ...description, fields, onClass, isOnTheWay: true };
}

export const placesOf = (violations) => violations.map(({ segments, code }) => [segments, code]);

/** Each violation as `[segments, code]`. */
export function expectedViolations(description, input, options) {
  const node = options.only ? selectedIn(description, options.only) : description;
  return violationsOf({ node, value: input, ifNull: 'Type' }, options);
}

/** For a valid input: the violations of each `resultOf` value that can be reached, by its property path. */
export function expectedResults(description, input, options) {
  function resultsIn(subject, path) {
    const { node, value } = subject;
    // A field that holds a result is optional, like any other.
    if (node.kind === 'result' && !(subject.key && isMissing(value))) {
      const row = asElement(node.inner, undefined, value);
      const violations = violationsOf(row, options);
      return [[path, violations], ...(violations.length === 0 ? resultsIn(row, `${path}/value`) : [])];
    }
    if (isMissing(value)) return [];
    const stepTo = ({ key, segment }) => (segment === undefined ? path : `${path}/${key ?? segment}`);
    return contentsOf(subject, options.groups).flatMap((inner) => resultsIn(inner, stepTo(inner)));
  }
  const node = options.only ? selectedIn(description, options.only) : description;
  return Object.fromEntries(resultsIn({ node, value: input }, ''));
}

function violationsOf(root, { groups, unknownProperties }) {
  const activeRules = ({ node: { rules = [] }, isDefault }) =>
    rules.filter(({ name, group }) => (!group || groups.includes(group)) && !(name === 'Absent' && isDefault));

  function isSound(subject) {
    const { node, value, ifNull } = subject;
    const rules = activeRules(subject).filter(isPlain);
    if (node.kind === 'result') return true;
    if (isMissing(value)) return !ifNull && !rules.some(isPresence);
    if (!hasType(node, value) || refusalBeforeConversion(subject)) return false;
    const failed = rules.filter(({ name }) => !HOLDS[name](value));
    // The elements of a list that is too long are never bound.
    return (
      !failed.some(isPresence) && !(node.element && failed.some(isMax)) && contentsOf(subject, groups).every(isSound)
    );
  }

  function checkContents(subject, path) {
    const { node, value } = subject;
    const contents = contentsOf(subject, groups);
    const isWhole = contents.every(isSound);
    const found = contents.flatMap((inner) => check(inner, [...path, inner.segment ?? []].flat(), isWhole));
    if (node.kind !== 'dto') return found;
    const isSelected = (key) => !node.isOnTheWay || node.fields.some(({ wireName }) => wireName === key);
    const unknown = Object.keys(value).filter(
      (key) => isSelected(key) && !contents.some(({ segment }) => segment === key),
    );
    if (unknownProperties === 'reject') found.push(...unknown.map((key) => [[...path, key], 'Unknown']));
    return node.onClass && isWhole ? [...found, [path, 'Never']] : found;
  }

  function check(subject, path, isOwnerSound) {
    const { node, value, ifNull } = subject;
    // A result never fails its parent, and `Judged` passes every object.
    if (node.kind === 'result') return [];
    const active = activeRules(subject);
    const plain = active.filter(isPlain);
    const conditional = active.filter(({ applies }) => applies && isOwnerSound);
    if (isMissing(value)) {
      const code = plain.find(isPresence)?.name ?? ifNull ?? conditional.find(isPresence)?.name;
      return code ? [[path, code]] : [];
    }
    // The type of an `eitherOf` is checked with its branches, which come after its own presence rules.
    if (node.kind === 'either' && plain.some(({ name }) => name === 'Absent')) return [[path, 'Absent']];
    if (!hasType(node, value)) return [[path, 'Type']];
    if (refusalBeforeConversion(subject)) return [[path, refusalBeforeConversion(subject)]];

    const fails = ({ name }) => !HOLDS[name](value);
    const gates = [
      ...plain.filter(isPresence),
      ...plain.filter(isMax),
      ...conditional.filter((rule) => isPresence(rule) || isMax(rule)),
    ];
    if (gates.some(fails)) return [[path, gates.find(fails).name]];

    // Elements are compared only once all of them are bound.
    const canRun = ({ name }) => name !== 'EachRepeat' || contentsOf(subject, groups).every(isSound);
    const failed = [...plain, ...conditional].filter(canRun).filter(fails);
    const isUndecided =
      !isOwnerSound && active.some((rule) => !isPlain(rule) && !isUsers(rule) && rule.name !== 'NotNull');
    // A branch is the same value, so its user rules are held back too.
    const isHeldBack = ([at, name]) =>
      isUndecided && at.length === path.length && node.kind === 'either' && isUsers({ name });
    const inside = checkContents(subject, path).filter((violation) => !isHeldBack(violation));
    // The verdicts of user rules come later, so those inside the value hold nothing back.
    const asks = !isUndecided && failed.every(isUsers) && inside.every(([, name]) => isUsers({ name }));
    const pathsFor = ({ name }) => (name === 'EachRepeat' ? repeatsIn(value).map((index) => [...path, index]) : [path]);
    const own = (node.rules ?? []).map((rule) =>
      failed.includes(rule) && (asks || !isUsers(rule)) ? pathsFor(rule).map((each) => [each, rule.name]) : [],
    );
    return own.toSpliced(node.contentsAt ?? own.length, 0, inside).flat();
  }

  return withoutRepeats(check(root, [], true));
}
