// Mistakes in a call that leave no class to report them on, so they are thrown at once.
import type { Class } from '../class.js';
import { demand } from '../problems.js';
import type { MappedTypeOptions } from './mapping.js';

export function demandSource(maker: string, source: unknown): asserts source is Class {
  demand(
    typeof source === 'function' && source.prototype,
    `${maker} takes a class. An undefined one usually comes from a circular import.`,
  );
}

export function readMappedOptions<Via>(
  maker: string,
  options: MappedTypeOptions<Via> = {},
  ...ownNames: string[]
): { objectRules: MappedTypeOptions['objectRules']; via: Via | undefined } {
  demand(
    typeof options === 'object' && options !== null,
    `${maker}'s options must be an object: { objectRules, via }.`,
  );
  const { objectRules, via, ...others } = options;
  const unknown = Object.keys(others).find((name) => !ownNames.includes(name));
  demand(
    unknown === undefined,
    `${maker} has no option '${unknown}'. It takes ${[...ownNames, 'objectRules'].join(', ')} and via.`,
  );
  demand([undefined, 'keep', 'drop'].includes(objectRules), `${maker}'s objectRules must be 'keep' or 'drop'.`);
  demand(via === undefined || typeof via === 'function', `${maker}'s via must be Swagger's or GraphQL's ${maker}.`);
  return { objectRules, via };
}
