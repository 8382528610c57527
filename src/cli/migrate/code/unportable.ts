/** Thrown for a field or a set-up that cannot move safely. The message is the reason, and ends up in the report. */
export class Unportable extends Error {}
