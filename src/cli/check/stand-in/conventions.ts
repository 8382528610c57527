// The stand-in for `@Conventions`.
import type { Node } from 'typescript';
import type { Class } from '../../../declaration/class.js';
import { Conventions } from '../../../declaration/record/conventions.js';
import { takingUnknowns } from '../evaluate/built-ins.js';
import type { Evaluator } from '../evaluate/evaluator.js';
import { isPlainData } from '../evaluate/unknown.js';
import { withAncestors } from './ancestors.js';

const unknown = new WeakSet<object>();

/** It leaves out `naming`, which changes no type and may be a function that cannot be followed. */
export function conventionsDecorator(node: Node, evaluator: Evaluator): unknown {
  return takingUnknowns((options: unknown) => {
    const decorator = evaluator.call(
      Conventions,
      [isPlainData(options) ? { ...options, naming: false } : options],
      node,
    );
    const isKnown = typeof decorator === 'function' && isPlainData(options);
    return isKnown ? decorator : takingUnknowns((target: object) => void unknown.add(Object(target) as object));
  });
}

/** Whether the class has or inherits conventions that only the running app knows. */
export function hasUnknownConventions(target: Class): boolean {
  return withAncestors(target).some((each) => unknown.has(each));
}
