// Where the input of each class comes from, in all projects. A class that is only a query cannot be sent a null, and
// one that is only a reply gets no input at all.
import type { InputSource } from '../judge/problem.js';

/** `'code'` is a use that binds nothing, such as a reply or `new`. */
type Source = InputSource | 'code';

/** What the source shows about one class. */
export class ClassUses {
  readonly sources = new Set<Source>();
  /** The classes that binding makes for its fields. For `'graphql'`, GraphQL checks them if it checks this class. */
  readonly nested: [ClassUses, InputSource][] = [];
  /** The classes that its fields name, which a decorator that cannot be followed may bind. */
  readonly named = new Set<ClassUses>();
  /** Its parents, and the sources of its mapped types. */
  readonly ancestors = new Set<ClassUses>();
  readonly subclasses = new Set<ClassUses>();
  readonly fields = new Set<string>();
  isDto = false;
  isGraphQlType = false;
  /** Its constructor needs arguments, so only a use that is seen to bind it counts. */
  needsArguments = false;
  /** Input is seen to be bound to this very class, and not only to its subclasses. */
  isBoundItself = false;
  /** What code does with the class that cannot be followed further. */
  readonly marks = new Set<Mark>();
  /** The same, for code that may get a subclass in its place, such as `this` in a static method. */
  readonly inheritedMarks = new Set<Mark>();

  get input(): InputSource[] {
    return [...this.sources].filter((source) => source !== 'code');
  }

  has(mark: Mark): boolean {
    return this.marks.has(mark) || [this, ...this.ancestors].some((each) => each.inheritedMarks.has(mark));
  }
}

/**
 * - `code`: it is a reply, or is made with `new`.
 * - `copied`: an instance is filled from an object of another type, as by `plainToInstance`.
 * - `checked`: an instance is validated without being bound.
 * - `escapes`: it is passed to code that may bind it.
 */
export type Mark = 'code' | 'copied' | 'checked' | 'escapes';

function spread(uses: ClassUses, source: Source): void {
  if (uses.sources.has(source)) return;
  uses.sources.add(source);
  for (const [nested, how] of uses.nested) {
    if (source === 'code') spread(nested, source);
    else bind(nested, how === 'graphql' && source !== how ? 'json' : how);
  }
  if (source === 'code') for (const each of uses.named) spread(each, source);
}

function bind(uses: ClassUses, source: InputSource): void {
  uses.isBoundItself = true;
  spread(uses, source);
}

function spreadLikeSubclasses(uses: ClassUses, otherwise: InputSource): void {
  const sources = [...uses.subclasses].flatMap(({ input }) => input);
  for (const source of sources.length > 0 ? sources : [otherwise]) spread(uses, source);
}

/** For a class that may be bound, by code that cannot be followed. */
function assumeBound(uses: ClassUses): void {
  if (!uses.isDto || uses.needsArguments || uses.input.length > 0) return;
  spreadLikeSubclasses(uses, 'json');
}

/** For a class that nothing here uses, as in a package of DTOs. */
function assumeUsed(uses: ClassUses): void {
  // The resolvers of a parent are here, and none of them takes this class.
  const isSpare = uses.isGraphQlType && [...uses.ancestors].some(({ isBoundItself }) => isBoundItself);
  if (isSpare) spread(uses, 'code');
  else spreadLikeSubclasses(uses, uses.isGraphQlType ? 'graphql' : 'json');
}

export class InputSources {
  readonly #classes = new Map<string, ClassUses>();
  readonly #seen: [ClassUses, InputSource][] = [];

  usesOf(id: string): ClassUses {
    const uses = this.#classes.get(id) ?? new ClassUses();
    this.#classes.set(id, uses);
    return uses;
  }

  add(id: string, source: InputSource): void {
    this.#seen.push([this.usesOf(id), source]);
  }

  /** Works out each class's sources. Call it once, after all projects have been read. */
  resolve(): void {
    const all = [...this.#classes.values()];
    for (const [uses, source] of this.#seen) bind(uses, source);
    for (const uses of all) if (uses.needsArguments || uses.has('code') || uses.has('copied')) spread(uses, 'code');
    for (const uses of all) if (uses.has('escapes') || (uses.has('copied') && uses.has('checked'))) assumeBound(uses);
    // A parent is judged through the subclasses that are used.
    for (const { ancestors } of all.filter(({ sources }) => sources.size > 0)) {
      for (const each of ancestors) spread(each, 'code');
    }
    // A nested class and its parents take their sources from its holder, unless classes nest each other.
    const nested = new Set(all.flatMap((uses) => uses.nested.flatMap(([each]) => [each, ...each.ancestors])));
    const isUnused = ({ isDto, sources }: ClassUses): boolean => isDto && sources.size === 0;
    for (const uses of all) if (isUnused(uses) && !nested.has(uses)) assumeUsed(uses);
    for (const uses of all) if (isUnused(uses)) assumeUsed(uses);
    const getInput = (): ClassUses[] => all.filter(({ input }) => input.length > 0);
    for (let count = -1; count !== (count = getInput().length);) {
      for (const { named } of getInput()) for (const each of named) assumeBound(each);
    }
  }

  /** The sources of input that is seen to be bound to this very class. */
  ofItself(id: string): InputSource[] {
    const { isBoundItself, input } = this.usesOf(id);
    return isBoundItself ? input : [];
  }

  /** The sources of a field's input, in its class and in the subclasses that have it. Without a field, in any of them. */
  of(id: string, field?: string): InputSource[] {
    const uses = this.usesOf(id);
    const subclasses = [...uses.subclasses].filter(({ fields }) => field === undefined || fields.has(field));
    return [uses, ...subclasses].flatMap(({ input }) => input);
  }
}
