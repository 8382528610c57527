import { PAST_DEPTH, readAny } from '../../binding/any-value.js';
import type { TypeByKind } from '../../declaration/model/value-model.js';
import { depthLeft, refusing, tooDeep } from '../../engine/closures/scope.js';
import type { TypeInterpreter } from '../kit/type-interpreter.js';
import { copyJson, NOT_JSON, NOT_PLAIN } from './plain-json.js';

export const anyInterpreter: TypeInterpreter<TypeByKind['any']> = {
  contents(_type, scope) {
    if (scope.mode.source === 'instance') return undefined;
    const read = scope.mode.source === 'reply' ? copyJson : readAny;
    const refuse = refusing(scope, NOT_PLAIN);
    return (given, frame) => {
      const value = read(given, depthLeft(scope, frame));
      if (value === NOT_JSON) refuse(undefined, frame);
      return value === PAST_DEPTH ? tooDeep(scope, value, frame) : value;
    };
  },
};
