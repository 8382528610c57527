// The tests by which each branch of an `eitherOf` claims a raw value.
import { isKeyed } from '../../binding/shapes.js';
import { isTextList, jsonListReader, readTextObject } from '../../binding/text-containers.js';
import { childrenOf, containerOf, isContainer } from '../../declaration/model/kinds.js';
import type { Literal, ValueModel } from '../../declaration/model/value-model.js';
import { strictReader } from '../../declaration/model/walk.js';
import { isFromWire, type Scope } from '../../engine/code/scope.js';
import type { InnerEmitters } from '../kit/type-emitter.js';
import { separatorIn } from '../list/emit.js';
import { scalarParser } from '../scalar/emit.js';

/** An expression that sends the value to a branch. Lower ranks are tested first, and equal ranks in the order of the source. */
interface Claim {
  readonly rank: number;
  readonly test: string;
}

const [OWN_KIND, READABLE, STRING, LIST_OF_STRINGS, SENT_AS_STRING] = [0, 1, 2, 3, 4];

export function isLiteralSent(literal: Literal, value: string, { code, mode }: Scope): string {
  const isText = mode.source === 'text' && typeof literal !== 'string';
  const spellings = isText ? [literal, String(literal)] : [literal];
  return spellings.map((each) => `${value} === ${code.ref(each, 'literal')}`).join(' || ');
}

function scalarClaims(branch: ValueModel, value: string, scope: Scope, inner: InnerEmitters): Claim[] {
  const { code, mode } = scope;
  const { type } = branch;
  const isOwnKind = { rank: OWN_KIND, test: `!(${inner.mismatch(type, value, scope)})` };
  const isConverted = mode.source === 'converted';
  if (type.kind === 'string') return [isConverted ? isOwnKind : { ...isOwnKind, rank: STRING }];
  const [parser, plain] = [
    strictReader(branch, scope.mode.groups)?.reader,
    scalarParser(type, { ...mode, isForm: false }),
  ];
  if (!(isFromWire(mode.source) || isConverted) || !(parser ?? plain)) return [isOwnKind];
  const read = parser
    ? `${code.ref(parser, 'reader')}.read(${value}, ${mode.source === 'text'}, state)`
    : `${code.ref(plain)}(${value})`;
  const claims = [isOwnKind, { rank: READABLE, test: `${read} !== undefined` }];
  // In JSON this is the branch for a string, and its own message says best what is wrong with one.
  const isForStrings = mode.source === 'json' && !parser?.isLiteral;
  return isForStrings ? [...claims, { rank: SENT_AS_STRING, test: `typeof ${value} === "string"` }] : claims;
}

function listClaims({ type }: ValueModel, value: string, scope: Scope, inner: InnerEmitters): Claim[] {
  const { code, mode } = scope;
  const separator = separatorIn(scope);
  const isArray = { rank: OWN_KIND, test: `Array.isArray(${value})` };
  if (!isFromWire(mode.source) || (mode.source === 'json' && separator === undefined)) return [isArray];
  if (mode.source === 'json') return [isArray, { rank: LIST_OF_STRINGS, test: `typeof ${value} === "string"` }];
  const isSentAsList = `${code.ref(isTextList)}(${value}, ${code.ref(jsonListReader(type), 'readJsonList')}, ${code.ref(separator, 'separator')})`;
  const [element, ...others] = childrenOf(type);
  // One value is a list of one, if an element can be made of it.
  const alone =
    element && others.length === 0 ? claimsOf(element, value, { ...scope, nesting: scope.nesting + 1 }, inner) : [];
  return [
    { rank: OWN_KIND - 1, test: isSentAsList },
    ...alone.map(({ rank, test }) => ({ rank: rank >= STRING ? LIST_OF_STRINGS : READABLE, test })),
  ];
}

export function claimsOf(branch: ValueModel, value: string, scope: Scope, inner: InnerEmitters): Claim[] {
  const { code, mode } = scope;
  const { type } = branch;
  if (type.kind === 'any') return [{ rank: STRING, test: 'true' }];
  if (type.kind === 'either') {
    const literals = type.literals.flatMap((each) => (each === null ? [] : isLiteralSent(each, value, scope)));
    return [
      ...literals.map((test) => ({ rank: READABLE, test })),
      ...type.branches.flatMap((each) => claimsOf(each, value, scope, inner)),
    ];
  }
  if (containerOf(type) === 'list') return listClaims(branch, value, scope, inner);
  if (!isContainer(type)) return scalarClaims(branch, value, scope, inner);
  const isText = `${code.ref(isKeyed)}(${code.ref(readTextObject)}(${value}))`;
  return [
    { rank: OWN_KIND, test: `!(${inner.mismatch(type, value, scope)})` },
    ...(mode.source === 'text' ? [{ rank: READABLE, test: isText }] : []),
  ];
}
