// Imports `ValidationModule` into each app that loses a pipe, a test's app too.
import type { CallExpression, ClassLikeDeclaration, Node, ObjectLiteralExpression } from 'typescript';
import { ts } from '../../source/compiler.js';
import { argumentsOf, calleeOf, findAll, unwrapped } from '../../source/read/syntax.js';
import { indentAt } from '../../source/text-edits.js';
import { type CallOptions, code, type Code, object, ours } from '../code/code.js';
import { Unportable } from '../code/unportable.js';
import type { Plan } from '../plan/plan.js';
import { resolveValue } from '../read/constants.js';
import { isExport } from '../read/names.js';
import { type GlobalPipe, isModuleSetUp, type Pipe } from '../read/pipes.js';
import { codeBehind, isInside } from '../read/references.js';
import { isTestFile, startsApp } from '../read/test-files.js';
import type { Findings } from '../report/findings.js';
import type { Edits } from './edits.js';
import { keepFilterOf } from './filters.js';
import { moduleOptions } from './module-options.js';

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

function addTo(metadata: ObjectLiteralExpression, key: string, item: (indent: string) => Code, edits: Edits): void {
  const list = metadata.properties.find(({ name }) => name?.getText() === key);
  const given = list && (ts.isPropertyAssignment(list) ? list.initializer : list);
  if (!given) prepend(metadata, metadata.properties[0], (indent) => code`${key}: [${item(indent)}]`, edits);
  else if (ts.isArrayLiteralExpression(given)) prepend(given, given.elements[0], item, edits);
  else edits.replace(given, code`${given === list ? `${key}: ` : ''}[${item('  ')}, ...${given}]`);
}

function addModule(metadata: ObjectLiteralExpression, options: CallOptions, edits: Edits, findings: Findings): void {
  const entries = Object.entries(options).flatMap(([name, value]) => (value ? [code`${name}: ${value}`] : []));
  const setUp = (indent: string): Code => {
    const lines = entries.flatMap((entry) => code`\n${indent}${indent.startsWith('\t') ? '\t' : '  '}${entry},`);
    return code`${ours('ValidationModule')}.forRoot(${entries.length > 1 ? code`{${lines}\n${indent}}` : object(options).flat()})`;
  };
  addTo(metadata, 'imports', setUp, edits);
  const filter = keepFilterOf(metadata, !options.statusCode, edits, findings);
  if (filter) addTo(metadata, 'providers', () => filter, edits);
}

function asFallback(pipe: Pipe): Code {
  const made = resolveValue(pipe.node);
  return ts.isNewExpression(made) ? [unwrapped(pipe.node)] : code`new ${made}()`;
}

/** Whether some code uses a node: through functions, constants, and the modules and controllers that it imports. */
function usedBy(root: Node): (node: Node) => boolean {
  const behind = codeBehind(root, (each) =>
    ts.isClassLike(each) ? [...(ts.getDecorators(each) ?? []), ...(each.heritageClauses ?? [])] : [each],
  );
  return (node) => behind.some((each) => isInside(node, each));
}

/** Each module that is to import ours, with its app's own global pipe. Throws `Unportable`. */
function rootModulesOf(
  { app }: Plan,
  globals: readonly GlobalPipe[],
): Map<ClassLikeDeclaration, GlobalPipe | undefined> {
  const roots = app.roots.map(({ module, call }) => {
    const file = call.getSourceFile();
    const own = globals.find(({ site }) => isInside(site, file)) ?? globals.find(({ site }) => usedBy(file)(site));
    if (own && !module) throw new Unportable(`the source does not name the module in ${call.getText()}`);
    return { module, own };
  });
  // An app without a global pipe needs the module only for a pipe that it may have in another way.
  const mayHaveOthers = app.localPipes.length > 0 || globals.some((pipe) => !roots.some(({ own }) => own === pipe));
  const modules = new Map<ClassLikeDeclaration, GlobalPipe | undefined>();
  for (const { module, own } of roots)
    if (module && (own || mayHaveOthers)) modules.set(module.node, modules.get(module.node) ?? own);
  if (modules.size > 0) return modules;
  return new Map(
    globals.flatMap(({ site }) => ts.findAncestor(site, ts.isClassLike) ?? []).map((node) => [node, undefined]),
  );
}

/** The calls of `createTestingModule` whose app had one of these pipes, and would not get the module from `sources`. */
function testingModulesOf({ app }: Plan, going: readonly Pipe[], sources: readonly Node[]): CallExpression[] {
  return app.files
    .filter((file) => file.text.includes('createTestingModule') && startsApp(file))
    .flatMap((file) => {
      const isUsed = usedBy(file);
      return going.some(({ node }) => isUsed(node)) ? findAll(file, ts.isCallExpression) : [];
    })
    .filter(
      ({ expression }) => ts.isPropertyAccessExpression(expression) && expression.name.text === 'createTestingModule',
    )
    .filter((call) => !sources.some(usedBy(call)) && !findAll(call, ts.isCallExpression).some(isModuleSetUp));
}

/** `going` are the pipes that are taken out. Throws `Unportable`. */
export function setUpModule(
  plan: Plan,
  going: readonly Pipe[],
  needsFallback: boolean,
  edits: Edits,
  findings: Findings,
): void {
  const { app, settings } = plan;
  const globals = app.globalPipes.filter(({ node }) => !isTestFile(node));
  const optionsFor = (own: Pipe | undefined, place: Node): CallOptions => {
    const [pipe, global] = [own ?? settings.pipe, own ?? globals[0]];
    const warn = (message: string): void => findings.at(pipe?.node ?? place, 'pipe', message);
    const fallback = needsFallback && global && !global.subclass && asFallback(global);
    return { ...moduleOptions(pipe, settings, place.getSourceFile(), warn), fallback };
  };
  const modules = app.setUps.length > 0 ? [] : [...rootModulesOf(plan, globals)];
  for (const [module, own] of modules) {
    const options = optionsFor(own, module);
    addModule(moduleMetadataOf(module), options, edits, findings);
    const fallback = options.fallback ? ', with the global pipe as its fallback' : '';
    findings.at(module.name ?? module, 'module', `It imports ValidationModule${fallback}.`);
  }
  for (const call of testingModulesOf(plan, going, [...modules.map(([module]) => module), ...app.setUps])) {
    const [metadata] = call.arguments;
    if (metadata && ts.isObjectLiteralExpression(metadata) && !metadata.properties.some(ts.isSpreadAssignment)) {
      addModule(
        metadata,
        optionsFor(
          app.globalPipes.find(({ site }) => isInside(site, call.getSourceFile())),
          call,
        ),
        edits,
        findings,
      );
      findings.at(call, 'module', 'This testing module imports ValidationModule, in place of its pipe.');
    } else {
      findings.at(call, 'untraced', "This test's app loses its pipe. Import the root module or ValidationModule here.");
    }
  }
}
