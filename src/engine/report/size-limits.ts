// A client chooses the keys in a path and may be quoted in a message, so both could make an error response huge.
import type { Violation } from '../../declaration/model/violation.js';
import { cut } from '../../messages/template.js';
import { pathOf, type RankedPath, type Step } from '../runtime/ranked-path.js';

export const MAX_PATH_LENGTH = 500;
const [HEAD_LENGTH, TAIL_LENGTH] = [120, 240];
const OMISSION: Step = { rank: 0, segment: '…' };

/** With the default of 100 violations, this leaves a fifth of 100 kB for the codes and keys of an error format. */
const BYTES_PER_VIOLATION = 800;
const MIN_BYTES = 100 * BYTES_PER_VIOLATION;
/** The most that one UTF-16 unit takes, as `%E2%82%AC` in a JSON Pointer. */
const WIDEST = 9;
/** For a first message that is too large by itself. */
const MAX_MESSAGE_LENGTH = 5000;

/** How many of these steps fit in `length` characters. One with a segment always does. */
function stepsWithin(steps: RankedPath, length: number): number {
  let used = 0;
  const count = steps.findIndex((step) => {
    const isFirst = used === 0;
    const text = pathOf([step]);
    if (text !== '') used += text.length + 1;
    return !isFirst && used > length;
  });
  return count < 0 ? steps.length : count;
}

/** A long path's start and end, with the segment `…` for the rest. */
export function shortenPath(rankedPath: RankedPath): RankedPath {
  const start = stepsWithin(rankedPath, HEAD_LENGTH);
  const end = rankedPath.length - stepsWithin(rankedPath.toReversed(), TAIL_LENGTH);
  const omitted = rankedPath.slice(start, end);
  return pathOf(omitted) === '' ? rankedPath : [...rankedPath.slice(0, start), OMISSION, ...rankedPath.slice(end)];
}

/** A message function in plain JavaScript may return anything. */
function textOf({ message }: Violation): string {
  return typeof message === 'string' ? message : '';
}

/** An upper bound for any error format. The path counts twice, as a format may send the segments too. */
function bytesOf(violation: Violation): number {
  const { path, segments } = violation;
  const inPointer = (segment: string | number): number => {
    const text = String(segment);
    return text.length + 3 + (WIDEST - 1) * text.replaceAll(/[\w.-]/g, '').length;
  };
  const inJson = new TextEncoder().encode(JSON.stringify([path, textOf(violation)])).length;
  return segments.reduce((sum: number, segment) => sum + inPointer(segment), inJson);
}

/** How many of the violations, from the first, fit in a response. The first always does, if need be with its message cut. */
export function fitToResponse(violations: readonly Violation[], maxViolations: number): number {
  let room = Math.max(MIN_BYTES, maxViolations * BYTES_PER_VIOLATION);
  let length = 0;
  for (const violation of violations) length += 2 * violation.path.length + textOf(violation).length;
  if (length * WIDEST <= room) return violations.length;
  const [first] = violations as [Violation];
  if (bytesOf(first) > room) Object.assign(first, { message: cut(textOf(first), MAX_MESSAGE_LENGTH) });
  const count = violations.findIndex((violation) => (room -= bytesOf(violation)) < 0);
  return count < 0 ? violations.length : Math.max(count, 1);
}
