// Which branch of an `eitherOf` a raw value goes to. There is no backtracking.
import { isKeyed } from '../../binding/shapes.js';
import { isTextList, jsonListReader, readTextObject } from '../../binding/text-containers.js';
import { childrenOf, containerOf, isContainer } from '../../declaration/model/kinds.js';
import type { Moment } from '../../declaration/model/rule-body.js';
import type { EitherType, Literal, ValueModel, ValueType } from '../../declaration/model/value-model.js';
import { strictReader } from '../../declaration/model/walk.js';
import { isFromWire, type Mode } from '../../engine/mode/mode.js';
import type { Place } from '../../engine/mode/place.js';
import { separatorIn } from '../list/sent-list.js';
import { scalarParser } from '../scalar/parsers.js';

/** A type that the value has as it stands, or a function that returns whether it passes. */
export type Test = ValueType | ((value: unknown, moment: Moment) => boolean);

/** A test that sends the value to a branch. Lower ranks are tested first, and equal ranks in the order of the source. */
interface Claim {
  readonly rank: number;
  readonly test: Test;
}

const [SPELT_AS_LIST, OWN_KIND, READABLE, STRING, LIST_OF_STRINGS, SENT_AS_STRING] = [0, 1, 2, 3, 4, 5];

const IS_STRING: Test = { kind: 'string' };

/** What can be sent for each literal except null, and the literal. A string comes before a number or boolean that is spelt alike. */
export function spellingsOf({ literals }: EitherType, { source }: Mode): Map<unknown, Literal> {
  const spellings = new Map<unknown, Literal>(literals.flatMap((each) => (each === null ? [] : [[each, each]])));
  for (const literal of source === 'text' ? [...spellings.values()] : [])
    if (!spellings.has(String(literal))) spellings.set(String(literal), literal);
  return spellings;
}

function scalarClaims(branch: ValueModel, mode: Mode): Claim[] {
  const { type } = branch;
  const isOwnKind = { rank: OWN_KIND, test: type };
  const isConverted = mode.source === 'converted';
  if (type.kind === 'string') return [isConverted ? isOwnKind : { ...isOwnKind, rank: STRING }];
  const reader = strictReader(branch, mode.groups)?.reader;
  const parser = scalarParser(type, { ...mode, isForm: false });
  if (!(isFromWire(mode.source) || isConverted) || !(reader ?? parser)) return [isOwnKind];
  const isText = mode.source === 'text';
  const isReadable: Test = (value, moment) =>
    (reader ? reader.read(value, isText, moment) : parser?.(value)) !== undefined;
  const claims = [isOwnKind, { rank: READABLE, test: isReadable }];
  // In JSON this is the branch for a string, and its own message says best what is wrong with one.
  const isForStrings = mode.source === 'json' && !reader?.isLiteral;
  return isForStrings ? [...claims, { rank: SENT_AS_STRING, test: IS_STRING }] : claims;
}

function listClaims({ type }: ValueModel, place: Place): Claim[] {
  const separator = separatorIn(place);
  if (place.mode.source !== 'text') {
    const isArray = { rank: OWN_KIND, test: Array.isArray };
    return separator === undefined ? [isArray] : [isArray, { rank: LIST_OF_STRINGS, test: IS_STRING }];
  }
  const readJsonList = jsonListReader(type);
  const [element, ...others] = childrenOf(type);
  // One value is a list of one, if an element can be made of it.
  const alone = element && others.length === 0 ? claimsOf(element, { ...place, nesting: place.nesting + 1 }) : [];
  return [
    { rank: SPELT_AS_LIST, test: (value) => isTextList(value, readJsonList, separator) },
    ...alone.map(({ rank, test }) => ({ rank: rank >= STRING ? LIST_OF_STRINGS : READABLE, test })),
  ];
}

function claimsOf(branch: ValueModel, place: Place): Claim[] {
  const { mode } = place;
  const { type } = branch;
  if (type.kind === 'any') return [{ rank: STRING, test: () => true }];
  if (type.kind === 'either') {
    const spellings = spellingsOf(type, mode);
    const isLiteral: Claim = { rank: READABLE, test: (value) => spellings.has(value) };
    return [isLiteral, ...type.branches.flatMap((each) => claimsOf(each, place))];
  }
  if (containerOf(type) === 'list') return listClaims(branch, place);
  if (!isContainer(type)) return scalarClaims(branch, mode);
  const isJsonText: Claim = { rank: READABLE, test: (value) => isKeyed(readTextObject(value)) };
  return [{ rank: OWN_KIND, test: type }, ...(mode.source === 'text' ? [isJsonText] : [])];
}

/** The tests in the order in which they are made, each with the index of its branch. The first that passes decides. */
export function claimsIn({ branches }: EitherType, place: Place): { readonly test: Test; readonly index: number }[] {
  return branches
    .flatMap((branch, index) => claimsOf(branch, place).map((claim) => ({ ...claim, index })))
    .sort((first, second) => first.rank - second.rank);
}
