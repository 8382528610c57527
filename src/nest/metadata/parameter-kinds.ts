// The kinds of handler parameter, one for each of Nest's parameter decorators that we treat in its own way.
import type { InputLocation } from '../../declaration/model/violation.js';

/** GraphQL's arguments, a WebSocket message and a microservice's payload are each a `body` to Nest. */
export type ParameterKind =
  'body' | 'query' | 'param' | 'headers' | 'host' | 'cookies' | 'file' | 'files' | 'custom' | 'other' | 'unknown';

interface KindTraits {
  /** Its numbers in Nest's `RouteParamtypes`. */
  readonly nestTypes: readonly number[];
  /**
   * What it holds, which determines when it is checked. `data` is bound to its declared type even without rules.
   * `headers` and `files` are checked, over HTTP, if their class has rules. `other` needs a decorator of ours.
   */
  readonly holds: 'data' | 'headers' | 'files' | 'other';
  /** The `in` of its violations. */
  readonly location: InputLocation | undefined;
  /** Whether its violations have that `in` only over HTTP. */
  readonly isLocationHttpOnly: boolean;
  /** Whether it can come from a form or a query string, whose parsers nest keys such as `items[0].name`. */
  readonly hasNestedKeys: boolean;
}

export const PARAMETER_KINDS: Readonly<Record<ParameterKind, KindTraits>> = {
  body: { nestTypes: [3], holds: 'data', location: 'body', isLocationHttpOnly: false, hasNestedKeys: true },
  query: { nestTypes: [4], holds: 'data', location: 'query', isLocationHttpOnly: false, hasNestedKeys: true },
  param: { nestTypes: [5], holds: 'data', location: 'path', isLocationHttpOnly: false, hasNestedKeys: false },
  headers: { nestTypes: [6], holds: 'headers', location: 'header', isLocationHttpOnly: true, hasNestedKeys: false },
  host: { nestTypes: [10], holds: 'headers', location: 'header', isLocationHttpOnly: false, hasNestedKeys: false },
  cookies: {
    nestTypes: [14, 15],
    holds: 'headers',
    location: 'header',
    isLocationHttpOnly: false,
    hasNestedKeys: false,
  },
  file: { nestTypes: [8], holds: 'files', location: undefined, isLocationHttpOnly: false, hasNestedKeys: false },
  files: { nestTypes: [9], holds: 'files', location: undefined, isLocationHttpOnly: false, hasNestedKeys: false },
  custom: { nestTypes: [], holds: 'other', location: undefined, isLocationHttpOnly: false, hasNestedKeys: false },
  other: {
    nestTypes: [0, 1, 2, 7, 11, 12, 13],
    holds: 'other',
    location: undefined,
    isLocationHttpOnly: false,
    hasNestedKeys: false,
  },
  unknown: { nestTypes: [], holds: 'other', location: undefined, isLocationHttpOnly: false, hasNestedKeys: false },
};

const KINDS_BY_TYPE = new Map(
  (Object.keys(PARAMETER_KINDS) as ParameterKind[]).flatMap((kind) =>
    PARAMETER_KINDS[kind].nestTypes.map((type) => [type, kind] as const),
  ),
);

const CUSTOM = '__customRouteArgs__';

/**
 * `type` is Nest's number for a decorator, or the key of its metadata entry, such as `3:0`. `other` is
 * for the likes of `@Req()`, `@Session()` and GraphQL's `@Context()`, and `unknown` for a number that the table lacks.
 */
export function parameterKindOf(type: number | string): ParameterKind {
  const text = String(type);
  if (text.includes(CUSTOM)) return 'custom';
  return KINDS_BY_TYPE.get(Number(text.split(':')[0])) ?? 'unknown';
}
