import { join } from 'node:path';
import type { TrackOptions } from '../../contracts/drifter-options.ts';
import { withOpenContext, type OpenSettings } from '../../formats/open-context.ts';
import { writeTestFolder } from '../../testing/reading.ts';
import { readDrifters } from '../read/read-drifters.ts';

/** Reads the drifters of a file as plain arrays, with their times in ISO 8601. */
export const readTracks = (path: string, options: TrackOptions = {}, settings: OpenSettings = {}) =>
  withOpenContext(settings, async (context, warnings) => ({
    drifters: (await readDrifters([path], options, context)).map(({ id, time, lon, lat }) => ({
      id,
      time: Array.from(time, (each) => new Date(each).toISOString().replace(/(:00)?\.000Z/, '')),
      lon: Array.from(lon, (each) => Number(each.toFixed(8))),
      lat: Array.from(lat, (each) => Number(each.toFixed(8))),
    })),
    warnings: [...warnings].join('\n'),
  }));

/** Gives a function that saves one file in a folder of its own, and returns its path. */
export const createFileSaver =
  (folder: string) =>
  (content: Parameters<typeof writeTestFolder>[1][string], name = 'track.csv') =>
    join(writeTestFolder(folder, { [name]: content }), name);
