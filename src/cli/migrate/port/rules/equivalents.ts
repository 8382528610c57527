// The rules of class-validator that one of ours can replace. Any other goes through the bridge.
import type { Expression } from 'typescript';
import { ts } from '../../../source/compiler.js';
import { type Call, call, code } from '../../code/code.js';
import { constantOf, elementsOf, isNullishArgument, propertiesOf, resolveConstant } from '../../read/constants.js';
import { typeOf } from '../../read/declared-type.js';
import type { Mark } from '../../read/marks.js';
import { manifestOf } from '../../read/names.js';
import type { BoundType } from '../value/bound-type.js';
import { kindDemandedBy } from '../value/rule-kinds.js';

/** Returns an empty list if the bound type already checks it, and `undefined` if there is no equivalent. */
type Equivalent = (args: readonly (Expression | undefined)[], type: BoundType, mark: Mark) => Call[] | undefined;

/** For a rule whose arguments, if it has any, change what it means. */
function withoutArguments(...calls: Call[]): Equivalent {
  return (args) =>
    args.every((each) => isNullishArgument(each) || propertiesOf(each)?.size === 0) ? calls : undefined;
}

function withArgument(name: string): Equivalent {
  return ([given]) => given && [call(name, [given])];
}

function bounds(name: string, ...sides: ('min' | 'max')[]): Equivalent {
  return (args) => [
    call(
      name,
      [],
      Object.fromEntries(sides.map((side, index) => [side, !isNullishArgument(args[index]) && args[index]])),
    ),
  ];
}

function dateBound(name: string): Equivalent {
  return ([given]) => (given && typeOf(given).kind === 'date' ? [call(name, [given])] : undefined);
}

/** `Pattern` matches the whole string, so the expression must be anchored at both ends already. */
function isAnchored(expression: Expression): boolean {
  const node = resolveConstant(expression);
  if (!ts.isRegularExpressionLiteral(node)) return false;
  const end = node.text.lastIndexOf('/');
  let depth = 0;
  // Escapes and classes hide the characters that count here.
  const skeleton = node.text.slice(1, end).match(/\\.|\[(?:\\.|[^\\\]])*\]?|./gs) ?? [];
  for (const token of skeleton) {
    depth += Number(token === '(') - Number(token === ')');
    if (token === '|' && depth === 0) return false;
  }
  return skeleton[0] === '^' && skeleton.at(-1) === '$' && /^[isu]*$/.test(node.text.slice(end + 1));
}

function url([given]: readonly (Expression | undefined)[]): Call[] | undefined {
  const options = propertiesOf(given);
  const isKnown =
    options && [...options.keys()].every((name) => ['protocols', 'require_protocol', 'require_tld'].includes(name));
  if (!isKnown || constantOf(options.get('require_protocol')) !== true) return undefined;
  const dotted = options.has('require_tld') ? constantOf(options.get('require_tld')) : true;
  const protocols = options.get('protocols');
  const names = protocols ? elementsOf(protocols)?.map(constantOf) : ['http', 'https', 'ftp'];
  if (dotted === undefined || !names?.length || !names.every((name) => /^(?:https?|ftp|wss?)$/.test(String(name))))
    return undefined;
  const listed = protocols ?? code`[${{ text: 'http' }}, ${{ text: 'https' }}, ${{ text: 'ftp' }}]`;
  return [
    call('Url', [], {
      protocols: names.map(String).toSorted().join() !== 'http,https' && listed,
      dottedHost: dotted === true && 'true',
    }),
  ];
}

/** Before 13.12, the package `validator` took any hexadecimal digits for a UUID of all versions. */
function isAnyUuid({ node }: Mark): boolean {
  const library = node && manifestOf('class-validator', node.getSourceFile().fileName);
  const [major = 13, minor = 12] =
    (library && manifestOf('validator', library.folder))?.version.split('.').map(Number) ?? [];
  return major < 13 || (major === 13 && minor < 12);
}

function uuid([given]: readonly (Expression | undefined)[], _type: BoundType, mark: Mark): Call[] | undefined {
  const version = isNullishArgument(given) ? 'all' : String(constantOf(given));
  if (/^[1-8]$/.test(version)) return [call('Uuid', [], { versions: `[${version}]` })];
  if (version !== 'all' && version !== 'loose') return undefined;
  return [call('Uuid', [], { versions: (version === 'loose' || isAnyUuid(mark)) && { text: 'any' } })];
}

const member: Equivalent = (args, type, mark) =>
  type.kind === 'boolean' ? undefined : withArgument('ValueOfEnum')(args, type, mark);

/** The rules that check nothing but the type. */
const TYPE_CHECKS = ['IsString', 'IsNumber', 'IsBoolean', 'IsDate', 'IsArray', 'IsObject'];

const EQUIVALENTS: Readonly<Record<string, Equivalent>> = {
  ...Object.fromEntries(TYPE_CHECKS.map((name) => [name, withoutArguments()])),
  IsInt: withoutArguments(call('Integer')),
  Min: withArgument('Min'),
  Max: withArgument('Max'),
  IsPositive: withoutArguments(call('Positive')),
  IsNegative: withoutArguments(call('Negative')),
  IsDivisibleBy: ([given]) =>
    given && Number.isInteger(constantOf(given)) && Number(constantOf(given)) > 0
      ? [call('MultipleOf', [given])]
      : undefined,
  MinLength: bounds('Length', 'min'),
  MaxLength: bounds('Length', 'max'),
  Length: bounds('Length', 'min', 'max'),
  ArrayMinSize: bounds('Size', 'min'),
  ArrayMaxSize: bounds('Size', 'max'),
  ArrayNotEmpty: withoutArguments(call('Size', [], { min: '1' })),
  // `ArrayUnique` compares objects by identity, and `UniqueElements` by value.
  ArrayUnique: ([by], { element }) =>
    !by && /^(?:string|number|boolean)$/.test(element?.kind ?? '') ? [call('UniqueElements')] : undefined,
  IsEnum: member,
  IsIn: member,
  Equals: ([given]) =>
    typeof constantOf(given) === 'boolean' ? [call(constantOf(given) ? 'AssertTrue' : 'AssertFalse')] : undefined,
  MinDate: dateBound('DateMin'),
  MaxDate: dateBound('DateMax'),
  Contains: ([given]) => (given && constantOf(given) ? [call('Contains', [given])] : undefined),
  Matches: ([given, flags]) =>
    given && isNullishArgument(flags) && isAnchored(given) ? [call('Pattern', [given])] : undefined,
  IsAlpha: withoutArguments(call('Pattern', ['/[a-z]+/i'])),
  IsAlphanumeric: withoutArguments(call('Pattern', [String.raw`/[a-z\d]+/i`])),
  IsNumberString: withoutArguments(call('Pattern', [String.raw`/[+-]?(\d*\.)?\d+/`])),
  IsEmail: withoutArguments(call('Email')),
  IsMongoId: withoutArguments(call('MongoId')),
  IsUrl: url,
  IsUUID: uuid,
};

export function isTypeCheck({ name = '' }: Mark): boolean {
  return TYPE_CHECKS.includes(name);
}

/** Our rules for a mark, on a value of this type that is present. Presence is ported separately. */
export function equivalentOf(mark: Mark, type: BoundType): Call[] | undefined {
  const { name = '', args } = mark;
  if (name === 'IsDefined') return [];
  if (name === 'IsNotEmpty') {
    return type.kind === 'string' ? [call('Length', [], { min: '1' })] : type.kind === 'any' ? undefined : [];
  }
  const isOfKind = kindDemandedBy(mark) === (type.kind === 'dto' ? 'object' : type.kind) && type.kind !== 'any';
  return isOfKind ? EQUIVALENTS[name]?.(args, type, mark) : undefined;
}
