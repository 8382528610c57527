// Takes Nest's pipes out, and sets the module up in their place.
import type { Node } from 'typescript';
import { ts } from '../../source/compiler.js';
import { parentOf } from '../../source/read/syntax.js';
import { object, ours } from '../code/code.js';
import { Unportable } from '../code/unportable.js';
import { isStillNeeded, needsFallback, parametersUnder } from '../plan/fallback.js';
import type { Plan } from '../plan/plan.js';
import type { HandlerParameter } from '../read/parameters.js';
import { errorOptionsOf, type GlobalPipe, type Pipe, superCallOf } from '../read/pipes.js';
import { droppedOptionsIn } from '../read/profile.js';
import { isTestFile } from '../read/test-files.js';
import type { Findings } from '../report/findings.js';
import type { Edits } from './edits.js';
import { moduleOptions } from './module-options.js';
import { setUpModule } from './set-up.js';

/** Takes pipes out of the calls and lists that contain them, and removes a call that is left empty. */
function removePipes(nodes: readonly Node[], edits: Edits): void {
  for (const parent of new Set(nodes.map((node) => node.parent))) {
    const all = ts.isCallExpression(parent)
      ? parent.arguments
      : ts.isArrayLiteralExpression(parent)
        ? parent.elements
        : ts.isObjectLiteralExpression(parent)
          ? parent.properties
          : undefined;
    if (!all) throw new Unportable('its pipe is provided in a way that cannot be edited');
    const removed = all.filter((each) => nodes.includes(each));
    const { parent: around } = parent;
    const isWhole = ts.isExpressionStatement(around)
      ? ts.isBlock(around.parent) || ts.isSourceFile(around.parent)
      : ts.isDecorator(around) && !ts.isParameter(around.parent);
    if (isWhole && removed.length === all.length) edits.remove(around);
    else edits.removeFrom(all, removed);
  }
}

function isFallback({ site }: GlobalPipe): boolean {
  return ts.isObjectLiteralExpression(site) && ts.isCallExpression(site.parent);
}

function noteConversionChanges({ node, profile }: Pipe, { app, settings }: Plan, findings: Findings): void {
  if (typeof profile === 'string') return;
  const transforms = (pipe: Pipe): boolean =>
    typeof pipe.profile !== 'string' && pipe.profile.transform && !isTestFile(pipe.node);
  if (!profile.transform && !app.globalPipes.some(transforms)) {
    findings.at(
      node,
      'pipe',
      'It had no transform. Handlers now get instances, with their defaults and their converted values.',
    );
  }
  if (profile.enableImplicitConversion) {
    findings.at(
      node,
      'pipe',
      'Implicit conversion made a string, a number or a boolean of anything, as "12" of 12 and true of "false". ' +
        (settings.coerceJson
          ? 'Now only text is converted, and only without loss.'
          : 'The module has no coerceJson, as not all of the app converts so. A field that JSON reaches gets a @Convert that does the same, unless it has a transform. Others convert only text, without loss.'),
    );
  }
}

function editSubclass(pipe: Pipe, plan: Plan, edits: Edits, findings: Findings): void {
  const { subclass } = pipe;
  const [parent, given] = [subclass && parentOf(subclass.node), subclass && superCallOf(subclass)?.arguments[0]];
  if (!parent || !given) return;
  const warn = (message: string): void => findings.at(parent, 'pipe', message);
  edits.replace(parent, [ours('ConstraintValidationPipe')]);
  edits.replace(given, object(moduleOptions(pipe, plan.settings, given.getSourceFile(), warn)).flat());
  warn(
    'It now extends ConstraintValidationPipe, whose transform binds and checks as that of ValidationPipe did. Read it once more.',
  );
}

/** Throws `Unportable` if the app's set-up cannot be edited. */
export function editWiring(plan: Plan, edits: Edits, findings: Findings): void {
  const { app, settings } = plan;
  const served = (pipe: Pipe): HandlerParameter[] => parametersUnder(pipe, plan);
  const moves = ({ mentioned }: HandlerParameter): boolean => mentioned.some((dto) => plan.moving.includes(dto));
  const isSetUp = app.setUps.length > 0;
  if (!isSetUp && !plan.replacesPipes) return;

  const hasFallback = needsFallback(plan);
  const local = app.localPipes.filter(
    (pipe) => !isStillNeeded(pipe, plan) && (app.selected.has(pipe.node.getSourceFile()) || served(pipe).some(moves)),
  );
  const global = app.globalPipes.filter((pipe) => !hasFallback || (!isSetUp && !pipe.subclass));
  const going = [...local, ...global].filter(({ profile }) => typeof profile !== 'string');
  if (isSetUp && hasFallback && !app.globalPipes.some(isFallback) && app.parameters.some(moves)) {
    throw new Unportable('the module is set up already, so the global pipe must first be made its fallback');
  }
  setUpModule(plan, going, hasFallback, edits, findings);

  const placeOf = (pipe: Pipe | GlobalPipe): Node =>
    !('site' in pipe) || ts.isCallExpression(pipe.site) ? pipe.node : isFallback(pipe) ? pipe.node.parent : pipe.site;
  removePipes(going.filter(({ subclass }) => !subclass).map(placeOf), edits);
  for (const pipe of new Map(going.map((each) => [each.subclass, each])).values())
    editSubclass(pipe, plan, edits, findings);
  for (const pipe of going.filter((each) => served(each).some(moves))) {
    noteConversionChanges(pipe, plan, findings);
    for (const message of droppedOptionsIn(pipe.options)) findings.at(pipe.node, 'pipe', message);
    const differs = settings.pipe && errorOptionsOf(pipe) !== errorOptionsOf(settings.pipe);
    const losesOptions =
      'site' in pipe
        ? pipe.options.has('exceptionFactory') && (isSetUp ? !isFallback(pipe as GlobalPipe) : differs)
        : differs;
    const removed = pipe.options.has('exceptionFactory') ? 'Its exceptionFactory is removed. ' : '';
    if (losesOptions && !pipe.subclass)
      findings.at(pipe.node, 'pipe', `${removed}Its errors now have the module's format and status.`);
  }
}
