/**
 * Changes that the guard cannot prove safe, and that break no program or correct a wrong result. The guard prints the
 * entry to add: `{ subject, pin, reason }`. The pin is a hash of the change, so a further change needs a new review.
 */
export const REVIEWED_CHANGES = [];
