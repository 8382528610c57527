// Picks the one branch of an `eitherOf` that the value goes to. No branch is tried and then given up.
import { isKeyed } from '../../../binding/shapes.js';
import { isTextList, readTextObject } from '../../../binding/text-containers.js';
import { kindOf } from '../../../declaration/model/kinds.js';
import type { EitherType, Literal, ValueModel } from '../../../declaration/model/value-model.js';
import { childrenOf, isContainer, strictReader } from '../../../declaration/model/walk.js';
import { lines } from '../code.js';
import { emitFailure, emitMistypedExit, isFromWire, type Scope } from '../scope.js';
import { mismatch, plainReader, separatorIn, takesJsonText, wrongType } from './emit-type.js';

/** An expression that sends the value to a branch. Those of a lower rank are asked first, and equal ones as written. */
interface Claim {
  readonly rank: number;
  readonly test: string;
}

const [OWN_KIND, READABLE, STRING, LIST_OF_STRINGS, SENT_AS_STRING] = [0, 1, 2, 3, 4];

function isLiteralSent(literal: Literal, value: string, { code, mode }: Scope): string {
  const isSpelt = mode.source === 'text' && typeof literal !== 'string';
  const spellings = isSpelt ? [literal, String(literal)] : [literal];
  return spellings.map((each) => `${value} === ${code.ref(each, 'literal')}`).join(' || ');
}

function scalarClaims(branch: ValueModel, value: string, scope: Scope): Claim[] {
  const { code, mode } = scope;
  const { type } = branch;
  const isOwnKind = { rank: OWN_KIND, test: `!(${mismatch(type, value, scope)})` };
  if (type.kind === 'string') return [{ ...isOwnKind, rank: STRING }];
  const [parser, plain] = [
    strictReader(branch, scope.mode.groups)?.reader,
    plainReader(type, { ...mode, isForm: false }),
  ];
  if (!isFromWire(mode.source) || !(parser ?? plain)) return [isOwnKind];
  const read = parser
    ? `${code.ref(parser, 'reader')}.read(${value}, ${mode.source === 'text'}, state)`
    : `${code.ref(plain)}(${value})`;
  const claims = [isOwnKind, { rank: READABLE, test: `${read} !== undefined` }];
  // In JSON this is the branch for a string, and its own message says best what is wrong with one.
  const isForStrings = mode.source === 'json' && !parser?.isLiteral;
  return isForStrings ? [...claims, { rank: SENT_AS_STRING, test: `typeof ${value} === "string"` }] : claims;
}

function listClaims({ type }: ValueModel, value: string, scope: Scope): Claim[] {
  const { code, mode } = scope;
  const separator = separatorIn(scope);
  const isArray = { rank: OWN_KIND, test: `Array.isArray(${value})` };
  if (!isFromWire(mode.source) || (mode.source === 'json' && separator === undefined)) return [isArray];
  if (mode.source === 'json') return [isArray, { rank: LIST_OF_STRINGS, test: `typeof ${value} === "string"` }];
  const spelt = `${code.ref(isTextList)}(${value}, ${takesJsonText(type)}, ${code.ref(separator, 'separator')})`;
  const [element, ...others] = childrenOf(type);
  // One value is a list of one, if an element can be made of it.
  const alone =
    element && others.length === 0 ? claimsOf(element, value, { ...scope, nesting: scope.nesting + 1 }) : [];
  return [
    { rank: OWN_KIND - 1, test: spelt },
    ...alone.map(({ rank, test }) => ({ rank: rank >= STRING ? LIST_OF_STRINGS : READABLE, test })),
  ];
}

function claimsOf(branch: ValueModel, value: string, scope: Scope): Claim[] {
  const { code, mode } = scope;
  const { type } = branch;
  if (type.kind === 'any') return [{ rank: STRING, test: 'true' }];
  if (type.kind === 'either') {
    const literals = type.literals.flatMap((each) => (each === null ? [] : isLiteralSent(each, value, scope)));
    return [
      ...literals.map((test) => ({ rank: READABLE, test })),
      ...type.branches.flatMap((each) => claimsOf(each, value, scope)),
    ];
  }
  if (kindOf(type) === 'list') return listClaims(branch, value, scope);
  if (!isContainer(type)) return scalarClaims(branch, value, scope);
  const isText = `${code.ref(isKeyed)}(${code.ref(readTextObject)}(${value}))`;
  return [
    { rank: OWN_KIND, test: `!(${mismatch(type, value, scope)})` },
    ...(mode.source === 'text' ? [{ rank: READABLE, test: isText }] : []),
  ];
}

/** For a value that is not null. `emitBranch` checks it as one branch. */
export function emitEither(
  type: EitherType,
  value: string,
  scope: Scope,
  exit: string,
  emitBranch: (branch: ValueModel) => string,
): string {
  const { code, mode } = scope;
  const chosen = code.name('branch');
  const literals = type.literals.filter((literal) => literal !== null);
  const claims = type.branches
    .flatMap((branch, index) => claimsOf(branch, value, scope).map((claim) => ({ ...claim, index })))
    .sort((first, second) => first.rank - second.rank);
  // A string is the same literal in every source, and so comes before a number or boolean that is spelt alike.
  const inTurn = literals.toSorted(
    (first, second) => Number(typeof second === 'string') - Number(typeof first === 'string'),
  );
  return lines(
    ...inTurn.map(
      (literal) => `if (${isLiteralSent(literal, value, scope)}) ${value} = ${code.ref(literal, 'literal')}; else`,
    ),
    '{',
    `const ${chosen} = ${claims.map(({ test, index }) => `(${test}) ? ${index} : `).join('')}-1;`,
    ...type.branches.map((branch, index) => `if (${chosen} === ${index}) { ${emitBranch(branch)} } else`),
    `{ ${emitFailure(scope, 'failStructurally', wrongType(type, mode.source), value)} ${emitMistypedExit(scope, exit)} }`,
    '}',
  );
}
