// What class-transformer did to a field's input: `@Type`, `@Transform` and implicit conversion.
import { ts } from '../../source/compiler.js';
import { typeMarkIn, typeNamedBy } from '../plan/nested.js';
import { onInput } from '../plan/usage.js';
import { constantOf } from '../read/constants.js';
import { converts, type Mark, validates } from '../read/marks.js';
import { type TransformFunction, transformsOf } from '../read/transforms.js';
import { type BoundType, convertedKind } from './bound-type.js';
import { bridge } from './bridge.js';
import { type Call, call, code, object, type Options } from './code.js';
import { CAUTION, type Subject, Unportable } from './subject.js';

export interface Conversions {
  readonly calls: readonly Call[];
  /** The marks that need not stay on the field. */
  readonly replaced: readonly Mark[];
}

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
export function transformMarks({ marks, field }: Subject): Mark[] {
  const running = onInput(marks, 'transform').filter(({ name, groups }) => !name || !groups?.length);
  return running.toSorted((a, b) => Number(field.marks.includes(a)) - Number(field.marks.includes(b)));
}

export function transformOptionsOf({ uses }: Subject): Options {
  const [enableImplicitConversion, excludeExtraneousValues] = (
    ['enableImplicitConversion', 'excludeExtraneousValues'] as const
  ).map((name) => uses.some(({ profile }) => profile[name]) && 'true');
  return { transform: 'true', transformOptions: object({ enableImplicitConversion, excludeExtraneousValues })[0] };
}

function twinOfTransform(subject: Subject, transform: TransformFunction, type: BoundType): Call[] | undefined {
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
  return isSplit && separator && type.kind === 'list' && !subject.hasJson ? [call('Split', [separator])] : undefined;
}

/** A function written in place keeps its body, and gets the value without the braces. */
function asConvert(mark: Mark, { node, valueName }: TransformFunction): Call[] | undefined {
  const isInPlace = mark.name && mark.args[0] === node && ts.isArrowFunction(node) && !node.modifiers;
  return isInPlace && valueName ? [call('Convert', [code`(${valueName}: any) => ${node.body}`])] : undefined;
}

/** Text is converted to its type anyway, and so is JSON under `coerceJson`. */
function asCoercion(subject: Subject, type: BoundType): Call[] | undefined {
  const kind = convertedKind(subject);
  // Implicit conversion has no decorator that the bridge could be given.
  if (kind && type.kind === 'any' && !typeMarkIn(subject.marks)) return [call('Convert', [COERCIONS[kind] as string])];
  if (!kind || kind !== (type.element ?? type).kind) return undefined;
  if (kind !== 'date' && (!subject.hasJson || subject.settings.coerceJson)) return [];
  if (type.element) return undefined;
  return [call('Convert', [COERCIONS[kind] as string])];
}

export function conversionsOf(subject: Subject, type: BoundType): Conversions {
  const { field, marks, isStillTransformed, caution } = subject;
  const transforming = transformMarks(subject);
  const functions = transforming.flatMap((mark) => transformsOf(mark, field.key));
  if (functions.some((each) => each?.readsOwner))
    throw new Unportable('its @Transform reads other fields of the input');
  const typeMark = typeMarkIn(marks);
  const isNested =
    type.reference.some((part) => part === typeNamedBy(typeMark, field)) &&
    subject.active.some(({ roles }) => roles.has('nested'));
  const isTyped =
    isNested || (type.element ?? type).kind === 'dto' || typeNamedBy(typeMark, field)?.getText() === 'Object';
  const converting = [...new Set([...(typeMark && !isTyped ? [typeMark] : []), ...transforming])];
  // The bridge for the rules runs these too. It has one conversion, so all must be in it.
  if (converting.some(validates)) {
    if (!converting.every(validates))
      throw new Unportable('a decorator of your own that transforms and validates stands beside @Type or @Transform');
    return { calls: [], replaced: [] };
  }

  const spent = isStillTransformed
    ? []
    : marks.filter(
        (mark) => converts(mark) && mark.roles.size === 1 && (mark === typeMark || converting.includes(mark)),
      );
  const [only, other] = functions;
  const isCoerced = convertedKind(subject) !== undefined || converting.includes(typeMark as Mark);
  let calls: Call[] | undefined;
  if (functions.length === 0) {
    calls = isCoerced ? asCoercion(subject, type) : [];
  } else if (only && !other && converting.length === 1 && !isStillTransformed && caution === CAUTION.none) {
    const [mark] = converting as [Mark];
    const isPlain = mark.roles.size === 1 && mark.calls.length === 1;
    calls =
      (isPlain ? twinOfTransform(subject, only, type) : undefined) ?? (isCoerced ? undefined : asConvert(mark, only));
  }
  // Binding takes an instance as it stands, and would not strip its unknown keys.
  const makesInstances = isTyped && functions.some((each) => !each || /\bplainTo|\bnew /.test(each.node.getText()));
  const unmade = makesInstances ? [call('Convert', ['(made) => structuredClone(made)'])] : [];
  if (calls) return { calls: [...calls, ...unmade], replaced: spent };
  if (converting.length === 0) throw new Unportable('implicit conversion gives it another type than its rules take');
  const options = isCoerced && !isTyped ? transformOptionsOf(subject) : { transform: 'true' };
  return { calls: [bridge(converting, options), ...unmade], replaced: [...spent, ...converting] };
}
