// What excuses a difference: a line of the command's report on that field, or a row of the table in the docs.
// A difference has a `kind`: the new class `refused` what the old took, `accepted` what it refused, or bound another `value`.

const isNullish = (value) => value === null || value === undefined;
const strings = (value) => [value].flat().filter((each) => typeof each === 'string');
const hasRule = ({ rules }, ...names) => rules.some(({ name }) => names.includes(name));

/** Whether text became the value that it spells, or one value a list of one. */
function isConvertedTo(before, after) {
  if (Array.isArray(after) && !Array.isArray(before)) return after.length === 1 && !isNullish(before);
  if (Array.isArray(after)) return after.some((each, index) => isConvertedTo(before[index], each));
  return typeof before === 'string' && typeof after !== 'string' && !isNullish(after);
}

/** By the code of a finding: whether it speaks of this difference. `isInside` is for one below the field. */
export const PRINTED = {
  null: ({ sent, isInside }) => sent === null && !isInside,
  default: ({ sent, isInside }) => sent === undefined && !isInside,
  'lone-value': ({ sent, isInside }) => !isNullish(sent) && !Array.isArray(sent) && !isInside,
  'now-typed': ({ kind, code, isInside }) => kind === 'refused' && (isInside || ['Type', 'Unknown'].includes(code)),
  transform: ({ isInside }) => !isInside,
  stripped: ({ kind, after }) => kind === 'accepted' && after === undefined,
  nested: () => true,
  inherited: () => true,
};

/** By the first cell of its row. */
export const LISTED = {
  'Text is converted': ({ kind, isFromText, coerces, isConverted, before, after }) =>
    (isFromText || coerces) &&
    kind !== 'refused' &&
    (isConvertedTo(before, after) || ((coerces || isConverted) && before === true && after === false)),
  'Only without loss': ({ kind, code, sent, coerces, isConverted, isFromText, isList }) =>
    (coerces && isList && /^"?\{/.test(JSON.stringify(sent))) ||
    (kind === 'refused' && code === 'Type' && (coerces || (isFromText && isConverted))) ||
    (kind === 'refused' && code === 'ValueOfEnum' && coerces && typeof sent !== 'string'),
  'Empty text': ({ sent, isFromText, coerces, isString }) =>
    (isFromText || coerces) && !isString && strings(sent).some((each) => each.trim() === ''),
  'A list is not one value': ({ kind, sent, code, isConverted, isList, isElement }) =>
    Array.isArray(sent) && (isElement || !isList) && (kind === 'refused' ? code === 'Type' : isConverted),
  'Null in a list': ({ kind, sent, isElement }) => kind === 'refused' && isElement && sent === null,
  'Numeric enums': (difference) =>
    difference.kind === 'refused' &&
    difference.rules.some(
      ({ name, constraints }) =>
        name === 'isEnum' && strings(difference.sent).some((each) => typeof constraints[0][each] === 'number'),
    ),
  'Large integers': ({ kind, sent }) =>
    kind === 'refused' && [sent].flat().some((each) => Math.abs(Number(each)) > Number.MAX_SAFE_INTEGER),
  Length: (difference) =>
    hasRule(difference, 'isLength', 'minLength', 'maxLength') &&
    strings(difference.sent).some((each) => each.includes('\uFE0F')),
  'Email addresses': (difference) =>
    hasRule(difference, 'isEmail') && strings(difference.sent).some((each) => /^"|\.\w$/.test(each)),
  URLs: (difference) =>
    hasRule(difference, 'isUrl') && strings(difference.sent).some((each) => /[_<>]|\.\w$/.test(each)),
  'Mongo ids': (difference) =>
    hasRule(difference, 'isMongoId') && strings(difference.sent).some((each) => each.startsWith('0x')),
  'A transform that throws': ({ hasThrown }) => hasThrown === true,
};
