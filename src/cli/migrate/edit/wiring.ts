// Takes Nest's pipes out, and sets the module up in their place.
import type { ClassLikeDeclaration, Node, ObjectLiteralExpression } from 'typescript';
import { ts } from '../../source/compiler.js';
import { argumentsOf, calleeOf, parentOf, unwrapped } from '../../source/read/syntax.js';
import { indentAt } from '../../source/text-edits.js';
import { type CallOptions, code, type Code, object, ours } from '../code/code.js';
import { Unportable } from '../code/unportable.js';
import type { Plan } from '../plan/plan.js';
import { resolveValue } from '../read/constants.js';
import { isExport } from '../read/names.js';
import type { HandlerParameter } from '../read/parameters.js';
import { type GlobalPipe, isTestFile, type Pipe, superCallOf } from '../read/pipes.js';
import type { Findings } from '../report/findings.js';
import type { Edits } from './edits.js';
import { haveSameErrors, moduleOptions } from './module-options.js';

function moduleMetadataOf(module: ClassLikeDeclaration): ObjectLiteralExpression {
  const decorator = ts.getDecorators(module)?.find((each) => isExport(calleeOf(each), '@nestjs/common', 'Module'));
  const [metadata] = decorator ? argumentsOf(decorator) : [];
  if (metadata && ts.isObjectLiteralExpression(metadata)) return metadata;
  throw new Unportable(
    `the @Module of ${module.name?.text} is not written out, so ValidationModule cannot be added to it`,
  );
}

/** Puts an item first in a literal, on a line of its own if the one that is first now has one. */
function prepend(literal: Node, first: Node | undefined, item: (indent: string) => Code, edits: Edits): void {
  const { text } = literal.getSourceFile();
  const indent = indentAt(text, (first ?? literal).getStart());
  const hasOwnLine = first && text.slice(literal.getStart(), first.getStart()).includes('\n');
  const after = first && (hasOwnLine || !ts.isArrayLiteralExpression(literal)) ? ',' : first ? ', ' : '';
  edits.insert(literal, literal.getStart() + 1, code`${hasOwnLine ? `\n${indent}` : ''}${item(indent)}${after}`);
}

function addModule(module: ClassLikeDeclaration, options: CallOptions, edits: Edits): void {
  const metadata = moduleMetadataOf(module);
  const entries = Object.entries(options).flatMap(([name, value]) => (value ? [code`${name}: ${value}`] : []));
  const setUp = (indent: string): Code => {
    const lines = entries.flatMap((entry) => code`\n${indent}${indent.startsWith('\t') ? '\t' : '  '}${entry},`);
    return code`${ours('ValidationModule')}.forRoot(${entries.length > 1 ? code`{${lines}\n${indent}}` : object(options).flat()})`;
  };
  const imports = metadata.properties.find(({ name }) => name?.getText() === 'imports');
  const given = imports && (ts.isPropertyAssignment(imports) ? imports.initializer : imports);
  if (!given) prepend(metadata, metadata.properties[0], (indent) => code`imports: [${setUp(indent)}]`, edits);
  else if (ts.isArrayLiteralExpression(given)) prepend(given, given.elements[0], setUp, edits);
  else edits.replace(given, code`${given === imports ? 'imports: ' : ''}[${setUp('  ')}, ...${given}]`);
}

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

function asFallback(pipe: Pipe): Code {
  const made = resolveValue(pipe.node);
  return ts.isNewExpression(made) ? [unwrapped(pipe.node)] : code`new ${made}()`;
}

function noteConversionChanges({ node, profile }: Pipe, { coerceJson }: Plan['settings'], findings: Findings): void {
  if (typeof profile === 'string') return;
  if (!profile.transform) {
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
        (coerceJson
          ? 'Now only text is converted, and only without loss.'
          : 'The module has no coerceJson, as not all of the app converts so. A field that JSON reaches gets a @Convert that does the same, unless it has a transform. Others convert only text, without loss.'),
    );
  }
}

function setUpModule(plan: Plan, needsFallback: boolean, edits: Edits, findings: Findings): void {
  const { app, settings } = plan;
  const globals = app.globalPipes.filter(({ node }) => !isTestFile(node));
  const providing = globals.flatMap(({ site }) => ts.findAncestor(site, ts.isClassLike) ?? []);
  const pipeInFileOf = ({ call }: (typeof app.roots)[number]): GlobalPipe | undefined =>
    globals.find(({ site }) => site.getSourceFile() === call.getSourceFile());
  // An app that had no pipe of its own, next to one that had, needs the module only for the pipes on its controllers.
  const roots = app.roots.filter(
    (root) => pipeInFileOf(root) || !app.roots.some(pipeInFileOf) || app.localPipes.length > 0,
  );
  const modules = new Map(
    roots.length > 0
      ? roots.map((root) => [root.module.node, pipeInFileOf(root)])
      : providing.map((node) => [node, undefined]),
  );
  for (const [module, own] of modules) {
    const pipe = own ?? settings.pipe;
    const global = own ?? globals[0];
    const options = moduleOptions(pipe, settings, module.getSourceFile(), (message) =>
      findings.at(pipe?.node ?? module, 'pipe', message),
    );
    addModule(
      module,
      { ...options, fallback: needsFallback && global && !global.subclass && asFallback(global) },
      edits,
    );
    findings.at(
      module.name ?? module,
      'module',
      `It imports ValidationModule${needsFallback && global ? ', with the global pipe as its fallback' : ''}.`,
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
  const { app, usage, settings } = plan;
  const stays = ({ dto, hasUnseenRules }: HandlerParameter): boolean =>
    hasUnseenRules || (dto !== undefined && plan.stays.has(dto));
  const served = (pipe: Pipe): HandlerParameter[] =>
    app.parameters.filter((parameter) =>
      usage
        .chainsOf(parameter)
        .flat()
        .some(({ node }) => node === pipe.node),
    );
  const moves = ({ dto }: HandlerParameter): boolean => dto !== undefined && plan.moving.includes(dto);
  const isSetUp = app.setUps.length > 0;
  if (!isSetUp && !app.parameters.some((parameter) => moves(parameter) && usage.profiles.has(parameter))) return;

  const needsFallback = app.globalPipes.some((pipe) => served(pipe).some(stays));
  const local = app.localPipes.filter(
    (pipe) => !served(pipe).some(stays) && (app.selected.has(pipe.node.getSourceFile()) || served(pipe).some(moves)),
  );
  const global = app.globalPipes.filter((pipe) => !needsFallback || (!isSetUp && !pipe.subclass));
  const going = [...local, ...global].filter(({ profile }) => typeof profile !== 'string');
  if (isSetUp && needsFallback && !app.globalPipes.some(isFallback) && app.parameters.some(moves)) {
    throw new Unportable('the module is set up already, so the global pipe must first be made its fallback');
  }
  if (!isSetUp) setUpModule(plan, needsFallback, edits, findings);

  const placeOf = (pipe: Pipe | GlobalPipe): Node =>
    !('site' in pipe) || ts.isCallExpression(pipe.site) ? pipe.node : isFallback(pipe) ? pipe.node.parent : pipe.site;
  removePipes(going.filter(({ subclass }) => !subclass).map(placeOf), edits);
  for (const pipe of new Map(going.map((each) => [each.subclass, each])).values())
    editSubclass(pipe, plan, edits, findings);
  for (const pipe of going.filter((each) => served(each).some(moves))) {
    if (!app.globalPipes.some((each) => each !== pipe && typeof each.profile !== 'string' && each.profile.transform))
      noteConversionChanges(pipe, settings, findings);
    if (settings.pipe && !pipe.subclass && !('site' in pipe) && !haveSameErrors(pipe, settings.pipe))
      findings.at(pipe.node, 'pipe', "Its errors now have the module's format and status.");
  }
  for (const { node } of going.filter((pipe) => isTestFile(pipe.node))) {
    findings.at(
      node,
      'pipe',
      "The test's own pipe is taken out. Its module must import the root module, or ValidationModule.",
    );
  }
}
