// Which classes the app validates, and under which options.
import type { Node } from 'typescript';
import { ts } from '../../source/compiler.js';
import { findAll } from '../../source/read/syntax.js';
import { classesIn, type Dto, type Field } from '../read/classes.js';
import { declarationsOf, hasRules, keysOf, marksOf } from '../read/inheritance.js';
import { isSet, type Mark, validates } from '../read/marks.js';
import type { HandlerParameter } from '../read/parameters.js';
import type { Pipe } from '../read/pipes.js';
import { isActive, passesOf, PLAIN_PROFILE, type Profile, profileOfChain, withPasses } from '../read/profile.js';
import { isTestFile } from '../read/test-files.js';
import type { App } from './app.js';
import { classesHeldBy, typeMarkIn } from './nested.js';

export interface ClassUse {
  readonly profile: Profile;
  /** An `instance` is checked by a direct call, after class-transformer has made it. */
  readonly source: 'json' | 'text' | 'instance';
  /** The value passes more than one pipe that transforms. */
  readonly isTransformedTwice?: boolean;
  /** GraphQL has checked the value's type already. */
  readonly isGraphQl?: boolean;
}

export interface FieldUse extends ClassUse {
  /** Whether what a client sends reaches the field. */
  readonly isBound: boolean;
}

/** The marks of this role that count for input. */
export function onInput(marks: readonly Mark[], role: 'expose' | 'exclude' | 'transform'): Mark[] {
  return marks.filter((mark) => mark.roles.has(role) && !(isSet(mark, 'toPlainOnly') && !isSet(mark, 'toClassOnly')));
}

/** Whether class-transformer takes only the fields with `@Expose`. */
export function takesOnlyExposed(dto: Dto, profile: Profile): boolean {
  return profile.excludeExtraneousValues || dto.marks.some(({ roles }) => roles.has('exclude'));
}

function isBound(dto: Dto, marks: readonly Mark[], { profile, source }: ClassUse): boolean {
  if (source === 'instance') return true;
  const [exposed] = onInput(marks, 'expose');
  if (onInput(marks, 'exclude').length > 0 || exposed?.groups?.length) return false;
  if (!exposed && takesOnlyExposed(dto, profile)) return false;
  return passesOf(profile).every(
    (pass) => !pass.whitelist || marks.some((mark) => validates(mark) && isActive(mark, pass)),
  );
}

function add<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  map.set(key, [...(map.get(key) ?? []), value]);
}

function keyOfUse({ profile, source, isTransformedTwice, isGraphQl }: ClassUse): string {
  return [profile.key, source, isTransformedTwice, isGraphQl].join();
}

export function isRequest({ source }: ClassUse): boolean {
  return source !== 'instance';
}

export class Usage {
  /** The classes that are validated as such, and not only as a parent. */
  readonly ofClass = new Map<Dto, ClassUse[]>();
  readonly ofField = new Map<Field, FieldUse[]>();
  /** The options that apply to each parameter that a `ValidationPipe` checks. */
  readonly profiles = new Map<HandlerParameter, Profile[]>();
  readonly #globalPipes: readonly Pipe[];

  constructor(private readonly app: App) {
    this.#globalPipes = app.globalPipes.filter(({ node }) => !isTestFile(node));
    for (const parameter of app.parameters) this.#reachFrom(parameter);
    for (const { profile, calls } of app.calledPipes) {
      const read = typeof profile === 'string' ? PLAIN_PROFILE : profile;
      for (const { dto, source } of calls) this.#reach(dto, { profile: read, source }, new Set());
    }
    const onRoutes = new Set([...this.ofClass.keys()].flatMap(classesIn));
    for (const { reached, profile } of app.directCalls) {
      if (typeof profile === 'string') continue;
      const targets = (reached?.classes ?? app.classes.all).filter(hasRules);
      for (const dto of targets) this.#reach(dto, { profile, source: 'instance' }, onRoutes);
    }
  }

  /**
   * The pipes that check a parameter, in turn. In a repository with several apps, it may pass the global pipe of any.
   */
  chainsOf({ node, source, pipes, dto }: HandlerParameter): Pipe[][] {
    const isCustom = source === 'custom' || source === 'cookie';
    const isChecked = ({ profile }: Pipe): boolean =>
      source !== 'header' && (!isCustom || (typeof profile !== 'string' && profile.validateCustomDecorators));
    // A global pipe does not know the element type of a list.
    const globals = dto && pipes.some(({ items }) => items) ? [] : this.#globalPipesAt(node);
    const chains = globals.length > 0 ? globals.map((pipe) => [pipe, ...pipes]) : [[...pipes]];
    return chains.map((chain) => chain.filter(isChecked)).filter((chain) => chain.length > 0);
  }

  /** A controller that a test declares passes that test's global pipes, if it has any. */
  #globalPipesAt(parameter: Node): readonly Pipe[] {
    const isOwn = ({ node }: Pipe): boolean => node.getSourceFile() === parameter.getSourceFile();
    const own = isTestFile(parameter) ? this.app.globalPipes.filter(isOwn) : [];
    return own.length > 0 ? own : this.#globalPipes;
  }

  #reachFrom(parameter: HandlerParameter): void {
    if (parameter.isOurs) return;
    for (const chain of this.chainsOf(parameter)) {
      const profiles = chain.map(({ profile }) => profile).filter((each) => typeof each !== 'string');
      const profile = profileOfChain(profiles);
      add(this.profiles, parameter, profile);
      const source = parameter.source === 'text' || parameter.source === 'cookie' ? 'text' : 'json';
      const isTransformedTwice = profiles.filter(({ transform }) => transform).length > 1;
      const named = chain
        .flatMap(({ subclass }) => (subclass ? findAll(subclass.node, ts.isIdentifier) : []))
        .flatMap((name) => this.app.classes.named(name) ?? [])
        .filter(hasRules);
      for (const dto of parameter.dto ? [parameter.dto, ...named] : []) {
        this.#reach(dto, { profile, source, isTransformedTwice, isGraphQl: parameter.isGraphQl }, new Set());
      }
    }
  }

  /** What a route asks of a class comes first, so a direct call does not reach the classes in `settled`. */
  #reach(dto: Dto, use: ClassUse, settled: ReadonlySet<Dto>): void {
    const isKnown = this.ofClass.get(dto)?.some((each) => keyOfUse(each) === keyOfUse(use));
    if (isKnown || settled.has(dto) || (classesIn(dto).some(({ isOurs }) => isOurs) && !hasRules(dto))) return;
    add(this.ofClass, dto, use);
    for (const key of keysOf(dto)) {
      const marks = marksOf(dto, key);
      const [nearest, ...others] = declarationsOf(dto, key) as [Field, ...Field[]];
      const bound = isBound(dto, marks, use);
      if (!settled.has(nearest.owner)) add(this.ofField, nearest, { ...use, isBound: bound });
      for (const field of others.filter((each) => each.marks.some(validates) && !settled.has(each.owner))) {
        add(this.ofField, field, { ...use, isBound: isBound(field.owner, marksOf(field.owner, key), use) });
      }
      const entering = passesOf(use.profile).filter((pass) =>
        marks.some((mark) => mark.roles.has('nested') && isActive(mark, pass)),
      );
      if (!bound || entering.length === 0) continue;
      const { enableImplicitConversion, whitelist } = use.profile;
      if (isRequest(use) && !typeMarkIn(marks) && !enableImplicitConversion && !whitelist) continue;
      const given = classesIn(dto).flatMap(({ givenToFactory }) => givenToFactory);
      const held = classesHeldBy(nearest, marks, this.app.classes);
      const profile = use.profile.passes ? withPasses(use.profile, entering) : use.profile;
      for (const inner of held.length > 0 ? held : given) this.#reach(inner, { ...use, profile }, settled);
    }
  }

  /** Whether requests are bound to this class. */
  isOnRoute(dto: Dto): boolean {
    return this.ofClass.get(dto)?.some(isRequest) ?? false;
  }
}
