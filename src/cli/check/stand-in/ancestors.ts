import { type Class, lineageOf } from '../../../declaration/class.js';
import { ownRecord } from '../../../declaration/record/recorded.js';

/** The class, its parents, and the sources of the mapped types among them, nearest first. */
export function withAncestors(target: Class): Class[] {
  return lineageOf(target).flatMap((each) => [each, ...(ownRecord(each)?.sources ?? []).flatMap(withAncestors)]);
}
