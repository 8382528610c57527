import { type Class, nameOf } from '../../declaration/class.js';
import { type Group, readGroups } from '../../declaration/model/groups.js';
import type { InputModel } from '../../declaration/model/value-model.js';
import { demand, Problems } from '../../declaration/problems.js';
import { readRoot } from '../../declaration/read/read-root.js';
import { demandKnownOptions } from '../../engine/settings.js';
import { lazyHint } from '../../types/references.js';
import { recordedReturns, type ReturnsOptions } from '../decorators/returns.decorator.js';

/** A method's `@Returns`, read and checked. */
export interface DeclaredReply {
  /** `Class.method`, for the programmer. */
  readonly place: string;
  readonly target: Class;
  readonly method: string;
  readonly input: InputModel;
  readonly groups: readonly Group[];
  readonly isOptional: boolean;
}

/** Reads a method's `@Returns`. Throws a `DeclarationError` if it cannot run. */
export function readReply(target: Class, method: string): DeclaredReply | undefined {
  const [written, ...others] = recordedReturns(target, method);
  if (!written) return undefined;
  const place = `${nameOf(target)}.${method}`;
  const problems = new Problems();
  const options = problems.attempt(place, () => {
    const { groups = [], optional = false, ...unknown } = (written.options ?? {}) as ReturnsOptions;
    demand(
      others.length === 0,
      'it has two @Returns, and only one can hold. For a choice use eitherOf() or unionOf().',
    );
    demandKnownOptions(unknown, '@Returns');
    demand(typeof optional === 'boolean', "@Returns's optional must be true or false.");
    lazyHint(written.type, '@Returns', '@Returns(() => Type)');
    return { groups: readGroups(groups), isOptional: optional };
  });
  problems.throwIfAny();
  const declared = [{ kind: 'setting', name: 'Valid', args: [written.type] }] as const;
  const input = readRoot({ place: `${place}: @Returns`, name: 'return', declared, emitted: undefined });
  return options && { place, target, method, input, ...options };
}
