// What `ClassSerializerInterceptor` would hide of a result. It gets only our plain copy, so we must hide that for it.
// Whatever only selects fields is honoured. Whatever changes a value or a name, or is not listed here, is refused.
import { type Class, lineageOf, nameOf } from '../../declaration/class.js';
import { DeclarationError } from '../../declaration/declaration-error.js';
import { childrenOf, containerOf, isCollection, kindOf } from '../../declaration/model/kinds.js';
import type { ValueModel } from '../../declaration/model/value-model.js';
import { asSent, branchesOf } from '../../declaration/model/walk.js';
import { demand } from '../../declaration/problems.js';
import { SKIPPED_TRANSFORM } from '../../engine/replies/reply-compiler.js';
import type { ReplyView, SentField } from '../../engine/replies/kit/reply-view.js';
import type { ClassDecorators, DecoratorName, Direction, Entry } from '../../libraries/class-transformer-storage.js';
import type { SerializerOptions } from './serializer-options.js';

const DIRECTIONS: readonly Direction[] = ['toPlainOnly', 'toClassOnly'];

/** The options that we understand of each decorator. */
const DECORATOR_OPTIONS: Readonly<Record<DecoratorName, readonly string[]>> = {
  Exclude: DIRECTIONS,
  Expose: [...DIRECTIONS, 'groups', 'since', 'until', 'name'],
  Transform: [...DIRECTIONS, 'groups', 'since', 'until'],
  Type: ['discriminator', 'keepDiscriminatorProperty'],
};
const DECORATORS = Object.keys(DECORATOR_OPTIONS) as DecoratorName[];

/** The arguments of `@Type` that convert a value, each with the kinds of value that lose nothing by it. */
const CONVERSIONS = new Map<unknown, readonly string[]>([
  [String, ['string', 'number', 'boolean', 'bigint', 'date']],
  [Number, ['number']],
  [Boolean, ['boolean']],
  [Date, ['date']],
  [globalThis.Buffer, []],
]);

/** The kinds of the values that `@Type` applies to. It reaches through lists, and through a field declared as a `Map`. */
function kindsUnder(value: ValueModel, isMap: boolean): string[] {
  return branchesOf(value).flatMap(({ type }) => {
    if (containerOf(type) === 'list') return childrenOf(type).flatMap((element) => kindsUnder(element, false));
    return isMap && isCollection(type) ? kindsUnder(type.element, false) : kindOf(type);
  });
}

/** What `@Type` names, if it names one class whatever the object holds. */
function classNamedBy({ typeFunction, reflectedType }: Entry, place: string): unknown {
  const refuse = (): never => {
    throw new DeclarationError(`${place}: its @Type depends on the object, so what it hides cannot be inferred.`);
  };
  const named = typeFunction ? typeFunction(new Proxy({}, { get: refuse })) : reflectedType;
  demand(!named || typeof named === 'function', `${place}: its @Type does not return a class.`);
  return named || undefined;
}

/** What the views of one route share. */
interface Serialization {
  readonly options: SerializerOptions;
  readonly decoratorsOf: (target: unknown) => ClassDecorators;
  readonly views: Map<unknown, SerializerView>;
}

export class SerializerView implements ReplyView {
  readonly #options: SerializerOptions;
  /** Under the option `type`, a value goes into an instance before it comes out of one. */
  readonly #directions: readonly Direction[];

  /** `type` is the class that `@Type`, or at the root the option `type`, puts in place of an object's own. */
  private constructor(
    private readonly shared: Serialization,
    private readonly type: Class | undefined,
    private readonly isRoot: boolean,
  ) {
    this.#options = shared.options;
    this.#directions = shared.options.type ? DIRECTIONS : ['toPlainOnly'];
  }

  /** The view of a whole result that is declared as `value`. */
  static of(
    value: ValueModel & { place: string },
    options: SerializerOptions,
    decoratorsOf: Serialization['decoratorsOf'],
  ): SerializerView {
    const view = new SerializerView({ options, decoratorsOf, views: new Map() }, options.type || undefined, true);
    if (options.type) view.#checkType(options.type, value, false, `${value.place}: the serializer's option 'type'`);
    return view;
  }

  enter(dto: Class, source: Class | undefined, field: SentField): ReplyView | undefined {
    const { decoratorsOf, views } = this.shared;
    const { type } = this;
    const isReplaced = this.isRoot && type !== undefined && !(source && lineageOf(source).includes(type));
    // The classes that the interceptor would go by. An object's own class counts under a `@Type` too, to be safe.
    const serialized = [...new Set([type, isReplaced ? undefined : source])].flatMap((each) =>
      each ? decoratorsOf(each) : [],
    );
    const all = [...serialized, decoratorsOf(dto), decoratorsOf(source)];
    if (this.#options.type) for (const decorators of serialized) this.#checkCanBeRebuilt(decorators);
    for (const decorators of all) checkOptionsAreKnown(decorators, field.key);

    const isHidden =
      this.#options.excludePrefixes?.some((prefix) => field.key.startsWith(prefix)) ||
      all.some((decorators) => this.#isHiddenByDecorators(decorators, field.key)) ||
      this.#isHiddenByStrategy(this.isRoot ? serialized : serialized.slice(0, 1), field.key);
    if (isHidden) return undefined;

    for (const decorators of serialized) this.#checkIsUnchanged(decorators, field);
    const inner = this.#typeOfValue(serialized, field);
    if (!views.has(inner)) views.set(inner, new SerializerView(this.shared, inner, false));
    return views.get(inner);
  }

  /**
   * class-transformer loses a `Map`'s values when it makes an instance. And without a `@Type` it takes `Map` for their
   * class, which exposes nothing.
   */
  checkMap(map: ReadonlyMap<unknown, unknown>, place: string): void {
    const hasFields = (value: unknown): boolean => Object(value) === value && !(value instanceof Date);
    const isEmptied = !this.type && this.#sendsOnlyExposed && (this.isRoot || [...map.values()].some(hasFields));
    demand(
      !this.#options.type && !isEmptied,
      `${place}: under the serializer's options, what a Map holds is hidden. Return a plain object.`,
    );
  }

  get #sendsOnlyExposed(): boolean {
    return Boolean(this.#options.excludeExtraneousValues) || this.#options.strategy === 'excludeAll';
  }

  /** Whether the serializer's groups and version select an `@Expose` or a `@Transform`. */
  #selects({ options: { groups, since, until } = {} }: Entry): boolean {
    const { groups: active, version } = this.#options;
    const isInVersion = version === undefined || ((!since || version >= since) && (!until || version < until));
    return isInVersion && (active?.length ? !groups || active.some((each) => groups.includes(each)) : !groups?.length);
  }

  #isHiddenByDecorators(decorators: ClassDecorators, key: string): boolean {
    const [exposure] = decorators.on(key, 'Expose');
    return (
      this.#directions.some((direction) => decorators.excludes(key, direction)) ||
      (exposure !== undefined && !this.#selects(exposure))
    );
  }

  #isHiddenByStrategy(classes: readonly ClassDecorators[], key: string): boolean {
    const { excludeExtraneousValues, strategy } = this.#options;
    if (classes.length === 0) return strategy === 'excludeAll';
    return classes.some(
      (decorators) =>
        (excludeExtraneousValues || (decorators.strategy() ?? strategy) === 'excludeAll') &&
        !this.#directions.every((direction) => decorators.exposes(key, direction)),
    );
  }

  #checkIsUnchanged(decorators: ClassDecorators, { key, wireName }: SentField): void {
    const place = placeOf(decorators, key);
    const nameFor = (property: string): string => decorators.on(property, 'Expose')[0]?.options?.name || property;
    const name = nameFor(key);
    demand(
      !decorators.transforms(key, 'toPlainOnly').some((entry) => this.#selects(entry)),
      `${place}: ${SKIPPED_TRANSFORM}`,
    );
    demand(
      name === key || name === wireName,
      `${place}: @Expose renames it, which @Returns does not do. Put @JsonProperty('${name}') on the DTO's field.`,
    );
    const exposed = decorators.all('Expose').flatMap(({ propertyName }) => propertyName ?? []);
    const rival = exposed.find(
      (other) => other !== key && nameFor(other) === name && !this.#isHiddenByDecorators(decorators, other),
    );
    demand(
      rival === undefined,
      `${place}: @Expose sends '${rival}' under the name '${name}', in its place. ` +
        `Declare '${rival}' in the DTO instead, with @JsonProperty('${name}').`,
    );
    demand(
      !this.#options.type || !(key in (decorators.target as Class).prototype),
      `${place}: the serializer's option 'type' would set it through an accessor. Remove that option, as @Returns names the class.`,
    );
  }

  /** Under the option `type`, the class's code would run on our copy, without the fields that it may decide by. */
  #checkCanBeRebuilt(decorators: ClassDecorators): void {
    const { prototype } = decorators.target as Class;
    const computes = ({ propertyName: key, options }: Entry): boolean =>
      key !== undefined && (Boolean(options?.name) || key in prototype);
    const [entry] = [
      ...decorators.all('Transform'),
      ...decorators.all('Expose').filter(computes),
      ...decorators.all('Type').filter(({ options }) => options?.discriminator),
    ];
    demand(
      !entry,
      `${placeOf(decorators, entry?.propertyName)}: under the serializer's option 'type', its decorators would run on the copy that @Returns has made. ` +
        'Remove that option, as @Returns names the class.',
    );
  }

  /** The class that `@Type` gives the field's value. */
  #typeOfValue(classes: readonly ClassDecorators[], { key, value }: SentField): Class | undefined {
    const [first, second = first] = classes.map((decorators) => {
      const [entry] = decorators.on(key, 'Type');
      // With a discriminator, each object is serialized by its own class.
      if (!entry || !value || entry.options?.discriminator) return undefined;
      const place = placeOf(decorators, key);
      const named = classNamedBy(entry, place);
      if (named) this.#checkType(named as Class, value, entry.reflectedType === Map, `${place}: its @Type`);
      return CONVERSIONS.has(named) ? undefined : (named as Class | undefined);
    });
    demand(
      first === second || !second || (!first && !this.#sendsOnlyExposed),
      `${classes.map((each) => placeOf(each, key)).join(' and ')}: both describe one object, and their @Types differ. Make them the same.`,
    );
    return first ?? second;
  }

  #checkType(type: Class, value: ValueModel, isMap: boolean, subject: string): void {
    const kept = CONVERSIONS.get(type);
    if (kept) {
      demand(
        [value, asSent(value)].some((each) => kindsUnder(each, isMap).every((kind) => kept.includes(kind))),
        `${subject} makes a ${nameOf(type)} of the value, which @Returns does not do. Declare that type in the DTO.`,
      );
      return;
    }
    const decorators = this.shared.decoratorsOf(type);
    const mayHide =
      this.#sendsOnlyExposed ||
      (this.#options.type !== undefined && type !== Object) ||
      DECORATORS.some((name) => decorators.all(name).length > 0);
    demand(
      !mayHide || !kindsUnder(asSent(value), isMap).some((kind) => kind === 'any' || kind === 'record'),
      `${subject} is ${nameOf(type)}, which may hide keys that @Returns would send as Object or as a record. Declare a DTO for the value.`,
    );
  }
}

function placeOf({ target }: ClassDecorators, key: string | undefined): string {
  return `${nameOf(target as Class)}.${key}`;
}

function checkOptionsAreKnown(decorators: ClassDecorators, key: string): void {
  for (const name of DECORATORS) {
    const entries = [...decorators.on(undefined, name), ...decorators.on(key, name)];
    const unknown = entries
      .flatMap(({ options }) => Object.keys(options ?? {}))
      .find((option) => !DECORATOR_OPTIONS[name].includes(option));
    if (unknown === undefined) continue;
    throw new DeclarationError(
      `${placeOf(decorators, key)}: @Returns does not know the option '${unknown}' of class-transformer's @${name}. Remove it.`,
    );
  }
}
