import { MS_PER_DAY } from '../../binding/iso-date.js';
import type { Moment } from '../../declaration/model/rule-body.js';
import { type ZoneOffset, zoneOffset } from './time-zone.js';

/**
 * Makes a function that returns today's epoch day. `Intl` takes microseconds, so it is called once a second for a zone.
 */
export function calendar(): (moment: Moment) => number {
  const zones = new Map<string, { readonly offsetAt: ZoneOffset; second: number; day: number }>();
  return (moment) => {
    const { timeZone } = moment;
    let zone = zones.get(timeZone);
    if (!zone) zones.set(timeZone, (zone = { offsetAt: zoneOffset(timeZone), second: NaN, day: NaN }));
    const now = moment.now().getTime();
    const second = Math.floor(now / 1000);
    if (second !== zone.second) {
      zone.day = Math.floor((now + zone.offsetAt(now)) / MS_PER_DAY);
      zone.second = second;
    }
    return zone.day;
  };
}
