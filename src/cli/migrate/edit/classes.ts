// Writes the ports of the classes that move.
import { ts } from '../../source/compiler.js';
import { importsOf, moduleOf } from '../../source/imports.js';
import { optionalCommentFor } from '../../source/optional-comment.js';
import { parentOf, unwrapped } from '../../source/read/syntax.js';
import { call, type CallOptions, code, type Code, type ImportedName, list, object, ours, print } from '../code/code.js';
import type { Plan } from '../plan/plan.js';
import type { FieldEdit } from '../port/class.js';
import {
  classesIn,
  type ClassShape,
  decoratorModules,
  type Dto,
  fieldsIn,
  type MappedType,
  MIXIN,
  shapesIn,
} from '../read/classes.js';
import { looksRequired } from '../read/declared-type.js';
import { validates } from '../read/marks.js';
import type { Edits } from './edits.js';

const ALIASES: Readonly<Record<string, string>> = { '@nestjs/swagger': 'Swagger', '@nestjs/graphql': 'GraphQl' };

const MAPPED_TYPES = '@nestjs/mapped-types';

function nestMappedType(name: string, module: string): ImportedName {
  return { name, module, alias: `${ALIASES[module] ?? 'Nest'}${name}` };
}

/** Nest's mapped types copy what class-transformer knows even in an app that has bundled it, where ours cannot. */
function shapesReplies(shape: ClassShape | undefined, plan: Plan): boolean {
  return classesIn(shape).some(
    (dto) =>
      plan.stillTransformed.has(dto) &&
      [...dto.fields.values()].some(({ marks }) => marks.some((mark) => !mark.name || !validates(mark))),
  );
}

function hidesFields(shape: ClassShape | undefined): boolean {
  return fieldsIn(shape)
    .flatMap(({ marks }) => marks)
    .some(({ roles }) => roles.has('exclude') || roles.has('expose'));
}

function objectRulesFor(shape: ClassShape | undefined, plan: Plan): CallOptions {
  const seesOwner = fieldsIn(shape).some(
    (field) => ts.isGetAccessor(field.node) || plan.ports.get(field)?.rules.some(({ options }) => options.applyIf),
  );
  return { objectRules: seesOwner && { text: 'keep' } };
}

function editMapped(mapped: MappedType, plan: Plan, edits: Edits): void {
  const { factoryName, module, node } = mapped;
  const arity = factoryName === 'IntersectionType' ? node.arguments.length : factoryName === 'PartialType' ? 1 : 2;
  const [given, extra] = [node.arguments.slice(0, arity), node.arguments.slice(arity)];
  const theirs = nestMappedType(factoryName, module);
  const parameters = arity === 1 ? 'source' : 'source, keys';
  // GraphQL's mapped type takes the decorator that the new class is to have.
  const via =
    module === '@nestjs/graphql' && extra.length > 0
      ? code`(${parameters}) => ${theirs}(${list([parameters, ...extra])})`
      : theirs;
  const options = object({
    via: (module in ALIASES || shapesReplies(mapped, plan)) && via,
    ...objectRulesFor(mapped, plan),
  });
  edits.replace(unwrapped(node.expression), [ours(factoryName)]);
  edits.replaceRange(
    node,
    given.at(-1)?.end ?? 0,
    node.arguments.at(-1)?.end ?? 0,
    options.flatMap((each) => code`, ${each}`),
  );
}

function moduleToOmitWith(dto: Dto, plan: Plan): string | undefined {
  if (classesIn(dto.base).some(({ node }) => decoratorModules(node).includes('@nestjs/graphql')))
    return '@nestjs/graphql';
  // Swagger's compiler plugin documents classes that have none of its decorators.
  const imported = plan.app.files.flatMap(importsOf).map(moduleOf);
  if (imported.includes('@nestjs/swagger')) return '@nestjs/swagger';
  // Only a field that must stay out of replies is worth a package that the app does not have.
  if (hidesFields(dto.base)) return MAPPED_TYPES;
  return imported.includes(MAPPED_TYPES) && shapesReplies(dto.base, plan) ? MAPPED_TYPES : undefined;
}

function omitFromParent(dto: Dto, keys: readonly string[], plan: Plan, edits: Edits): void {
  const parent = parentOf(dto.node);
  if (!parent || keys.length === 0) return;
  const module = moduleToOmitWith(dto, plan);
  const options = object({ via: module && nestMappedType('OmitType', module), ...objectRulesFor(dto.base, plan) });
  const hasMethods = classesIn(dto.base).some(({ node }) =>
    node.members.some((each) => ts.isMethodDeclaration(each) || ts.isGetAccessor(each)),
  );
  const kept = hasMethods
    ? object({ via: module && nestMappedType('OmitType', module), objectRules: { text: 'keep' } })
    : options;
  edits.insert(parent, parent.getStart(), code`${ours('OmitType')}(`);
  edits.insert(parent, parent.end, code`, ${list([code`[${list(keys.map((text) => ({ text })))}]`, ...kept])})`);
}

function editField(
  { field: { node }, removed, added, initializer, isOmitted, wasOptional }: FieldEdit,
  edits: Edits,
): void {
  edits.redecorate(node, removed, added);
  if (!ts.isPropertyDeclaration(node)) return;
  for (const modifier of ts.getModifiers(node) ?? []) {
    const isInTheWay =
      isOmitted && [ts.SyntaxKind.OverrideKeyword, ts.SyntaxKind.DeclareKeyword].includes(modifier.kind);
    if (isInTheWay) edits.remove(modifier);
  }
  if (wasOptional && looksRequired(node) && !initializer) edits.insert(node, node.end, [optionalCommentFor(node)]);
  if (!initializer) return;
  if (node.exclamationToken) edits.replace(node.exclamationToken, []);
  edits.insert(node, (node.type ?? node.questionToken ?? node.name).end, code` = ${initializer}`);
}

export function editClasses(plan: Plan, edits: Edits): void {
  const mapped = new Map(
    plan.moving
      .flatMap(shapesIn)
      .flatMap((shape) => (shape.kind === 'mapped' && shape.factoryName !== MIXIN ? [[shape.node, shape]] : [])),
  );
  for (const dto of plan.moving) {
    const fields = [...dto.fields.values()].flatMap((field) => plan.fieldEdits.get(field) ?? []);
    for (const edit of fields) editField(edit, edits);
    omitFromParent(
      dto,
      fields.filter(({ isOmitted }) => isOmitted).map(({ field }) => field.key),
      plan,
      edits,
    );
    const unknownKeys = plan.unknownKeys.get(dto);
    const added: Code[] = unknownKeys ? [print(call('UnknownProperties', [{ text: unknownKeys }]))] : [];
    edits.redecorate(dto.node, [], added);
  }
  for (const shape of mapped.values())
    if (classesIn(shape).some((dto) => plan.moving.includes(dto))) editMapped(shape, plan, edits);
}
