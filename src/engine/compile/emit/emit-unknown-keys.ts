import { deeperThan, UNKNOWN_KEY } from '../../../binding/binding-rules.js';
import { sampleOf } from '../../../declaration/read/construction.js';
import { boundFields } from '../../../declaration/read/read-class.js';
import { RuleSite } from '../../runtime/rule-site.js';
import { keepUnknown, type KeyPolicy, rejectUnknown } from '../../runtime/unknown-keys.js';
import type { ClassScope } from '../class-scope.js';
import { isFromWire } from '../scope.js';

/** Stripping takes no code at all: a key that is not declared is never looked at. */
export function emitUnknownKeys({ code, linker, mode, model }: ClassScope): string {
  const { unknownProperties = mode.unknownProperties } = model;
  if (!isFromWire(mode.source) || unknownProperties === 'strip') return '';
  const rejects = unknownProperties === 'reject';
  const tag = model.fields.find(({ key }) => key === mode.tag)?.wireName ?? mode.tag;
  const read = [...boundFields(model).map(({ wireName }) => wireName), ...(tag === undefined ? [] : [tag])];
  const owned = rejects
    ? []
    : [
        ...model.fields.flatMap(({ key, wireName, unbound }) => (unbound ? [key, wireName] : key)),
        ...Object.keys(sampleOf(model.target)),
      ];
  const rule = rejects ? UNKNOWN_KEY : deeperThan(linker.maxDepth);
  const policy: KeyPolicy = {
    declared: new Set([...read, ...owned]),
    site: new RuleSite(rule, model.name, model.name, 0, 0),
    step: { rank: model.fields.length },
  };
  return `${code.ref(rejects ? rejectUnknown : keepUnknown)}(state, input, ${code.ref(policy)}, out, depth);`;
}
