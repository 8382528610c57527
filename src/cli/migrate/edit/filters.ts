// Nest prefers an imported module's `APP_FILTER` to that of the importing module, so ours would take validation errors
// from the root module's filter. Ours passes them on to a filter that names `ValidationException`.
import type { ClassLikeDeclaration, Expression, Node, ObjectLiteralExpression } from 'typescript';
import { ts } from '../../source/compiler.js';
import { argumentsOf, calleeOf, findAll, parentOf } from '../../source/read/syntax.js';
import { endOfLine } from '../../source/text-edits.js';
import { code, type Code, ours } from '../code/code.js';
import { type Properties, propertiesOf, resolveValue } from '../read/constants.js';
import { declarationOf, isExport, originOf } from '../read/names.js';
import { codeBehind } from '../read/references.js';
import type { Findings } from '../report/findings.js';
import type { Edits } from './edits.js';

function filterProvidersIn({ properties }: ObjectLiteralExpression): Properties[] {
  const providers = properties.find(({ name }) => name?.getText() === 'providers');
  const lists = providers ? codeBehind(providers, (each) => (ts.isClassLike(each) ? [] : [each])) : [];
  return lists
    .filter((each) => !ts.isClassLike(each))
    .flatMap((each) => findAll(each, ts.isObjectLiteralExpression))
    .flatMap((each) => propertiesOf(each) ?? [])
    .filter(
      (provider) =>
        provider.has('provide') && isExport(provider.get('provide') as Expression, '@nestjs/core', 'APP_FILTER'),
    );
}

function classOf(expression: Expression): ClassLikeDeclaration | undefined {
  const node = resolveValue(expression);
  const declaration = declarationOf(ts.isNewExpression(node) ? node.expression : node);
  return declaration && ts.isClassLike(declaration) ? declaration : undefined;
}

/** The names in a filter's own or inherited `@Catch`. None means every exception. */
function caughtBy(filter: ClassLikeDeclaration | undefined): string[] {
  if (!filter) return [];
  const decorator = ts.getDecorators(filter)?.find((each) => isExport(calleeOf(each), '@nestjs/common', 'Catch'));
  const parent = parentOf(filter);
  return decorator
    ? argumentsOf(decorator).map((each) => originOf(each)?.name ?? each.getText())
    : caughtBy(parent && classOf(parent));
}

function insertBefore(node: Node, declaration: Code, edits: Edits): void {
  const { text } = node.getSourceFile();
  const statement = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent)) as Node;
  edits.insert(node, Math.min(endOfLine(text, statement.pos), statement.getStart()), code`\n\n${declaration}`);
}

/** Returns a provider that keeps validation errors with the module's own filter, if it has one that got them. */
export function keepFilterOf(
  metadata: ObjectLiteralExpression,
  isBadRequest: boolean,
  edits: Edits,
  findings: Findings,
): Code | undefined {
  const thrown = ['Error', 'HttpException', ...(isBadRequest ? ['BadRequestException'] : [])];
  const provider = filterProvidersIn(metadata).findLast((each) => {
    const given = each.get('useClass') ?? each.get('useValue') ?? each.get('useExisting');
    const caught = caughtBy(given && classOf(given));
    return caught.length === 0 || caught.some((name) => thrown.includes(name));
  });
  if (!provider) return undefined;
  const [token, filter] = [provider.get('provide') as Expression, provider.get('useClass')];
  if (!filter || !ts.isIdentifier(filter)) {
    findings.at(
      token,
      'pipe',
      'ValidationModule now sends validation errors, and this filter no longer gets them. Provide one with @Catch(ValidationException).',
    );
    return undefined;
  }
  const name = `${filter.text}ForValidation`;
  const comment = `// Without this subclass, ValidationModule's own filter would take validation errors from ${filter.text}.`;
  const decorator = code`@${{ name: 'Catch', module: '@nestjs/common' }}(${ours('ValidationException')})`;
  insertBefore(metadata, code`${comment}\n${decorator}\nclass ${name} extends ${filter} {}`, edits);
  return code`{ provide: ${token}, useClass: ${name} }`;
}
