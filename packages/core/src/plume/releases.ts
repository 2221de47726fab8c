import type { TrackCurrents } from '../adcp/survey.ts';
import { SeamendError } from '../contracts/errors.ts';
import type { PlumeOptions } from '../contracts/plume-options.ts';
import type { PlumeRelease } from '../contracts/plume-summary.ts';
import { MS_PER_MINUTE } from '../contracts/time.ts';
import type { Warn } from '../contracts/warnings.ts';
import { abbreviateList, excerpt } from '../formats/text.ts';
import { distanceKm, unwrapLon } from '../geo/sphere.ts';
import { parseSeedPoints } from '../trace/seeds.ts';
import { formatUtcTime, refuseOption } from './messages.ts';
import { parseTimeOption } from './schedule.ts';
import { interpolateFix, type Fix, type RealDrifter } from './tracks.ts';

/** Releases are limited because each has its own maps of probability. */
const MAX_RELEASES = 50;
/** A release gets a warning beyond the first distance from the track, and an error at the second. */
const [WARNING_DISTANCE_KM, MAX_DISTANCE_KM] = [25, 500];

export interface Release extends PlumeRelease {
  /** The particles start at these places and times, the earliest first. */
  starts: Fix[];
  drifter?: RealDrifter;
}

/** Returns the releases that the options ask for, and the time from which the hours count. */
export function planReleases(
  options: PlumeOptions,
  ship: TrackCurrents,
  drifters: readonly RealDrifter[],
  warn: Warn,
): { releases: Release[]; start: number } {
  const { points, fromDrifter, dyeMinutes, dyeParticles } = options;
  const [first, last] = [ship.time[0], ship.time[ship.time.length - 1]];
  const dyeMs = Math.round((dyeMinutes ?? 0) * MS_PER_MINUTE);
  const givenStart = parseTimeOption(options, 'start');
  const start = givenStart ?? Math.floor(last / 1000) * 1000 - dyeMs;
  const locateShip = (time: number, option: keyof PlumeOptions): Fix =>
    interpolateFix(ship, time) ??
    refuseOption(
      option,
      `The ship's place at ${formatUtcTime(time)} is not known: its track runs from ${formatUtcTime(first)} to ${formatUtcTime(last)}${time > first && time < last ? ', with a break there' : ''}.`,
    );

  const releases: Release[] = [];
  const seeds = points === undefined ? undefined : parseSeedPoints(points);
  seeds?.lon.forEach((lon, i) => {
    const starts = [{ time: start, lon: unwrapLon(lon, ship.lon[0]), lat: seeds.lat[i] }];
    releases.push({ name: `Point ${i + 1}`, kind: 'point', starts });
  });
  if (options.fromShip || (points ?? fromDrifter ?? dyeMinutes) === undefined) {
    const starts = [locateShip(start, 'start')];
    releases.push({ name: 'The ship’s drifter', kind: 'ship', starts });
  }
  for (const drifter of selectDrifters(fromDrifter, drifters)) {
    const at = drifter.time.findLastIndex((time) => time <= (givenStart ?? Infinity));
    if (at < 0) {
      const fault = `has no fix before ${formatUtcTime(start)}; its first is at ${formatUtcTime(drifter.time[0])}`;
      refuseOption('start', `Drifter ${drifter.id} ${fault}.`);
    }
    const starts = [{ time: drifter.time[at], lon: drifter.lon[at], lat: drifter.lat[at] }];
    releases.push({ name: `Drifter ${drifter.id}`, kind: 'drifter', starts, drifter });
  }
  if (dyeMinutes !== undefined) {
    const starts = Array.from({ length: dyeParticles }, (_, i) =>
      locateShip(start + Math.round((i * dyeMs) / (dyeParticles - 1)), 'dyeMinutes'),
    );
    releases.push({ name: 'The dye', kind: 'dye', starts });
  }
  if (releases.length > MAX_RELEASES) {
    refuseOption(
      'points',
      `There are ${releases.length} releases, and the most is ${MAX_RELEASES}; for more, run \`seamend trace\` on the map of the current.`,
    );
  }
  for (const release of releases) checkDistanceFromTrack(release, ship, warn);
  return { releases, start };
}

function selectDrifters(ids: string | undefined, drifters: readonly RealDrifter[]): RealDrifter[] {
  if (ids === undefined) return [];
  const choices = drifters.map(({ id }) => id);
  const wanted = choices.includes(ids) ? [ids] : ids.split(',').map((id) => id.trim());
  return [...new Set(wanted)].map((id) => {
    if (choices.includes(id)) return drifters[choices.indexOf(id)];
    throw new SeamendError(
      'invalid-option',
      `There is no drifter "${excerpt(id)}"; there are ${abbreviateList(choices, 8)}.`,
      { option: 'fromDrifter', choices },
    );
  });
}

function checkDistanceFromTrack(
  { name, kind, starts: [{ lon, lat }] }: Release,
  ship: TrackCurrents,
  warn: Warn,
): void {
  const km = ship.lon.reduce(
    (least, shipLon, i) => Math.min(least, distanceKm(lon, lat, shipLon, ship.lat[i])),
    Infinity,
  );
  const fact = `${name} starts ${Math.round(km)} km from the ship's track`;
  if (km > MAX_DISTANCE_KM) {
    const begins = `${unwrapLon(ship.lon[0], 0).toFixed(3)},${ship.lat[0].toFixed(3)}`;
    refuseOption(
      kind === 'point' ? 'points' : 'fromDrifter',
      `${fact}, which begins at the longitude and latitude ${begins}.`,
    );
  }
  if (km > WARNING_DISTANCE_KM)
    warn('limited-estimate', `${fact}, where the survey says little of the current.`);
}
