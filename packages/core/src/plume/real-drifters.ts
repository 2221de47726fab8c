import type { PlumeOptions } from '../contracts/plume-options.ts';
import type { Track } from '../contracts/track.ts';
import { cleanSections } from '../drifter/clean.ts';
import { readDrifters } from '../drifter/read/read-drifters.ts';
import type { OpenContext } from '../formats/dataset.ts';
import { lonNear } from '../geo/sphere.ts';
import type { RealDrifter } from './tracks.ts';

/** @param lonOfShip Their longitudes are made to run on from it. */
export async function readRealDrifters(
  inputs: readonly string[],
  options: PlumeOptions,
  lonOfShip: number,
  context: OpenContext,
): Promise<RealDrifter[]> {
  const drifters: RealDrifter[] = [];
  for (const { id, ...track } of await readDrifters(inputs, options, context)) {
    const sections: Track[] = options.clean ? await cleanSections(track) : [track];
    const fixes = sections
      .flatMap(({ time, lon, lat }) =>
        Array.from(time, (at, i) => [at, lonNear(lon[i], lonOfShip), lat[i]]),
      )
      .sort(([a], [b]) => a - b)
      .filter(([at], i, all) => i === 0 || at > all[i - 1][0]);
    const dropped = track.time.length - fixes.length;
    if (dropped > 0) {
      const why = options.clean
        ? 'by cleaning; `seamend drifter` tells why'
        : 'since their times repeat';
      context.warn(
        `Of drifter ${id}, ${dropped} of ${track.time.length} fixes are dropped ${why}.`,
      );
    }
    if (fixes.length === 0) continue;
    const [time, lon, lat] = [0, 1, 2].map((column) =>
      Float64Array.from(fixes, (fix) => fix[column]),
    );
    drifters.push({
      id,
      time,
      lon,
      lat,
      breaks: sections.slice(1).map((section) => section.time[0]),
    });
  }
  return drifters;
}
