// Functions are generated, and interpreted where that is forbidden. Both kinds are called alike, so they can be mixed
// in a runtime that allows `new Function` only while it starts.
import { generateClass } from '../compile/class-function.js';
import { emitReplyFields } from '../compile/replies/emit-reply-fields.js';
import { generateClassWriter, generateRootWriter } from '../compile/replies/generate-writers.js';
import { generateRoot } from '../compile/root-function.js';
import * as interpreter from './interpreter.js';

let isGeneratingForbidden = false;

function withFallback<Args extends unknown[], Built>(
  generate: NoInfer<(...args: Args) => Built>,
  interpret: (...args: Args) => Built,
): (...args: Args) => Built {
  return (...args) => {
    try {
      if (!isGeneratingForbidden) return generate(...args);
    } catch (error) {
      // By name, as under Jest it comes from another realm.
      if ((error as Error | null)?.name !== 'EvalError') throw error;
      isGeneratingForbidden = true;
    }
    return interpret(...args);
  };
}

export const buildRoot = withFallback(generateRoot, interpreter.buildRoot);
export const buildClass = withFallback(generateClass, interpreter.buildClass);
export const buildReplyClass = withFallback(
  (given) => generateClass(given, emitReplyFields),
  interpreter.buildReplyClass,
);
export const buildRootWriter = withFallback(generateRootWriter, interpreter.buildRootWriter);
export const buildClassWriter = withFallback(generateClassWriter, interpreter.buildClassWriter);
