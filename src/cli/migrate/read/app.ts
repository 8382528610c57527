// All that a migration needs to know of the app, read once.
import { dirname, isAbsolute, relative } from 'node:path';
import type { CallExpression, Identifier, Node, SourceFile } from 'typescript';
import { ts } from '../../source/compiler.js';
import { findAll } from '../../source/read/syntax.js';
import type { Project } from '../../source/workspace.js';
import { Classes, type Dto } from './classes.js';
import { type DirectCall, directCallsIn, valueUsesIn } from './direct-calls.js';
import { isExport, projectOf, registerProjects } from './names.js';
import { type HandlerParameter, parametersIn, pipesOn } from './parameters.js';
import { asCalledPipe, type CalledPipe } from './pipe-calls.js';
import { type GlobalPipe, isModuleSetUp, isTestFile, type Pipe, Pipes } from './pipes.js';

export interface App {
  readonly files: readonly SourceFile[];
  readonly selected: ReadonlySet<SourceFile>;
  readonly classes: Classes;
  readonly parameters: readonly HandlerParameter[];
  readonly globalPipes: readonly GlobalPipe[];
  /** The pipes on controllers, handlers and parameters. */
  readonly localPipes: readonly Pipe[];
  readonly calledPipes: readonly CalledPipe[];
  /** The pipes that the app creates and then uses in a way that cannot be traced. */
  readonly strayPipes: readonly Node[];
  readonly directCalls: readonly DirectCall[];
  readonly valueUses: ReadonlyMap<Dto, readonly Identifier[]>;
  /** The modules that `NestFactory` is given, each with that call. */
  readonly roots: readonly { readonly module: Dto; readonly call: CallExpression }[];
  /** The calls of `ValidationModule.forRoot` that are there already. */
  readonly setUps: readonly CallExpression[];
}

export function readApp(projects: readonly Project[]): App {
  registerProjects(projects);
  const files = projects.flatMap((project) => project.files);
  const classes = new Classes(files);
  const directCalls = directCallsIn(files, classes);
  const pipes = new Pipes(classes, directCalls);
  const calls = files.filter((file) => !isTestFile(file)).flatMap((file) => findAll(file, ts.isCallExpression));
  const roots = calls.flatMap((call) => {
    const {
      expression,
      arguments: [given],
    } = call;
    const isFactory =
      ts.isPropertyAccessExpression(expression) &&
      /^create(?:Microservice)?$/.test(expression.name.text) &&
      isExport(expression.expression, '@nestjs/core', 'NestFactory');
    const module =
      isFactory && given && findAll(given, ts.isIdentifier).flatMap((name) => classes.named(name) ?? [])[0];
    return module ? [{ module, call }] : [];
  });
  const parameters = parametersIn(files, classes, pipes);
  const globalPipes = pipes.globalIn(files);
  const localPipes = [
    ...parameters.flatMap((parameter) => parameter.pipes),
    ...classes.all
      .flatMap(({ node }) => [node, ...node.members.filter(ts.isMethodDeclaration)])
      .filter((node) => !isTestFile(node))
      .flatMap(pipesOn)
      .flatMap((each) => pipes.read(each) ?? []),
  ];
  const others = pipes.othersIn(files, [...globalPipes, ...localPipes]);
  const calledPipes = others.flatMap((pipe) => asCalledPipe(pipe, classes) ?? []);
  return {
    files,
    selected: new Set(projects.flatMap((project) => project.selected)),
    classes,
    parameters,
    localPipes: [...new Map(localPipes.map((pipe) => [pipe.node, pipe])).values()],
    globalPipes,
    calledPipes,
    strayPipes: others.map(({ node }) => node).filter((node) => !calledPipes.some((pipe) => pipe.node === node)),
    directCalls,
    valueUses: valueUsesIn(files, classes),
    roots,
    setUps: calls.filter(isModuleSetUp),
  };
}

/** Whether a node is outside the folder of its project, as a library is that other projects may use too. */
export function isInLibrary(node: Node): boolean {
  const relativePath = relative(dirname(projectOf(node).config.path), node.getSourceFile().fileName);
  return relativePath.startsWith('..') || isAbsolute(relativePath);
}
