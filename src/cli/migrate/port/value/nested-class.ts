// The class that `@ValidateNested` looked into.
import type { Node } from 'typescript';
import { ts } from '../../../source/compiler.js';
import { findAll } from '../../../source/read/syntax.js';
import { call, code, type Code, list, print } from '../../code/code.js';
import { Unportable } from '../../code/unportable.js';
import { constantOf } from '../../read/constants.js';
import { emittedName } from '../../read/declared-type.js';
import { keysOf, marksOf } from '../../read/inheritance.js';
import { validates } from '../../read/marks.js';
import { declarationOf } from '../../read/names.js';
import { isActive } from '../../read/profile.js';
import { transformsOf } from '../../read/transforms.js';
import { classesHeldBy, typeMarkIn, typeNamedBy, type Variants, variantsOf } from '../../usage/nested.js';
import type { FieldContext } from './field-context.js';

/** The name in the field's annotation that refers to a class of the app's. */
function declaredClass({ field, marks, app }: FieldContext): Node | undefined {
  const [held] = classesHeldBy(field, marks, app.classes);
  const names = field.node.type ? findAll(field.node.type, ts.isIdentifier) : [];
  return held && names.find((name) => app.classes.named(name) === held);
}

/** For `@ValidateNested` without `@Type`, where class-transformer made an instance only under implicit conversion. */
function withoutType(context: FieldContext): Code | undefined {
  const { field, marks, uses } = context;
  const name = declaredClass(context);
  const isImplicit = uses.every(({ profile }) => profile.enableImplicitConversion);
  if (name && emittedName(field.node) === name && isImplicit) return [name];
  // class-validator looks into any instance that it finds there, whoever made it.
  const isMadeByTransform = marks
    .flatMap((mark) => transformsOf(mark, field.key))
    .some((each) => !each || each.mayMakeInstances);
  const isWhitelisted = uses.some(({ profile }) => profile.whitelist);
  if (isMadeByTransform && !isWhitelisted)
    throw new Unportable('its @Transform may make the instances that @ValidateNested checks. Add @Type');
  if (context.hasInstances && !name)
    throw new Unportable('its @ValidateNested checks instances of a class that its type does not name');
  if (!isWhitelisted) return context.hasInstances ? name && [name] : undefined;
  const outcome = name ? 'bound and checked' : 'kept, unchecked';
  context.notice('nested', `Without @Type, whitelist took every key out of its value. They are now ${outcome}.`);
  return name && [name];
}

function union(context: FieldContext, { tag, subTypes }: Variants): Code {
  const variants = subTypes.map(({ name, value }) => {
    const text = constantOf(name);
    if (typeof text !== 'string') throw new Unportable('a name among its subTypes is not a constant string');
    return code`${/^[A-Z]\w*$/i.test(text) ? text : { text }}: ${value}`;
  });
  context.notice(
    'nested',
    'A value whose tag is missing or unknown is now refused, and the tag stays on the instance.',
  );
  return print(call('unionOf', [tag, code`{ ${list(variants)} }`]));
}

/** What `@Valid` is to be given for one value. `undefined` if no rules ran inside it. Throws `Unportable`. */
export function nestedClassOf(context: FieldContext): Code | undefined {
  const { field, marks, app } = context;
  if (/^(?:Readonly)?(?:Map|Set)\b/.test(field.node.type?.getText() ?? '')) {
    throw new Unportable('it is a Map or a Set of nested classes');
  }
  if (!classesHeldBy(field, marks, app.classes).every((dto) => context.willHaveRules(dto))) return undefined;
  const mark = typeMarkIn(marks);
  if (!mark) return withoutType(context);
  // A decorator of the app's hides what it passes to `@Type`.
  const named = mark.name ? typeNamedBy(mark, field) : declaredClass(context);
  const variants = variantsOf(mark);
  if (!named || (mark.name && mark.isOpaque) || (mark.options.has('discriminator') && !variants)) {
    throw new Unportable('its @Type picks a class in a way that cannot be read');
  }
  if (variants) return union(context, variants);
  const declaration = declarationOf(named);
  if (app.classes.named(named) || (declaration && ts.isParameter(declaration))) return [named];
  if (declaration && ts.isClassLike(declaration))
    throw new Unportable(`the source of ${named.getText()} is not in the project`);
  return undefined;
}

/** With `forbidUnknownValues`, class-validator refuses any object whose class has no rule for it to run. */
export function noteUnknownValues({ field, marks, uses, app, notice }: FieldContext, hasClass: boolean): void {
  const inside = classesHeldBy(field, marks, app.classes).map((dto) =>
    keysOf(dto)
      .flatMap((key) => marksOf(dto, key))
      .filter(validates),
  );
  const wasRefused = uses.some(
    ({ profile }) =>
      profile.forbidUnknownValues &&
      (!hasClass || inside.some((rules) => !rules.some((mark) => isActive(mark, profile)))),
  );
  if (wasRefused)
    notice('nested', 'No rule ran inside it, so forbidUnknownValues refused every object. One is now taken.');
}
