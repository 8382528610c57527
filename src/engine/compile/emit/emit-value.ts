// One value: missing or not, its type, the rules that end its checks, what is inside it, its rules.
import { PAST_DEPTH, readAny } from '../../../binding/any-value.js';
import { deeperThan } from '../../../binding/binding-rules.js';
import { safeKeys } from '../../../binding/shapes.js';
import type { ListType, RecordType, TupleType, ValueModel } from '../../../declaration/model/value-model.js';
import { isContainer, strictReader } from '../../../declaration/model/walk.js';
import { keyStep } from '../../runtime/ranked-path.js';
import { lines } from '../code.js';
import { emitMistypedExit, isFromWire, MISTYPED, pathCode, type Scope, siteOf } from '../scope.js';
import { emitEither } from './emit-either.js';
import { emitDto, emitUnion } from './emit-object.js';
import { emitChecks, emitEndingRules, emitMissing } from './emit-rules.js';
import { emitType, type Refusals, typeRefusals } from './emit-type.js';

const STOP_WHEN_FULL = 'if (state.full) { state.structuralFailures++; break; }';

/** Whether `""` counts as not sent. In text it does for all but a string, and an enum's member is not just a string. */
function emptyIsAbsent(model: ValueModel, scope: Scope): boolean {
  const { type, emptyAsAbsent } = model;
  if (emptyAsAbsent || scope.mode.source !== 'text') return emptyAsAbsent;
  if (type.kind === 'either')
    return !type.literals.includes('') && type.branches.every((each) => emptyIsAbsent(each, scope));
  const reader = strictReader(model, scope.mode.groups)?.reader;
  return reader ? reader.read('', true) === undefined : type.kind !== 'string' && type.kind !== 'any';
}

/** Trims a raw value, changes its case, and replaces an empty one where that means absent or null. */
export function emitNormalize(model: ValueModel, value: string, scope: Scope): string {
  if (!isFromWire(scope.mode.source)) return '';
  return lines(
    model.trim && `if (typeof ${value} === "string") ${value} = ${value}.trim();`,
    model.letterCase &&
      `if (typeof ${value} === "string") ${value} = ${value}.${model.letterCase === 'lower' ? 'toLowerCase' : 'toUpperCase'}();`,
    (model.emptyAsNull || emptyIsAbsent(model, scope)) &&
      `if (${value} === "") ${value} = ${model.emptyAsNull ? 'null' : 'undefined'};`,
  );
}

function emitElement(model: ValueModel, element: string, scope: Scope): string {
  return lines(
    emitNormalize(model, element, scope),
    emitValue(model, element, scope, typeRefusals(model, scope.mode.source)),
  );
}

function emitList({ element: model }: ListType, value: string, scope: Scope): string {
  const { code, mode, rankedPath, nesting } = scope;
  const [index, element, list] = [code.name('index'), code.name('element'), code.name('list')];
  const binds = mode.source !== 'instance';
  return lines(
    binds && `const ${list} = new Array(${value}.length);`,
    `for (let ${index} = 0; ${index} < ${value}.length; ${index}++) {`,
    `let ${element} = ${value}[${index}];`,
    emitElement(model, element, { ...scope, rankedPath: [...rankedPath, index], nesting: nesting + 1 }),
    binds && `${list}[${index}] = ${element};`,
    STOP_WHEN_FULL,
    '}',
    binds && `${value} = ${list};`,
  );
}

function emitTuple({ elements }: TupleType, value: string, scope: Scope): string {
  const { code, mode, rankedPath, nesting } = scope;
  const names = elements.map(() => code.name('element'));
  return lines(
    ...elements.flatMap((model, index) => [
      `let ${names[index]} = ${value}[${index}];`,
      emitElement(model, names[index] as string, {
        ...scope,
        rankedPath: [...rankedPath, { rank: index, segment: index }],
        nesting: nesting + 1,
      }),
    ]),
    mode.source !== 'instance' && `${value} = [${names.join(', ')}];`,
  );
}

function emitRecord(type: RecordType, value: string, scope: Scope): string {
  const { code, mode, rankedPath, nesting } = scope;
  const [keys, index, key] = [code.name('keys'), code.name('index'), code.name('key')];
  const [element, record, checkedKey] = [code.name('element'), code.name('record'), code.name('key')];
  const binds = mode.source !== 'instance';
  const inside: Scope = {
    ...scope,
    rankedPath: [...rankedPath, `${code.ref(keyStep)}(${index}, ${key})`],
    nesting: nesting + 1,
  };
  // A key is always text, and it stays as it was sent: two keys must never become one.
  const keyScope: Scope = { ...inside, mode: { ...mode, source: 'text' } };
  return lines(
    `const ${keys} = ${code.ref(safeKeys)}(${value})${binds ? `, ${record} = {}` : ''};`,
    `for (let ${index} = 0; ${index} < ${keys}.length; ${index}++) {`,
    `const ${key} = ${keys}[${index}];`,
    type.key.rules.length > 0 && `let ${checkedKey} = ${key};\n${emitValue(type.key, checkedKey, keyScope, {})}`,
    `let ${element} = ${value}[${key}];`,
    emitElement(type.element, element, inside),
    binds && `${record}[${key}] = ${element};`,
    STOP_WHEN_FULL,
    '}',
    binds && `${value} = ${record};`,
  );
}

function emitContents(model: ValueModel, value: string, outer: Scope, exit: string): string {
  const { type } = model;
  const { code, linker, mode, nesting } = outer;
  const room = `${linker.maxDepth - nesting} - depth`;
  const tooDeep = (): string =>
    `{ state.pastDepth(${code.ref(siteOf(outer, deeperThan(linker.maxDepth)))}, ${pathCode(outer)}); ${emitMistypedExit(outer, exit)} }`;
  if (type.kind === 'any' && mode.source === 'reply')
    return mode.reply?.emitData(value, outer, exit, room, tooDeep()) ?? '';
  if (type.kind === 'any' && mode.source !== 'instance') {
    return `if (typeof ${value} === "object" && (${value} = ${code.ref(readAny)}(${value}, ${room})) === ${code.ref(PAST_DEPTH)}) ${tooDeep()}`;
  }
  if (type.kind === 'either') {
    return emitEither(type, value, outer, exit, (branch) => {
      const inner = code.name('check');
      return `${inner}: { ${emitPresent(branch, value, outer, inner)} }`;
    });
  }
  if (!isContainer(type)) return '';
  // This step sorts the contents' violations among those of the value's own rules. A root with no rules needs none.
  const isBareRoot = outer.rankedPath.length === 0 && model.rules.length === 0;
  const scope: Scope = isBareRoot
    ? outer
    : { ...outer, rankedPath: [...outer.rankedPath, { rank: model.contentsPosition }] };
  return lines(
    `if (${room} < 1) ${tooDeep()}`,
    type.kind === 'list' && emitList(type, value, scope),
    type.kind === 'tuple' && emitTuple(type, value, scope),
    type.kind === 'record' && emitRecord(type, value, scope),
    type.kind === 'dto' && emitDto(type, value, scope, exit),
    type.kind === 'union' && emitUnion(type, value, scope, exit),
  );
}

function emitPresent(model: ValueModel, value: string, scope: Scope, exit: string): string {
  return lines(
    emitType(model, value, scope, exit),
    emitEndingRules(model, value, scope, exit),
    emitChecks(model, value, scope, emitContents(model, value, scope, exit)),
  );
}

/** Leaves the bound value in the variable, or marks the field as mistyped. */
export function emitValue(model: ValueModel, value: string, scope: Scope, refusals: Refusals): string {
  const exit = scope.code.name('check');
  // A list or record with a missing element does not have its declared type.
  const mistyped = scope.nesting > 0 && refusals.absent ? `${scope.slot.status} = ${MISTYPED};` : '';
  const hole = mistyped && !refusals.null ? `if (${value} === undefined) ${mistyped}` : mistyped;
  return lines(
    `${exit}: {`,
    `if (${value} === undefined || ${value} === null) { ${emitMissing(model, value, scope, refusals)} ${hole} break ${exit}; }`,
    emitPresent(model, value, scope, exit),
    '}',
  );
}
