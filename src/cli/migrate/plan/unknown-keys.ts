// Which classes need `@UnknownProperties`, since the module's setting does not say what their pipe did.
import { classesIn, type Dto } from '../read/classes.js';
import { type UnknownKeys, unknownKeysOf } from '../read/profile.js';
import { isRequest, takesOnlyExposed, type Usage } from '../usage/usage.js';

export function treatmentsOf(dto: Dto, usage: Usage): UnknownKeys[] {
  const uses = usage.ofClass.get(dto)?.filter(isRequest) ?? [];
  return [...new Set(uses.map(({ profile }) => (takesOnlyExposed(dto, profile) ? 'strip' : unknownKeysOf(profile))))];
}

/** `isBare` is true for a class that would have none of our decorators, and so could not be bound or mapped. */
export function unknownKeysFor(
  moving: readonly Dto[],
  usage: Usage,
  setting: UnknownKeys,
  isBare: (dto: Dto) => boolean,
): Map<Dto, UnknownKeys> {
  const written = new Map<Dto, UnknownKeys>();
  for (const dto of moving.toSorted((a, b) => classesIn(a).length - classesIn(b).length)) {
    const [inherited] = classesIn(dto.base).flatMap((parent) => written.get(parent) ?? []);
    const [wanted = inherited ?? setting] = treatmentsOf(dto, usage);
    // The module's setting rejects unknown keys only in a body.
    const isInText = wanted === 'reject' && usage.ofClass.get(dto)?.some(({ source }) => source === 'text');
    if (inherited ? wanted !== inherited : wanted !== setting || isInText || isBare(dto)) written.set(dto, wanted);
  }
  return written;
}
