// What class-transformer did to a field's input: `@Type`, `@Transform` and implicit conversion.
import { ts } from '../../../source/compiler.js';
import { bridge } from '../../code/bridge.js';
import { type Call, call, type CallOptions, code, object } from '../../code/code.js';
import { Unportable } from '../../code/unportable.js';
import { constantOf } from '../../read/constants.js';
import { type Mark, validates } from '../../read/marks.js';
import { type TransformFunction, transformsOf } from '../../read/transforms.js';
import { typeMarkIn, typeNamedBy } from '../../usage/nested.js';
import { onInput } from '../../usage/usage.js';
import { type BoundType, convertedKind } from './bound-type.js';
import { CAUTION, type FieldContext } from './field-context.js';

export interface Conversions {
  readonly calls: readonly Call[];
  /** If a decorator of the app's both converts and validates, all converting marks go into the rules' bridge call. */
  readonly amongRules: readonly Mark[];
  /** The conversions that must run after all others. */
  readonly last: readonly Call[];
  /** The marks that need not stay on the field. */
  readonly replaced: readonly Mark[];
}

export const NO_CONVERSIONS: Conversions = { calls: [], amongRules: [], last: [], replaced: [] };

const METHODS: Readonly<Record<string, string>> = {
  trim: 'Trim',
  toLowerCase: 'ToLowerCase',
  toUpperCase: 'ToUpperCase',
};

const COERCIONS: Readonly<Record<string, string>> = {
  string: 'String',
  number: 'Number',
  boolean: 'Boolean',
  date: '(text: string) => new Date(text)',
};

/** The marks that transform the input, in the order in which they run. */
export function transformMarks({ marks, field }: FieldContext): Mark[] {
  const running = onInput(marks, 'transform').filter(({ name, groups }) => !name || !groups?.length);
  return running.toSorted((a, b) => Number(field.marks.includes(a)) - Number(field.marks.includes(b)));
}

export function transformOptionsOf({ uses }: FieldContext): CallOptions {
  const [enableImplicitConversion, excludeExtraneousValues] = (
    ['enableImplicitConversion', 'excludeExtraneousValues'] as const
  ).map((name) => uses.some(({ profile }) => profile[name]) && 'true');
  return { transform: 'true', transformOptions: object({ enableImplicitConversion, excludeExtraneousValues })[0] };
}

function equivalentOfTransform(
  context: FieldContext,
  transform: TransformFunction,
  type: BoundType,
): Call[] | undefined {
  const methods = transform.methodCalls ?? [];
  const [first] = methods;
  const [separator] = first?.args ?? [];
  if (
    first &&
    type.kind === 'string' &&
    methods.every(({ name, args }) => Object.hasOwn(METHODS, name) && args.length === 0)
  ) {
    return methods.map(({ name }) => call(METHODS[name] as string));
  }
  const isSplit = methods.length === 1 && first?.name === 'split' && first.args.length === 1 && constantOf(separator);
  return isSplit && separator && type.kind === 'list' && !context.hasJson ? [call('Split', [separator])] : undefined;
}

/** A function written in place keeps its body, and gets the value without the braces. */
function asConvert(mark: Mark, { node, valueName }: TransformFunction): Call[] | undefined {
  const isInPlace = mark.name && mark.args[0] === node && ts.isArrowFunction(node) && !node.modifiers;
  return isInPlace && valueName ? [call('Convert', [code`(${valueName}: any) => ${node.body}`])] : undefined;
}

/** Text is converted to its type anyway, and so is JSON under `coerceJson`. */
function asCoercion(context: FieldContext, type: BoundType): Call[] | undefined {
  const kind = convertedKind(context);
  // Implicit conversion has no decorator that the bridge could be given.
  if (kind && type.kind === 'any' && !typeMarkIn(context.marks)) return [call('Convert', [COERCIONS[kind] as string])];
  if (!kind || kind !== (type.element ?? type).kind) return undefined;
  if (kind !== 'date' && (!context.hasJson || context.settings.coerceJson)) return [];
  if (type.element) return undefined;
  return [call('Convert', [COERCIONS[kind] as string])];
}

/** `undefined` if only the bridge can do what these marks did. */
function ownConversions(
  context: FieldContext,
  type: BoundType,
  converting: readonly Mark[],
  isCoerced: boolean,
): Call[] | undefined {
  const [mark, otherMark] = converting;
  const functions = converting.flatMap((each) => transformsOf(each, context.field.key));
  if (functions.length === 0) return isCoerced ? asCoercion(context, type) : [];
  const [only] = functions;
  const isPlain = mark?.roles.size === 1 && mark.calls.length === 1 && !otherMark;
  if (!isPlain || !only || context.isStillTransformed || context.caution > CAUTION.none) return undefined;
  return equivalentOfTransform(context, only, type) ?? (isCoerced ? undefined : asConvert(mark, only));
}

/** Throws `Unportable`. */
export function conversionsOf(context: FieldContext, type: BoundType): Conversions {
  const { field, marks, isStillTransformed } = context;
  const transforming = transformMarks(context);
  const functions = transforming.flatMap((mark) => transformsOf(mark, field.key));
  if (functions.some((each) => each?.readsOwner))
    throw new Unportable('its @Transform reads other fields of the input');
  if (functions.includes(undefined)) {
    context.notice('transform', 'Its transform cannot be read. It now sees no other field, and no absent value.');
  }
  if (functions.length > 0 && context.uses.some(({ isTransformedTwice }) => isTransformedTwice)) {
    context.notice('transform', 'Two pipes ran its transform one after the other. It now runs once.');
  }

  const typeMark = typeMarkIn(marks);
  const isTypeRedundant = type.isNested || typeNamedBy(typeMark, field)?.getText() === 'Object';
  const converting = [...new Set([...(typeMark && !isTypeRedundant ? [typeMark] : []), ...transforming])];
  const obsolete = [...converting, ...(typeMark ? [typeMark] : [])].filter(
    ({ roles }) => !isStillTransformed && roles.size === 1,
  );
  // Binding takes an instance unchanged, and would not strip its unknown keys.
  const makesInstances =
    converting.includes(typeMark as Mark) || functions.some((each) => !each || each.mayMakeInstances);
  const last = type.isNested && makesInstances ? [call('Convert', ['(made) => structuredClone(made)'])] : [];
  const replaced = [...obsolete, ...converting];
  if (converting.some(validates)) return { calls: [], amongRules: converting, last, replaced };

  const isCoerced = !isTypeRedundant && (typeMark !== undefined || convertedKind(context) !== undefined);
  const calls = ownConversions(context, type, converting, isCoerced);
  if (calls) return { calls, amongRules: [], last, replaced: obsolete };
  if (converting.length === 0)
    throw new Unportable('implicit conversion converts it to another type than its rules take');
  const options = isCoerced ? transformOptionsOf(context) : { transform: 'true' };
  return { calls: [bridge(converting, options)], amongRules: [], last, replaced };
}
