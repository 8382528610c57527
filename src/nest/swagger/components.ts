import { type Class, lineageOf } from '../../declaration/class.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import type { ValueModel } from '../../declaration/model/value-model.js';
import { unlessMisdeclared } from '../../declaration/problems.js';
import { reachableModels, readableModels } from '../../declaration/read/reachable.js';
import { isDto } from '../../declaration/record/recorded.js';
import { componentName } from '../../export/dialects/open-api-schema.js';
import { type Definition, Definitions } from '../../export/json-schema/definitions.js';
import { GroupsInForce } from '../../export/kit/groups-in-force.js';
import { type NamedEnum, namedEnumsIn } from '../../export/kit/named-enums.js';
import type { Writer } from '../../export/kit/writer.js';
import type { Catalog } from '../../messages/catalog.js';
import { apiSchemaOf, type ModelUsage, writeModel } from './model-metadata.js';
import { classesNamedIn, optionsIn } from './named-classes.js';
import { ruleNotes } from './rule-notes.js';
import { KEYS, overrideMetadata, type SwaggerOptions } from './swagger-internals.js';
import { enumComponent, membersIn } from './user-enums.js';

export function referenceTo(name: string): JsonSchema {
  return { $ref: `#/components/schemas/${name}` };
}

function named(target: Class, name: string): Class {
  return Object.defineProperty(target, 'name', { value: name });
}

function nameBySwagger(target: Class): string {
  return (apiSchemaOf(target).name as string | undefined) ?? target.name;
}

/** A name stays as it is, legal or not, if the user chose it or refers to it, as `getSchemaPath` does. */
function baseName(target: Class, references: ReadonlySet<unknown>): string {
  const name = nameBySwagger(target);
  const isFixed = !isDto(target) || 'name' in apiSchemaOf(target) || references.has(referenceTo(name).$ref);
  return isFixed ? name : componentName(name);
}

/** The named schemas of one app's documents. Swagger makes each from a class, which is here called its holder. */
export class Components {
  readonly #definitions: Definitions;
  readonly #holders = new Map<Definition, Class>();
  readonly #enumHolders = new Map<unknown, Class>();
  /** The user's options of Swagger's that have an `enumName`. */
  readonly #userEnums: SwaggerOptions[];

  /**
   * `classMetadata` holds the classes that the app's routes name, and `values` are what they take and return.
   * Each class keeps its own name, unless another has it.
   */
  constructor(
    classMetadata: unknown,
    values: readonly ValueModel[],
    private readonly catalog: Catalog,
    private readonly app: Required<Pick<Writer, 'isNeverSent' | 'isPatch' | 'resolvesGroups'>>,
  ) {
    const known = classesNamedIn(classMetadata);
    const references = new Set(optionsIn(classMetadata).map(({ $ref }) => $ref));
    const plain = GroupsInForce.including([], false);
    this.#definitions = new Definitions(plain, (target) => baseName(target, references), componentName);
    // We can give one of our classes another name, and no other class.
    for (const target of known.filter((each) => !isDto(each))) this.#definitions.reserve(target);
    const models = readableModels(known.filter(isDto));
    for (const { target } of models) this.#definitions.reserve(target);
    this.#userEnums = optionsIn([classMetadata, models.map(({ target }) => target)]).filter(({ enumName }) => enumName);
    for (const each of namedEnumsIn([...values, ...models.flatMap(({ fields }) => fields)])) this.#enumHolderOf(each);
  }

  #enumHolderOf(given: NamedEnum): Class {
    const { name } = this.#definitions.reserveEnum(given);
    const found = this.#enumHolders.get(name);
    if (found) return found;
    const uses = this.#userEnums.filter(({ enumName }) => enumName === name);
    for (const options of uses) this.#definitions.reserveEnum({ name, members: membersIn(options) ?? given.members });
    const holder = named(class {}, name);
    overrideMetadata(KEYS.extension, enumComponent(given, uses), holder);
    this.#enumHolders.set(name, holder);
    return holder;
  }

  /** A class of which Swagger makes this schema for an object, under this name or one like it. */
  declare(name: string, { properties, required }: JsonSchema): Class {
    const holder = named(class {}, this.#definitions.claim(name));
    overrideMetadata(KEYS.extension, { properties, required }, holder);
    return holder;
  }

  #holderOf(definition: Definition): Class {
    const { model, name, isPlain } = definition;
    if (isPlain && name === nameBySwagger(model.target)) return model.target;
    const Parent = model.target as new () => object;
    const holder = this.#holders.get(definition) ?? named(class extends Parent {}, name);
    this.#holders.set(definition, holder);
    return holder;
  }

  #writer(enums: Set<Class>, onReference: (definition: Definition) => void): Writer {
    return {
      ...this.app,
      describe: (rules) => ruleNotes(rules, this.catalog),
      labelText: (label) => this.catalog.labelText(label, this.catalog.defaultLocale),
      refer: (nested, groups) => {
        const definition = this.#definitions.find(nested, groups);
        onReference(definition);
        return referenceTo(definition.name);
      },
      referToEnum: (each) => {
        enums.add(this.#enumHolderOf(each));
        const types = [...new Set(each.members.map((member) => typeof member))];
        return { ...referenceTo(each.name), type: types.length === 1 ? types[0] : types };
      },
    };
  }

  /** Writes these classes and all that they refer to, and returns the classes that are referred to. */
  #write(roots: Iterable<[Class, Definition]>, usage: ModelUsage = 'component'): Set<Class> {
    const pending = new Map(roots);
    const referred = new Set<Class>();
    const writer = this.#writer(referred, (definition) => {
      referred.add(this.#holderOf(definition));
      pending.set(this.#holderOf(definition), definition);
    });
    const write = (holder: Class, definition: Definition): void =>
      writeModel(holder, definition, writer, referred.has(holder) ? 'component' : usage);
    for (const [holder, definition] of pending) write(holder, definition);
    // A subclass hides what its parents say of their rules, so it is written again once they are.
    const subclasses = [...pending].filter(([holder]) =>
      lineageOf(holder).some((link) => link !== holder && pending.has(link)),
    );
    subclasses.sort(([first], [second]) => lineageOf(first).length - lineageOf(second).length);
    for (const [holder, definition] of subclasses) write(holder, definition);
    return referred;
  }

  /** The classes among these that are ours and can be read. One that only a response names may have mistakes, and is left to Swagger. */
  #readableDtos(classes: readonly Class[]): [Class, Definition][] {
    return classes
      .filter((target) => isDto(target) && unlessMisdeclared(() => reachableModels([target])))
      .map((target) => [target, this.#definitions.find({ target })]);
  }

  /**
   * Runs `write`, and describes to Swagger every class that it refers to or that the user's `metadata` names.
   * It returns the classes that Swagger would not find by itself, for `@ApiExtraModels`.
   */
  collect(metadata: unknown, write?: (writer: Writer) => void): Class[] {
    const direct = new Map<Class, Definition>();
    const enums = new Set<Class>();
    write?.(this.#writer(enums, (definition) => direct.set(this.#holderOf(definition), definition)));
    const referred = new Set([
      ...enums,
      ...direct.keys(),
      ...this.#write([...direct, ...this.#readableDtos(classesNamedIn(metadata))]),
    ]);
    // The user's own options on a class that we refer to may name further classes of ours.
    const further = classesNamedIn([...referred]).filter((target) => !referred.has(target));
    const known = new Set(classesNamedIn(metadata));
    const unknown = further.filter((target) => isDto(target) && !known.has(target));
    if (unknown.length === 0) return [...referred];
    return [...new Set([...referred, ...this.collect([metadata, unknown], write)])];
  }

  /**
   * The classes for `@ApiExtraModels`, after the enums of ours that Swagger's own `enumName` names in them or in `metadata`.
   * Swagger takes an enum that is there already, but warns of a duplicate if it made one first.
   */
  withEnumsFirst(models: readonly Class[], metadata: unknown): Class[] {
    if (this.#enumHolders.size === 0) return [...new Set(models)];
    const shared = optionsIn([metadata, models]).flatMap(({ enumName }) => this.#enumHolders.get(enumName) ?? []);
    return [...new Set([...shared, ...models])];
  }

  /** Describes these classes to Swagger, which reads their fields as parameters and makes no component of them. */
  expand(classes: readonly Class[]): void {
    this.#write(this.#readableDtos(classes), 'parameters');
  }
}
