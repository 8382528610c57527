// Which marks apply to a field of a class, by the two libraries' rules of inheritance.
import { type ClassShape, decoratorModules, type Dto, type Field, type MappedType } from './classes.js';
import { type Mark, OPTIONAL, type Role, validates } from './marks.js';
import { manifestOf } from './names.js';

export function keysOf(shape: ClassShape | undefined): string[] {
  if (!shape) return [];
  const keys =
    shape.kind === 'class'
      ? [...keysOf(shape.base), ...shape.fields.keys()]
      : shape.sources.flatMap(keysOf).filter((key) => shape.has(key));
  return [...new Set(keys)];
}

/** The declarations of a field, from the nearest up. */
export function declarationsOf(shape: ClassShape | undefined, key: string): Field[] {
  if (!shape) return [];
  if (shape.kind === 'mapped') return shape.has(key) ? shape.sources.flatMap((each) => declarationsOf(each, key)) : [];
  const own = shape.fields.get(key);
  return [...(own ? [own] : []), ...declarationsOf(shape.base, key)];
}

/**
 * Before Swagger 12, its `PartialType` adds `@IsOptional()` to every documented field, which then passes `whitelist`.
 */
function makesDocumentedOptional({ module, node }: MappedType): boolean {
  if (module !== '@nestjs/swagger') return false;
  return Number.parseInt(manifestOf(module, node.getSourceFile().fileName)?.version ?? '') < 12;
}

function ownMarks(shape: ClassShape, key: string): readonly Mark[] {
  if (shape.kind === 'class') return shape.fields.get(key)?.marks ?? [];
  if (!shape.has(key)) return [];
  const copied = shape.sources.flatMap((source) => marksOf(source, key));
  if (shape.factoryName !== 'PartialType') return copied;
  const isDocumented = ({ node }: Field): boolean =>
    decoratorModules(node).includes('@nestjs/swagger') && !node.getText().includes('ApiHideProperty');
  const isOptional =
    copied.some(validates) || (declarationsOf(shape, key).some(isDocumented) && makesDocumentedOptional(shape));
  return isOptional ? [OPTIONAL, ...copied] : copied;
}

/**
 * A class's own mark hides the inherited ones of its kind, except transforms, which add up. It hides them for that
 * class alone: a subclass has both again.
 */
export function marksOf(shape: ClassShape, key: string): Mark[] {
  const own = ownMarks(shape, key);
  const hidden = new Set<Role>(own.flatMap(({ roles }) => [...roles]).filter((role) => role !== 'transform'));
  const inherited: Mark[] = [];
  for (let link = shape; link.kind === 'class' && link.base; link = link.base)
    inherited.push(...ownMarks(link.base, key));
  return [...new Set([...own, ...inherited.filter(({ roles }) => [...roles].some((role) => !hidden.has(role)))])];
}

/** Whether the class has a rule of class-validator, its own or not. */
export function hasRules(dto: Dto): boolean {
  return keysOf(dto).some((key) => declarationsOf(dto, key).some(({ marks }) => marks.some(validates)));
}
