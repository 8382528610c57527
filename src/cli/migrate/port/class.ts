// What is to be written in one class, given what it inherits. In class-validator a subclass's rules replace its
// parent's; ours add up.
import type { Decorator } from 'typescript';
import { ts } from '../../source/compiler.js';
import { calleeOf } from '../../source/read/syntax.js';
import { BRIDGE_NAME } from '../code/bridge.js';
import { call, type Call, code, type Code, keyOfCall, keyOfCode, print } from '../code/code.js';
import { Unportable } from '../code/unportable.js';
import { classesIn, type ClassShape, decoratorModules, type Dto, type Field } from '../read/classes.js';
import { declarationsOf } from '../read/inheritance.js';
import { originOf, projectOf } from '../read/names.js';
import type { FieldPort } from './field.js';

export interface FieldEdit {
  readonly field: Field;
  readonly removed: readonly Decorator[];
  /** The decorators to add, without the `@`. */
  readonly added: readonly Code[];
  readonly initializer: Code | undefined;
  /** The parent's field must be left out, since its rules do not all apply in the subclass. */
  readonly isOmitted: boolean;
  readonly wasOptional: boolean;
}

export type Ports = ReadonlyMap<Field, FieldPort>;

const PRESENCE_RULES = ['NotNull', 'NotEmpty', 'Present', 'AllOf', BRIDGE_NAME];

/** The packages whose metadata a mapped type can be made to keep. */
const MAPPABLE = ['@nestjs/swagger', '@nestjs/graphql', 'class-validator', 'class-transformer'];

/** The ports of a field that a subclass inherits from a shape, with the rules that apply there. */
function inheritedPorts(
  shape: ClassShape | undefined,
  key: string,
  ports: Ports,
): { port: FieldPort; rules: string[] }[] {
  if (!shape) return [];
  if (shape.kind === 'class') {
    const field = shape.fields.get(key);
    const port = field && ports.get(field);
    return port ? [{ port, rules: port.rules.map(keyOfCall) }] : inheritedPorts(shape.base, key, ports);
  }
  const all = shape.has(key) ? shape.sources.flatMap((source) => inheritedPorts(source, key, ports)) : [];
  const weakened = (rule: string): string =>
    PRESENCE_RULES.some((name) => rule.startsWith(`${name}(`)) ? `partial ${rule}` : rule;
  return shape.factoryName === 'PartialType'
    ? all.map(({ port, rules }) => ({ port, rules: rules.map(weakened) }))
    : all;
}

/** The decorators of the parents' declarations that are still needed, and that the field does not have itself. */
function inheritedDecorators(field: Field, port: FieldPort): Code[] {
  const kindOf = (decorator: Decorator): string => {
    const origin = originOf(calleeOf(decorator));
    return origin?.module.startsWith('@nestjs/') ? origin.module : calleeOf(decorator).getText();
  };
  const kinds = new Set(ts.getDecorators(field.node)?.map(kindOf));
  return declarationsOf(field.owner.base, field.key).flatMap(({ node, marks }) => {
    const copied = (ts.getDecorators(node) ?? []).filter((decorator) => {
      const mark = marks.find((each) => each.node === decorator);
      const isSpent =
        mark && (port.replaced.includes(mark) || !['Expose', 'Exclude', 'Type', 'Transform'].includes(mark.name ?? ''));
      return !isSpent && !kinds.has(kindOf(decorator));
    });
    for (const decorator of copied) kinds.add(kindOf(decorator));
    return copied.map(({ expression }) => [expression]);
  });
}

function inheritedDefault({ owner, key, node }: Field): Code | undefined {
  const { target = ts.ScriptTarget.ES5, useDefineForClassFields = target >= ts.ScriptTarget.ES2022 } =
    projectOf(node).config.options;
  const isReset = useDefineForClassFields && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient);
  const [initializer] = declarationsOf(owner, key).flatMap((each) =>
    ts.isPropertyDeclaration(each.node) ? (each.node.initializer ?? []) : [],
  );
  return initializer && !isReset && initializer.parent !== node ? [initializer] : undefined;
}

function refuseLossyOmit(dto: Dto): void {
  const parents = classesIn(dto.base);
  const foreign = parents
    .flatMap(({ node, fields }) => [node, ...[...fields.values()].map((field) => field.node)])
    .flatMap(decoratorModules)
    .find((module) => !MAPPABLE.includes(module));
  if (foreign)
    throw new Unportable(
      `it replaces its parent's rules, and OmitType would lose the parent's metadata for ${foreign}`,
    );
  if (
    parents.some(({ node }) =>
      node.members.some((member) => ts.isConstructorDeclaration(member) && member.parameters.length > 0),
    )
  ) {
    throw new Unportable(
      "it replaces its parent's rules, and OmitType would lose the arguments of the parent's constructor",
    );
  }
}

/** Throws `Unportable`. */
export function editOf(field: Field, port: FieldPort, ports: Ports): FieldEdit {
  const inherited = inheritedPorts(field.owner.base, field.key, ports);
  const theirRules = inherited.flatMap(({ rules }) => rules);
  const theirSettings = inherited.flatMap((each) => each.port.settings.map(keyOfCall));
  const [myRules, mySettings] = [port.rules.map(keyOfCall), port.settings.map(keyOfCall)];
  const isOmitted =
    theirRules.some((rule) => !myRules.includes(rule)) ||
    (theirSettings.length > 0 && theirSettings.join() !== mySettings.join()) ||
    (!port.type && inherited.some((each) => each.port.type));
  if (isOmitted) refuseLossyOmit(field.owner);

  const isNew = (given: Call): boolean => isOmitted || ![...theirRules, ...theirSettings].includes(keyOfCall(given));
  const [settings, rules] = [port.settings.filter(isNew), port.rules.filter(isNew)];
  const theirTypes = isOmitted ? [] : inherited.flatMap((each) => each.port.type ?? []);
  const { type } = port;
  const isInherited =
    type &&
    theirTypes.length > 0 &&
    theirTypes.every(
      (each) => keyOfCode(each.reference) === keyOfCode(type.reference) && (type.isEmitted || !each.isEmitted),
    );
  const isNamed = type && !isInherited && (!type.isEmitted || theirTypes.length > 0);
  const isBare = type && !isInherited && settings.length + rules.length === 0;
  const valid = isNamed ? [call('Valid', [code`() => ${type.reference}`])] : isBare ? [call('Valid')] : [];
  return {
    field,
    removed: field.marks.flatMap((mark) => (port.replaced.includes(mark) ? (mark.node ?? []) : [])),
    added: [...(isOmitted ? inheritedDecorators(field, port) : []), ...[...settings, ...valid, ...rules].map(print)],
    initializer: port.initializer ?? (isOmitted ? inheritedDefault(field) : undefined),
    isOmitted,
    wasOptional: port.wasOptional ?? false,
  };
}
