// The warnings that the module will log when the migrated app starts.
import type { Node, Symbol as TsSymbol } from 'typescript';
import { ts } from '../../source/compiler.js';
import { compilerSettingsOf } from '../../source/read/compiler-settings.js';
import { emittedType } from '../../source/read/emitted-type.js';
import { isStatic } from '../../source/read/syntax.js';
import { needsFallback } from '../plan/fallback.js';
import type { Plan } from '../plan/plan.js';
import { classesIn, type Dto } from '../read/classes.js';
import { typeOf } from '../read/declared-type.js';
import { projectOf } from '../read/names.js';
import type { HandlerParameter } from '../read/parameters.js';
import { isInside, nameOf } from '../read/references.js';
import type { Findings } from './findings.js';

/** Whether the module will find nothing to check a parameter with. */
function isLeftUnchecked(parameter: HandlerParameter, plan: Plan, hasFallback: boolean): boolean {
  const { node, source, dto, isOurs, isErased, hasOtherPipe, pipes } = parameter;
  const keepsOwnPipe = hasOtherPipe || (dto && plan.stays.has(dto) && pipes.some((pipe) => isInside(pipe.node, node)));
  if (isOurs || isErased || keepsOwnPipe || (source !== 'json' && source !== 'text')) return false;
  if (dto) return !hasFallback && (plan.stays.has(dto) || !plan.willHaveRules(dto));
  const { config, checker } = projectOf(node);
  const classNamed = ({ flags }: TsSymbol): unknown => (flags & ts.SymbolFlags.Class ? Object : undefined);
  const emitted = emittedType(node.type, { ...compilerSettingsOf(config), checker, classNamed });
  // A list in a body gets a `@Valid`.
  if (emitted === Array) return source === 'text';
  return !hasFallback && emitted === Object && typeOf(node).kind !== 'date';
}

/** The members that are keys of a new instance, and that the migration does not decorate, such as private ones. */
function undecoratedMembersOf({ node, fields }: Dto): Node[] {
  const { definesFields } = compilerSettingsOf(projectOf(node).config);
  const properties = node.members
    .filter(ts.isPropertyDeclaration)
    .filter((member) => !isStatic(member) && !ts.isPrivateIdentifier(member.name))
    .filter((member) => (member.initializer ? !ts.isFunctionLike(member.initializer) : definesFields))
    .filter((member) => ![...fields.values()].some((field) => field.node === member));
  const parameters = node.members
    .filter(ts.isConstructorDeclaration)
    .flatMap((member) => member.parameters.filter((each) => ts.isParameterPropertyDeclaration(each, member)));
  return [...properties, ...parameters];
}

export function noteWarnings(plan: Plan, findings: Findings): void {
  if (!plan.replacesPipes) return;
  const hasFallback = needsFallback(plan);
  for (const { node } of plan.app.parameters.filter((each) => isLeftUnchecked(each, plan, hasFallback))) {
    const message = 'Start-up will warn that the module does not check it. Declare a DTO, or add @Valid(() => type).';
    findings.onParameter(node, 'warning', message);
  }
  const bound = new Set(plan.moving.filter((dto) => plan.usage.isOnRoute(dto)).flatMap(classesIn));
  for (const member of [...bound].flatMap(undecoratedMembersOf)) {
    const message = 'Start-up will warn that it has no decorator, and is stripped. Add @Valid() or @Unbound().';
    findings.at(member, 'warning', message, nameOf(member));
  }
}
