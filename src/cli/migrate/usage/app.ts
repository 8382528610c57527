// All that a migration needs to know of the app, read once.
import { dirname, isAbsolute, relative } from 'node:path';
import type { CallExpression, Identifier, Node, SourceFile } from 'typescript';
import { ts } from '../../source/compiler.js';
import { findAll } from '../../source/read/syntax.js';
import type { Project } from '../../source/workspace.js';
import { Classes, type Dto } from '../read/classes.js';
import { isExport, projectOf, registerProjects } from '../read/names.js';
import { type HandlerParameter, parametersIn, pipesOn } from '../read/parameters.js';
import { type GlobalPipe, isModuleSetUp, type Pipe, Pipes } from '../read/pipes.js';
import { References } from '../read/references.js';
import { isTestFile } from '../read/test-files.js';
import { type DirectCall, directCallsIn, valueUsesOf } from './direct-calls.js';
import { exportUsesIn } from './export-uses.js';
import { type Hold, holdsIn, transformedIn } from './ledger.js';
import { asCalledPipe, type CalledPipe } from './pipe-calls.js';
import { Reach } from './reach.js';

export interface App {
  readonly files: readonly SourceFile[];
  readonly selected: ReadonlySet<SourceFile>;
  readonly classes: Classes;
  readonly parameters: readonly HandlerParameter[];
  readonly globalPipes: readonly GlobalPipe[];
  /** The pipes on controllers, handlers and parameters. */
  readonly localPipes: readonly Pipe[];
  readonly calledPipes: readonly CalledPipe[];
  readonly directCalls: readonly DirectCall[];
  readonly valueUses: ReadonlyMap<Dto, readonly Identifier[]>;
  readonly holds: readonly Hold[];
  /** The classes that the app's own calls of class-transformer may be given. */
  readonly transformed: readonly Dto[];
  /** The calls of `NestFactory`, each with its module if the source names one. */
  readonly roots: readonly { readonly module: Dto | undefined; readonly call: CallExpression }[];
  /** The calls of `ValidationModule.forRoot` that are there already. */
  readonly setUps: readonly CallExpression[];
}

function rootsIn(calls: readonly CallExpression[], classes: Classes): App['roots'] {
  return calls.flatMap((call) => {
    const { expression } = call;
    const [given] = call.arguments;
    const isFactory =
      ts.isPropertyAccessExpression(expression) &&
      /^create(?:Microservice)?$/.test(expression.name.text) &&
      isExport(expression.expression, '@nestjs/core', 'NestFactory');
    if (!isFactory || !given) return [];
    return { module: findAll(given, ts.isIdentifier).flatMap((name) => classes.named(name) ?? [])[0], call };
  });
}

export function readApp(projects: readonly Project[]): App {
  registerProjects(projects);
  const files = projects.flatMap((project) => project.files);
  const classes = new Classes(files);
  const reach = new Reach(classes, new References(files));
  const uses = exportUsesIn(files);
  const directCalls = directCallsIn(uses, reach);
  const pipes = new Pipes(
    classes,
    directCalls.map(({ node }) => node),
  );
  const calls = files.filter((file) => !isTestFile(file)).flatMap((file) => findAll(file, ts.isCallExpression));
  const parameters = parametersIn(files, classes, pipes);
  const globalPipes = pipes.globalIn(files);
  const localPipes = [
    ...parameters.flatMap((parameter) => parameter.pipes),
    ...classes.all
      .flatMap(({ node }) => [node, ...node.members.filter(ts.isMethodDeclaration)])
      .flatMap(pipesOn)
      .flatMap((each) => pipes.read(each) ?? []),
  ];
  // A test that calls a pipe by hand expects that pipe's errors, so it keeps its pipe and its classes.
  const calledPipes = uses
    .flatMap(({ kind, node }) =>
      kind === 'pipe' && !isTestFile(node) && ts.isNewExpression(node.parent) ? node.parent : [],
    )
    .flatMap((node) => pipes.read(node) ?? [])
    .flatMap((pipe) => asCalledPipe(pipe, classes) ?? []);
  const valueUses = valueUsesOf(reach);
  const known = [...globalPipes, ...localPipes, ...calledPipes];
  return {
    files,
    selected: new Set(projects.flatMap((project) => project.selected)),
    classes,
    parameters,
    localPipes: [...new Map(localPipes.map((pipe) => [pipe.node, pipe])).values()],
    globalPipes,
    calledPipes,
    directCalls,
    valueUses,
    holds: holdsIn(uses, { files, reach, parameters, pipes: known, directCalls, valueUses }),
    transformed: transformedIn(uses, reach) ?? classes.all,
    roots: rootsIn(calls, classes),
    setUps: calls.filter(isModuleSetUp),
  };
}

/** Whether a node is outside the folder of its project, as a library is that other projects may use too. */
export function isInLibrary(node: Node): boolean {
  const relativePath = relative(dirname(projectOf(node).config.path), node.getSourceFile().fileName);
  return relativePath.startsWith('..') || isAbsolute(relativePath);
}
