import { dirname, relative } from 'node:path';
import type { Node } from 'typescript';
import { projectOf } from './names.js';

/** `path` starts in the project's folder. Deeper down, a folder called `test` may be a module of the app. */
export function isTestPath(path: string): boolean {
  return /[.-](?:spec|test|e2e)\.[cm]?tsx?$|^(?:tests?|e2e)\/|(?:^|\/)__tests__\//.test(path.replaceAll('\\', '/'));
}

export function isTestFile(node: Node): boolean {
  return isTestPath(relative(dirname(projectOf(node).config.path), node.getSourceFile().fileName));
}

export function startsApp(node: Node): boolean {
  return /\b(?:createNest(?:Application|Microservice)|NestFactory)\b/.test(node.getSourceFile().text);
}
