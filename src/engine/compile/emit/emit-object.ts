// The call into a nested DTO's function, or into that of a union's variant.
import { UNKNOWN_MEMBER } from '../../../binding/binding-rules.js';
import type { Class } from '../../../declaration/class.js';
import type { DtoType, UnionType } from '../../../declaration/model/value-model.js';
import { tagOnWire } from '../../../declaration/read/union-tag.js';
import { type Link, visit } from '../../runtime/check-instance.js';
import type { Step } from '../../runtime/ranked-path.js';
import { lines, quote } from '../code.js';
import { emitFailure, FINE, MISTYPED, type Mode, type Scope, type Slot, spoil, trailCode } from '../scope.js';

/** The links of one class: for the input as it comes, and for an instance that is there already. */
interface Links {
  readonly target: Class;
  readonly bind: Link;
  readonly check: Link;
}

function linksTo(target: Class, type: DtoType | UnionType, { linker, mode }: Scope): Links {
  const nested: Mode = {
    source: mode.source,
    unknownProperties: mode.unknownProperties,
    groups: mode.groups.alongWithDefault(type.groups),
    tag: type.kind === 'union' && type.tagOn === 'value' ? type.tag : undefined,
  };
  return { target, bind: linker.link(target, nested), check: linker.link(target, { ...nested, source: 'instance' }) };
}

function emitCall(links: string, bind: string, value: string, scope: Scope): string {
  const { code, mode, nesting } = scope;
  const mark = code.name('mark');
  const depth = `depth + ${nesting + 1}`;
  const check = (): string => `${code.ref(visit)}(run, ${links}.check, ${value}, ${depth})`;
  let call = mode.source === 'instance' ? check() : `${bind}(${value}, run, ${depth})`;
  if (mode.source !== 'instance' && scope.takesInstances)
    call = `${value} instanceof ${links}.target ? ${check()} : ${call}`;
  if (scope.trail.length === 0) return `${value} = ${call};`;
  return lines(
    `const ${mark} = run.size;`,
    `${value} = ${call};`,
    `if (run.size !== ${mark}) run.placeUnder(${mark}, ${trailCode(scope)});`,
  );
}

/** A function for binding is still unbuilt only where a class is nested in itself, so no other pays for this. */
function emitCycleGuard(targets: readonly Links[], scope: Scope, exit: string): string {
  const isCyclic = scope.mode.source !== 'instance' && targets.some(({ bind }) => !scope.linker.builtFunction(bind));
  return isCyclic ? `if (run.passesOver()) { ${spoil(scope, exit)} }` : '';
}

export function emitDto(type: DtoType, value: string, scope: Scope, exit: string): string {
  const { code, linker } = scope;
  const links = linksTo(type.target, type, scope);
  const built = linker.builtFunction(links.bind);
  return lines(
    emitCycleGuard([links], scope, exit),
    emitCall(code.ref(links), built ? code.ref(built) : `${code.ref(links.bind)}.call`, value, scope),
  );
}

/** A tag may also come as the number or boolean that a variant's name spells. */
function variantFinder(variants: ReadonlyMap<string, Links>): (tag: unknown) => Links | undefined {
  return (tag) => (typeof tag === 'object' || tag === undefined ? undefined : variants.get(String(tag as string)));
}

export function emitUnion(type: UnionType, value: string, scope: Scope, exit: string): string {
  const { code, mode } = scope;
  const unknownTag = { ...UNKNOWN_MEMBER, params: { allowed: [...type.variants.keys()] } };
  const variants = new Map([...type.variants].map(([name, target]) => [name, linksTo(target, type, scope)]));
  const [tag, links] = [code.name('tag'), code.name('links')];
  let read: string;
  let refuse: string;
  if (type.tagOn === 'owner') {
    const sibling = scope.siblings?.get(type.tag) as Slot;
    const atSibling: Scope = { ...scope, slot: sibling, trail: [sibling.step] };
    read = sibling.value;
    // A tag that has failed already is not reported again, for this field or for another element.
    refuse = `if (${sibling.state} === ${FINE}) ${emitFailure(atSibling, 'fault', unknownTag, tag)} else run.faults++;
      ${sibling.state} = ${MISTYPED};`;
  } else {
    const wireName = tagOnWire(type);
    const step: Step = { rank: -1, segment: wireName };
    const asBound = `${value}[${quote(type.tag)}]`;
    const asSent = `Object.hasOwn(${value}, ${quote(wireName)}) ? ${value}[${quote(wireName)}] : ${scope.takesInstances ? asBound : 'undefined'}`;
    read = mode.source === 'instance' ? asBound : asSent;
    refuse = emitFailure({ ...scope, trail: [...scope.trail, step] }, 'fault', unknownTag, tag);
  }
  return lines(
    `const ${tag} = ${read}, ${links} = ${code.ref(variantFinder(variants))}(${tag});`,
    `if (${links} === undefined) { ${refuse} ${spoil(scope, exit)} }`,
    emitCycleGuard([...variants.values()], scope, exit),
    emitCall(links, `${links}.bind.call`, value, scope),
  );
}
