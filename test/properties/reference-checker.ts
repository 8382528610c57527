// The rules on order, gates and user code, written as plainly as they can be, for the descriptions of `random-classes`.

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
};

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

/** What is inside a value, each with what refuses it when it is null. */
function contentsOf(node, value) {
  if (node.kind === 'dto') {
    return node.fields.map((field) => ({
      node: field,
      segment: field.wireName,
      value: Object.hasOwn(value, field.wireName) ? value[field.wireName] : field.default,
      ifNull: field.default === undefined ? undefined : 'NotNull',
    }));
  }
  if (!node.element) return [];
  const ifNull = node.element.kind === 'any' ? undefined : 'Type';
  return membersOf(value).map(([key, member]) => ({
    node: node.element,
    segment: node.kind === 'list' ? Number(key) : key,
    value: member,
    ifNull,
  }));
}

/** Each violation as `[segments, code]`. */
export function expectedViolations(description, input, { groups, unknownProperties }) {
  const activeRules = ({ rules = [] }) => rules.filter(({ group }) => !group || groups.includes(group));

  function isSound({ node, value, ifNull }) {
    const rules = activeRules(node).filter(isPlain);
    if (isMissing(value)) return !ifNull && !rules.some(isPresence);
    if (!HAS_TYPE[node.kind](value)) return false;
    const failed = rules.filter(({ name }) => !HOLDS[name](value));
    // The elements of a list that is too long are never bound.
    return !failed.some(isPresence) && !(node.element && failed.some(isMax)) && contentsOf(node, value).every(isSound);
  }

  function checkContents(node, value, path) {
    const contents = contentsOf(node, value);
    const isWhole = contents.every(isSound);
    const found = contents.flatMap((inner) => check(inner, [...path, inner.segment], isWhole));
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
    if (!HAS_TYPE[node.kind](value)) return [[path, 'Type']];

    const fails = ({ name }) => !HOLDS[name](value);
    const gates = [
      ...plain.filter(isPresence),
      ...plain.filter(isMax),
      ...conditional.filter((rule) => isPresence(rule) || isMax(rule)),
    ];
    if (gates.some(fails)) return [[path, gates.find(fails).name]];

    const failed = [...plain, ...conditional].filter(fails);
    const inside = checkContents(node, value, path);
    const isUndecided =
      !isOwnerSound && active.some((rule) => !isPlain(rule) && !isUsers(rule) && rule.name !== 'NotNull');
    // The verdicts of user rules come later, so those inside the value hold nothing back.
    const asks = !isUndecided && failed.every(isUsers) && inside.every(([, code]) => code === 'Never');
    const own = (node.rules ?? []).map((rule) =>
      failed.includes(rule) && (asks || !isUsers(rule)) ? [[path, rule.name]] : [],
    );
    return own.toSpliced(node.contentsAt ?? own.length, 0, inside).flat();
  }

  return check({ node: description, value: input, ifNull: 'Type' }, [], true);
}
