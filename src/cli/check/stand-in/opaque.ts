// The mark of a member that may have decorators which the source does not show. It is recorded as a constraint, so that
// the library itself carries it through inheritance and mapped types.
import type { Definition } from '../../../declaration/model/definition.js';
import { decoratorFor } from '../../../declaration/record/decorator.js';
import type { Declared } from '../../../declaration/record/recorded.js';

const definition: Definition = { name: 'Opaque', message: '' };

export function markOpaque(prototype: object, key: string, index?: number): void {
  const declared: Declared = { kind: 'constraint', definition, args: [], options: undefined };
  decoratorFor<(...place: unknown[]) => void>(declared)(prototype, key, index);
}

export function isOpaqueMark(entry: Declared): boolean {
  return entry.kind === 'constraint' && entry.definition === definition;
}
