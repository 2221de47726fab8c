// The Global Drifter Program's text has no header. Each line holds an id, the month, the day with
// its fraction, the year, the latitude, the longitude from 0° to 360°, and then other values.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { MS_PER_DAY, MS_PER_HOUR } from '../../contracts/time.ts';
import type { OpenContext } from '../dataset.ts';
import { checkLimit } from '../limits.ts';
import type { SourceFile } from '../source/location.ts';
import { findStartOfDay } from '../tables/date-text.ts';
import type { RecordedTrack } from './features.ts';

const RECORD =
  /^\s*(\d+)\s+(\d\d?)\s+(\d\d?)(\.\d+)\s+((?:19|20)\d\d)\s+(-?\d*\.\d+)\s+(-?\d*\.\d+)(\s|$)/;
const MISSING = 999.999;
const BYTES_PER_FIX = 24;

/** Tells whether the start of a file is such text. Its last line may be cut off. */
export function isGdpText(head: string): boolean {
  const lines = head.split(/[\r\n]+/).filter((line) => line.trim());
  const whole = lines.length > 1 ? lines.slice(0, -1) : lines;
  const count = whole.filter((line) => Number(RECORD.exec(line)?.[2]) <= 12).length;
  return RECORD.test(lines.at(0) ?? '') && 2 * count > whole.length;
}

/** Reads a line at a time, since the program's files are too long to hold as text. */
export async function readGdpTracks(
  { path, name }: SourceFile,
  context: OpenContext,
): Promise<RecordedTrack[]> {
  const drifters = new Map<string, Record<'time' | 'lon' | 'lat', number[]>>();
  let [number, fixes, unread, firstUnread] = [0, 0, 0, 0];
  const input = createReadStream(path);
  try {
    for await (const line of createInterface({ input, crlfDelay: Infinity })) {
      context.signal?.throwIfAborted();
      number++;
      const match = RECORD.exec(line);
      // A line that ends in its longitude may be cut off there, if the others go on.
      if (!match || (!match[8] && fixes > 0 && !/\.\d{3}$/.test(line))) {
        if (line.trim() && unread++ === 0) firstUnread = number;
        continue;
      }
      checkLimit(context, 'tableBytes', ++fixes * BYTES_PER_FIX, name);
      const [, id, month, day, fraction, year, lat, lon] = match;
      const drifter = drifters.get(id) ?? { time: [], lon: [], lat: [] };
      drifters.set(id, drifter);
      drifter.time.push(findStartOfDay(+year, +month || NaN, +day) + convertFraction(fraction));
      drifter.lon.push(+lon === MISSING ? NaN : +lon);
      drifter.lat.push(+lat === MISSING ? NaN : +lat);
    }
  } finally {
    input.destroy();
  }
  if (unread > 0) {
    context.warn(
      'records-left-out',
      `Line ${firstUnread} of ${name} is not a record of the Global Drifter Program; such lines are left out (${unread} in all).`,
    );
  }
  return Array.from(drifters, ([id, { time, lon, lat }]) => ({
    id,
    time: Float64Array.from(time),
    lon: Float64Array.from(lon),
    lat: Float64Array.from(lat),
  }));
}

/** Gives the milliseconds in a fraction of a day. With three decimals, 0.042 stands for 01:00. */
function convertFraction(fraction: string): number {
  const exact = Number(fraction) * MS_PER_DAY;
  const rounding = 0.5 * 10 ** -Math.max(3, fraction.length - 1) * MS_PER_DAY;
  const hour = MS_PER_HOUR * Math.round(exact / MS_PER_HOUR);
  return Math.abs(hour - exact) <= rounding ? hour : 1000 * Math.round(exact / 1000);
}
