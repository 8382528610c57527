import { ts } from '../../source/compiler.js';
import { findAll } from '../../source/read/syntax.js';
import { classesIn, type Dto } from '../read/classes.js';
import { marksOf } from '../read/inheritance.js';
import { type App, isInLibrary } from './app.js';
import { classesHeldBy, typeMarkIn } from './nested.js';
import type { Usage } from './usage.js';

/**
 * The classes that class-transformer may still work on once requests no longer pass it: replies, and all that the app's
 * code uses as values. Their `@Type` and `@Transform` must stay in force.
 */
export function stillTransformed(app: App, usage: Usage): Set<Dto> {
  const onRoutes = new Set([...usage.ofClass.keys()].filter((dto) => usage.isOnRoute(dto)).flatMap(classesIn));
  const returned = app.files
    .flatMap((file) => findAll(file, ts.isMethodDeclaration))
    .flatMap((method) => (method.type && ts.getDecorators(method) ? findAll(method.type, ts.isTypeReferenceNode) : []))
    .flatMap(({ typeName }) => app.classes.named(typeName) ?? []);
  const elsewhere = app.classes.all.filter((dto) => !onRoutes.has(dto) || isInLibrary(dto.node));
  const found = new Set([...app.valueUses.keys(), ...app.transformed, ...returned, ...elsewhere]);
  for (const dto of app.classes.all) {
    for (const field of dto.fields.values()) {
      const marks = marksOf(dto, field.key);
      if (!typeMarkIn(marks) || marks.some(({ roles }) => roles.has('nested'))) continue;
      for (const held of classesHeldBy(field, marks, app.classes)) found.add(held);
    }
  }
  for (const dto of found) {
    for (const parent of classesIn(dto)) found.add(parent);
    for (const field of dto.fields.values()) {
      const marks = marksOf(dto, field.key);
      if (typeMarkIn(marks)) for (const held of classesHeldBy(field, marks, app.classes)) found.add(held);
    }
  }
  return found;
}
