// What handlers' parameters need, in place of the options of the pipes that are removed.
import type { MethodDeclaration, ParameterDeclaration } from 'typescript';
import { ts } from '../../source/compiler.js';
import { isNamedAsOptional, optionalParametersComment } from '../../source/optional-comment.js';
import { call, type Call, code, print } from '../code/code.js';
import type { Plan } from '../plan/plan.js';
import { groupsOf } from '../port/rules/groups.js';
import { constantOf } from '../read/constants.js';
import { looksRequired, typeOf } from '../read/declared-type.js';
import type { HandlerParameter } from '../read/parameters.js';
import type { Findings } from '../report/findings.js';
import type { Edits } from './edits.js';

const ANY_VALUE = call('Valid', ['() => Object']);

function decoratorsForChecked(parameter: HandlerParameter, plan: Plan, findings: Findings): Call[] {
  const { node, source, pipes, isNamed, isMessage } = parameter;
  if (isMessage && pipes.length === 0) {
    findings.onParameter(
      node,
      'pipe',
      'A global pipe does not reach every gateway and microservice. The module does, and checks it.',
    );
  }
  if (pipes.some(({ subclass }) => subclass && /\bmetatype\s*:/.test(subclass.node.getText()))) {
    findings.onParameter(
      node,
      'rechecked',
      `If its pipe picks another class, the result must now also be a valid ${parameter.dto?.name}.`,
    );
  }
  const groups = new Map(plan.usage.profiles.get(parameter)?.flatMap((profile) => [...groupsOf(profile)]));
  const needed = [...groups].flatMap(([group, name]) => (plan.groups.has(group) ? [name] : []));
  const list = pipes.find(({ items }) => items);
  const isRequired = list ? isNamed && !constantOf(list.options.get('optional')) : isNamed;
  if (isRequired && !list)
    findings.onParameter(
      node,
      'default',
      'When it was not sent, an empty object was checked in its place. It is now required.',
    );
  return [
    ...(needed.length > 0 ? [call('Validated', needed)] : []),
    ...(list?.items ? [call('Valid', [code`() => [${list.items}]`])] : source === 'custom' ? [call('Valid')] : []),
    ...(isRequired ? [call('NotNull')] : []),
  ];
}

function keepsPipe({ hasOtherPipe, pipes }: HandlerParameter): boolean {
  return hasOtherPipe || pipes.some(({ profile }) => typeof profile === 'string');
}

function decoratorsForUnchecked(parameter: HandlerParameter, plan: Plan, findings: Findings): Call[] {
  const { node, source, dto, isErased } = parameter;
  if (dto && source !== 'custom' && plan.willHaveRules(dto) && !plan.stays.has(dto)) {
    findings.onParameter(
      node,
      'unchecked',
      `No ValidationPipe checked it, and Object keeps it so. Remove that @Valid to have it checked as ${dto.name}.`,
    );
    return [ANY_VALUE];
  }
  if (isErased && (source === 'json' || source === 'text')) {
    findings.onParameter(
      node,
      'unchecked',
      "Its class comes from 'import type', so nothing checked it, and Object keeps it so. To have it checked, import the class without 'type' and remove that @Valid.",
    );
    return [ANY_VALUE];
  }
  if (source !== 'json' || typeOf(node).kind !== 'list' || keepsPipe(parameter)) return [];
  findings.onParameter(
    node,
    'unchecked',
    'ValidationPipe does not look into a list, and Object keeps it so. Give @Valid the real type to have it checked.',
  );
  return [ANY_VALUE];
}

/** `check` does not require a parameter that has a default or a pipe. */
function needsOptionalComment(parameter: HandlerParameter, added: readonly Call[]): boolean {
  const { node, mayBeAbsent } = parameter;
  if (!mayBeAbsent || keepsPipe(parameter) || added.some(({ name }) => name.name === 'NotNull')) return false;
  return ts.isIdentifier(node.name) && !node.initializer && looksRequired(node) && !isNamedAsOptional(node);
}

export function editParameters(plan: Plan, edits: Edits, findings: Findings): void {
  if (!plan.replacesPipes) return;
  const optional: ParameterDeclaration[] = [];
  for (const parameter of plan.app.parameters.filter(({ isOurs }) => !isOurs)) {
    const { dto } = parameter;
    const isChecked = dto && plan.usage.profiles.has(parameter);
    if (isChecked && !plan.moving.includes(dto)) continue;
    const added = isChecked
      ? decoratorsForChecked(parameter, plan, findings)
      : decoratorsForUnchecked(parameter, plan, findings);
    edits.redecorate(parameter.node, [], added.map(print));
    if (needsOptionalComment(parameter, added)) optional.push(parameter.node);
  }
  for (const { body, parameters } of new Set(optional.map(({ parent }) => parent as MethodDeclaration))) {
    const named = parameters.filter((each) => optional.includes(each));
    if (body) edits.insert(body, body.statements.pos, [optionalParametersComment(body, named)]);
  }
}
