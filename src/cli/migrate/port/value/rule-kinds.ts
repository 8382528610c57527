// What class-validator's own rules say of a value's kind, and of its presence.
import { resolveConstant } from '../../read/constants.js';
import { type DeclaredKind, memberTypeOf, typeOf } from '../../read/declared-type.js';
import { kindOfExport } from '../../read/exports.js';
import { type Mark, OPTIONAL, sourceBehind } from '../../read/marks.js';
import { originOf } from '../../read/names.js';

/** The kind of value that each rule takes. A rule that is not listed takes only strings. */
const KINDS: Readonly<Record<string, DeclaredKind>> = {
  IsNumber: 'number',
  IsInt: 'number',
  Min: 'number',
  Max: 'number',
  IsPositive: 'number',
  IsNegative: 'number',
  IsDivisibleBy: 'number',
  IsBoolean: 'boolean',
  IsDate: 'date',
  MinDate: 'date',
  MaxDate: 'date',
  IsArray: 'list',
  ArrayContains: 'list',
  ArrayNotContains: 'list',
  ArrayNotEmpty: 'list',
  ArrayMinSize: 'list',
  ArrayMaxSize: 'list',
  ArrayUnique: 'list',
  IsObject: 'object',
  IsNotEmptyObject: 'object',
  IsDefined: 'any',
  IsNotEmpty: 'any',
  IsLatitude: 'any',
  IsLongitude: 'any',
  IsInstance: 'any',
};

const MAY_PASS_MISSING = ['IsEmpty', 'NotEquals', 'IsNotIn', 'Validate', 'ValidateBy'];

export function isRule({ roles }: Mark): boolean {
  return roles.has('rule') || roles.has('defined');
}

/** Whether it is one of class-validator's own, and is known to refuse null and absent. */
export function refusesMissing(mark: Mark): boolean {
  const { name, args, options, isOpaque } = mark;
  if (!name || !isRule(mark) || isOpaque || options.has('validateIf') || MAY_PASS_MISSING.includes(name)) return false;
  const [given] = args;
  return !(
    given &&
    ['IsIn', 'Equals'].includes(name) &&
    /\b(?:null|undefined)\b/.test(resolveConstant(given).getText())
  );
}

/** The only kind of value that passes, or `any`. */
export function kindDemandedBy(mark: Mark): DeclaredKind {
  const { name = '', args } = mark;
  const [given] = args;
  if (!refusesMissing(mark)) return 'any';
  if (!given || !['IsEnum', 'IsIn', 'Equals'].includes(name)) return KINDS[name] ?? 'string';
  const { kind } = name === 'Equals' ? typeOf(given) : memberTypeOf(given);
  return ['string', 'number', 'boolean'].includes(kind) ? kind : 'any';
}

/** Whether a decorator of the app's, or a validator class, is seen to demand a value of this kind. */
export function checksKind(mark: Mark, kind: DeclaredKind): boolean {
  const inner = mark.name
    ? []
    : mark.calls.map((call) => ({ name: originOf(call.expression)?.name ?? '', args: call.arguments }));
  const demands = ({ name, args }: (typeof inner)[number]): boolean =>
    kindOfExport({ module: 'class-validator', name }) === 'decorator' &&
    !/^(?:Validate|Allow|IsOptional|register)/.test(name) &&
    (name === 'IsEnum' || kindDemandedBy({ ...OPTIONAL, name, args, roles: new Set(['rule']) }) === kind);
  const test =
    kind === 'list'
      ? /\bisArray\(|\beach: true/
      : new RegExp(String.raw`typeof \w+ [!=]==? ['"]${kind}|\bis${kind}\(|instanceof ${kind}\b`, 'i');
  return isRule(mark) && (inner.some(demands) || test.test(sourceBehind(mark)));
}
