// What the app's pipes get. A pipe that removes or cleans a field by its name must see that field, however the client
// spelt it. So other spellings and JSON lists are resolved before the pipes run. Any other input stays the same object.
import { elementsOf, gatherEntries, isListLike } from '../../binding/flat-keys.js';
import { classNamesReader } from '../../binding/main-names.js';
import { noteSentAs, type SentAs, sentAs } from '../../binding/sent-as.js';
import { isKeyed, isPlainObject, type Keyed } from '../../binding/shapes.js';
import { isTextList, jsonListReader, readTextList, readTextObject } from '../../binding/text-containers.js';
import type { Class } from '../../declaration/class.js';
import { childrenOf, classesOf, containerOf, isCollection } from '../../declaration/model/kinds.js';
import type { FieldModel, UnionType, ValueModel, ValueType } from '../../declaration/model/value-model.js';
import { asSent, branchesOf, convertsRawValue, mayBeContainer } from '../../declaration/model/walk.js';
import { fieldDefault } from '../../declaration/read/construction.js';
import { boundFields, modelOf } from '../../declaration/read/read-class.js';
import { fieldTestFor } from '../../types/record/flat-entries.js';
import { tagAsBound, variantByBoundTag, variantByFunction, variantBySentTag } from '../../types/union/pick.js';
import { PARAMETER_KINDS } from '../metadata/parameter-kinds.js';
import type { BoundParameter } from './bound-parameter.js';

interface Place {
  readonly source: 'json' | 'text';
  readonly isForm: boolean;
  /** The value is a whole query or form. */
  readonly isFlat: boolean;
  readonly depthLeft: number;
  /** A pipe on the parameter itself may be there to parse JSON text. */
  readonly keepsJsonText: boolean;
  /** Flat keys are spellings too, where a class has others: `rows[0][sku]` must reach a pipe as `Rows[0][sku]` does. */
  readonly nestsKeys: boolean;
  /** The object whose field holds the value, for a union whose tag is there. */
  readonly owner?: { readonly input: Keyed; readonly target: Class; readonly fields: readonly FieldModel[] };
}

function inside(place: Place): Place {
  return { ...place, isFlat: false, depthLeft: place.depthLeft - 1 };
}

function branchOf(model: ValueModel, container: 'list' | 'object'): ValueType | undefined {
  return branchesOf(asSent(model)).find(({ type }) => containerOf(type) === container)?.type;
}

function elementOf(list: ValueType, index: number): ValueModel | undefined {
  return isCollection(list) ? list.element : childrenOf(list)[index];
}

/** The same JSON, in which no `\u003c` hides a `<` from a pipe. */
function withoutEscapes(json: string): string {
  return json.replaceAll(/\\(?:u[\da-f]{4}|.)/gi, (escape) =>
    JSON.stringify(JSON.parse(`"${escape}"`) as string).slice(1, -1),
  );
}

/** Text input spells a list as an object, such as `{ '': 'a' }` for `tags[]=a`. A pipe must see the list that is bound. */
function withLists(value: unknown, model: ValueModel | undefined): unknown {
  if (!model || typeof value !== 'object' || sentAs(value)?.isJson) return value;
  const list = branchOf(model, 'list');
  const elements = list && isKeyed(value) && isListLike(value) ? elementsOf(value) : value;
  if (!list || !Array.isArray(elements)) return value;
  return noteSentAs(
    elements.map((each, index) => withLists(each, elementOf(list, index))),
    sentAs(elements),
  );
}

function variantOf(type: UnionType, input: Keyed, place: Place): Class | undefined {
  if (type.tagOn === 'value') return variantBySentTag(type, place)(input);
  if (type.tagOn === 'function') return variantByFunction(type, place, place.depthLeft)(input);
  const { owner } = place;
  const sibling = owner?.fields.find(({ key }) => key === type.tag);
  if (!owner || !sibling) return undefined;
  const tag = tagAsBound(owner.input[sibling.wireName], sibling, place) ?? fieldDefault(owner.target, sibling);
  return variantByBoundTag(type, sibling)(tag);
}

/** A plain copy of `input` with these values, or `undefined` if it would be no different. */
function copyWith(input: Keyed, changes: [string, unknown][], note: SentAs, isRespelt: boolean): Keyed | undefined {
  const changed = changes.filter(([key, value]) => !Object.is(value, input[key]));
  if (!isRespelt && changed.length === 0) return undefined;
  return noteSentAs(Object.fromEntries([...Object.entries(input), ...changed]), note);
}

function resolvedObject(input: Keyed, type: ValueType, place: Place): Keyed | undefined {
  const isText = place.source === 'text';
  if (isCollection(type)) {
    const { element } = type;
    const gathers = isText && mayBeContainer(element);
    const record = gathers ? gatherEntries(input, fieldTestFor(element, modelOf), place.isFlat) : input;
    const entries = Object.entries(record).map(([key, each]): [string, unknown] => [
      key,
      resolved(each, element, inside(place)),
    ]);
    return copyWith(record, entries, { ...sentAs(input) }, place.nestsKeys && record !== input);
  }
  const target = type.kind === 'union' ? variantOf(type, input, place) : classesOf(type)[0];
  if (!target) return undefined;
  const model = modelOf(target);
  const fields = boundFields(model);
  const tag = type.kind === 'union' && type.tagOn === 'value' ? type.tag : undefined;
  const named = classNamesReader(model, isText, tag)(input);
  const below: Place = { ...inside(place), owner: { input: named, target, fields } };
  const entries = fields
    .filter(({ wireName }) => Object.hasOwn(named, wireName))
    .map((field): [string, unknown] => [field.wireName, resolved(named[field.wireName], field, below)]);
  return copyWith(named, entries, { ...sentAs(named), variant: target }, place.nestsKeys && named !== input);
}

function resolvedList(value: unknown, elements: readonly unknown[], list: ValueType, place: Place): unknown {
  const copy = elements.map((each, index) => resolved(each, elementOf(list, index), inside(place)));
  const isChanged =
    (place.nestsKeys && isKeyed(value)) || copy.some((each, index) => !Object.is(each, elements[index]));
  if (isChanged) return noteSentAs(copy, sentAs(elements));
  if (typeof value !== 'string') return value;
  return isCollection(list) && !mayBeContainer(list.element) && !place.keepsJsonText ? copy : withoutEscapes(value);
}

function resolved(value: unknown, model: ValueModel | undefined, given: Place): unknown {
  if (!model || convertsRawValue(model) || given.depthLeft < 0 || !mayBeContainer(asSent(model))) return value;
  const place: Place = sentAs(value)?.isJson ? { ...given, source: 'json', isForm: false } : given;
  const isText = place.source === 'text';
  const [list, object] = [branchOf(model, 'list'), branchOf(model, 'object')];
  if (list) {
    const readJson = jsonListReader(list);
    const elements = isText && isTextList(value, readJson, undefined) ? readTextList(value, readJson) : value;
    if (Array.isArray(elements)) return resolvedList(value, elements, list, place);
    // In text, one value is a list of one.
    if (!object) return isText ? resolved(value, elementOf(list, 0), inside(place)) : value;
  }
  const input = isText ? readTextObject(value) : value;
  if (!object || !isPlainObject(input)) return value;
  return resolvedObject(input, object, place) ?? (typeof value === 'string' ? withoutEscapes(value) : value);
}

/** `value` is what Nest took from the call. */
export function inputForPipes(value: unknown, parameter: BoundParameter, isFormBody: boolean): unknown {
  const { input, declaration, isBody, name, settings } = parameter;
  const isFlat = isFormBody || !isBody;
  const isText = isFlat || settings.coerceJson;
  if (!isText && !parameter.hasSpellings) return value;
  const hasNestedKeys = declaration.transport === 'http' && PARAMETER_KINDS[declaration.kind].hasNestedKeys;
  return resolved(isText && hasNestedKeys ? withLists(value, input) : value, input, {
    source: isText ? 'text' : 'json',
    isForm: isFormBody,
    isFlat: isFlat && name === undefined,
    depthLeft: settings.maxDepth,
    keepsJsonText: declaration.hasPipes,
    nestsKeys: parameter.hasSpellings,
  });
}
