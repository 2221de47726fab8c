import { SeamendError } from '../contracts/errors.ts';
import type { PlumeOptions } from '../contracts/plume-options.ts';
import type { Track } from '../contracts/track.ts';
import { cleanSections } from '../drifter/clean.ts';
import type { Fixes } from '../drifter/editing/fixes.ts';
import { readDrifters } from '../drifter/read/read-drifters.ts';
import { describeStation, findStation, type Station } from '../drifter/station.ts';
import type { OpenContext } from '../formats/dataset.ts';
import { distanceKm, unwrapLon } from '../geo/sphere.ts';
import type { RealDrifter } from './tracks.ts';

/** A drifter has left a resting place once it is this far off, and beyond thrice the place's radius. */
const MIN_DEPARTURE_KM = 0.1;

/** Reads and cleans the drifters, whose longitudes are made to run on from `lonOfShip`. */
export async function readRealDrifters(
  inputs: readonly string[],
  options: PlumeOptions,
  lonOfShip: number,
  context: OpenContext,
): Promise<RealDrifter[]> {
  const drifters: RealDrifter[] = [];
  const stations = new Map<string, string>();
  for (const { id, ...track } of await readDrifters(inputs, options, context)) {
    const sections: Track[] = options.clean ? await cleanSections(track) : [track];
    const { time, lon, lat } = joinInOrder(sections, lonOfShip);
    const station = options.assumeAdrift
      ? undefined
      : findMooring({ ...track, ...joinInOrder([track], lonOfShip) }, { time, lon, lat });
    if (station) {
      stations.set(id, describeStation(`Drifter ${id}`, station));
      continue;
    }
    const dropped = track.time.length - time.length;
    if (dropped > 0) {
      const why = options.clean
        ? 'by cleaning; `seamend drifter` tells why'
        : 'since their times repeat';
      context.warn(
        'derived-values',
        `Of drifter ${id}, ${dropped} of ${track.time.length} fixes are dropped ${why}.`,
      );
    }
    if (time.length === 0) continue;
    drifters.push({
      id,
      time,
      lon,
      lat,
      breaks: sections.slice(1).map((section) => section.time[0]),
    });
  }
  const released = [options.fromDrifter, ...(options.fromDrifter?.split(',') ?? [])];
  for (const [id, reason] of stations) {
    const advice = '(if it does drift, see {option:assumeAdrift})';
    const isNeeded =
      released.some((each) => each?.trim() === id) || (options.assimilate && drifters.length === 0);
    if (isNeeded) {
      throw new SeamendError('unsupported-input', `${reason} ${advice}.`, {
        option: 'assumeAdrift',
      });
    }
    context.warn('records-left-out', `${reason}, and it is left out ${advice}.`);
  }
  return drifters;
}

/** Gives the fixes of some tracks in order of time, with one for each time. */
function joinInOrder(tracks: readonly Track[], lonOfShip: number): Fixes {
  const fixes = tracks
    .flatMap(({ time, lon, lat }) =>
      Array.from(time, (at, i) => [at, unwrapLon(lon[i], lonOfShip), lat[i]]),
    )
    .sort(([a], [b]) => a - b)
    .filter(([at], i, all) => i === 0 || at > all[i - 1][0]);
  const [time, lon, lat] = [0, 1, 2].map((column) =>
    Float64Array.from(fixes, (fix) => fix[column]),
  );
  return { time, lon, lat };
}

/**
 * Cleaning may leave only scraps of a mooring's record, so the raw track is judged too. It is no
 * mooring if what cleaning keeps lies elsewhere, as when a short drift ends in weeks aground.
 */
function findMooring(raw: Track, kept: Fixes): Station | undefined {
  const station = findStation(raw);
  if (!station) return findStation({ ...raw, ...kept });
  const reach = Math.max(MIN_DEPARTURE_KM, 3 * station.radiusKm);
  const departs = kept.lon.some(
    (lon, i) => distanceKm(lon, kept.lat[i], station.lon, station.lat) > reach,
  );
  return departs ? findStation({ ...raw, ...kept }) : station;
}
