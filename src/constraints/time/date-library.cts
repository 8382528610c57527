// CommonJS, so that date-fns loads when a pattern first needs it, without an `await`, in both builds.
import type { format, Locale, parse } from 'date-fns';

export function loadDateFns(): { parse: typeof parse; format: typeof format; english: Locale } {
  return {
    parse: require('date-fns/parse').parse,
    format: require('date-fns/format').format,
    english: require('date-fns/locale/en-US').enUS,
  };
}
