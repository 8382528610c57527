import type { Class } from '../../declaration/class.js';
import { writtenMethodOf } from '../../declaration/record/declaring-classes.js';

const TOKEN = /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|(?!\1)[^\\])*\1|\.\.\.|[()[\]{}=]/g;

/** The `...` and `=` of a function's own parameter list, without those inside a default or a pattern. */
function marksOfParameters(source: string): string[] {
  const marks: string[] = [];
  let depth = 0;
  for (const [token] of source.slice(source.indexOf('(')).matchAll(TOKEN)) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token) && --depth === 0) return marks;
    else if (depth === 1) marks.push(token);
  }
  return [];
}

/**
 * Whether a method's last parameter is a rest parameter. A function's length leaves out one with a default too, so the
 * source decides. Where that shows neither, it counts as one, so that no argument goes unchecked.
 */
export function isRestParameter(target: Class, method: string, index: number): boolean {
  const written = writtenMethodOf(target, method) as () => unknown;
  if (written.length > index) return false;
  const marks = marksOfParameters(Function.prototype.toString.call(written));
  return marks.includes('...') || !marks.includes('=');
}
