import { MS_PER_HOUR, MS_PER_MINUTE } from '../contracts/time.ts';
import type { Track } from '../contracts/track.ts';
import { distanceKm, unwrapLon } from '../geo/sphere.ts';
import { median, quantile, sum } from '../numerics/statistics.ts';
import { interpolatePositions } from './compare/separation.ts';
import type { Fixes } from './editing/fixes.ts';

/** The track is sampled at this many even times, so that a burst of fixes has no extra weight. */
const SAMPLES = 101;
/** The watch circle holds this share of the samples. The rest may be spikes, or the trip out. */
const SHARE_WITHIN = 0.95;
/**
 * These are the largest radii of a watch circle: for a fixed receiver's noise, a mooring on the
 * shelf, a mooring in deep water, and any track that its file calls a station.
 */
const WIDEST_KM = { noise: 0.03, shelf: 0.5, deep: 3, declared: 10 };
/** A shorter record cannot tell a fixed receiver from slack water. */
const SHORTEST_MS = 30 * MS_PER_MINUTE;
/** Water that moves this fast on average, in m/s, would have carried a drifter out of the circle. */
const SLOWEST_DRIFT = 0.015;
/** A moored buoy swings to and fro, so its path is at least this many radii long. A straight one is 2. */
const LEAST_PATH_RADII = 4;
/** A drifter in a tide may also stay within a few km, but it goes round faster than this, in m/s. */
const FASTEST_SWING = 0.06;

export interface Station {
  lon: number;
  lat: number;
  /** This is the radius of its watch circle. */
  radiusKm: number;
  /** This clause says why the track is taken for a station. */
  evidence: string;
}

/** Recognises the record of a mooring, or of anything else that does not drift. Times must be in order. */
export function findStation(track: Track): Station | undefined {
  const [start, end] = [track.time[0], track.time[track.time.length - 1]];
  if (!(end > start)) return undefined;
  const sample = (count: number): Fixes =>
    interpolatePositions(
      track,
      Float64Array.from({ length: count }, (_, i) => start + ((end - start) * i) / (count - 1)),
    );
  const { lon: lons, lat: lats } = sample(SAMPLES);
  const lon = median(lons.map((each) => unwrapLon(each, lons[0])));
  const lat = median(lats);
  const distances = lons.map((each, i) => distanceKm(lon, lat, each, lats[i]));
  const radiusKm = quantile(distances, SHARE_WITHIN);
  const hours = (end - start) / MS_PER_HOUR;
  const period = hours > 72 ? `${Math.round(hours / 24)} days` : `${Number(hours.toFixed(1))} h`;
  const stay = `stays within ${Math.max(1, Math.round(1000 * radiusKm))} m of one place for ${period}`;
  const station = { lon, lat, radiusKm, evidence: `it ${stay}` };

  if (track.isTimeSeries && radiusKm <= WIDEST_KM.declared) {
    return { ...station, evidence: `its file has the featureType timeSeries, and it ${stay}` };
  }
  if (radiusKm > WIDEST_KM.deep || end - start < SHORTEST_MS) return undefined;
  if (radiusKm <= WIDEST_KM.noise) return station;

  // Steps of an hour resolve a tide, and are long beside the noise of a fix.
  const path = sample(Math.min(100_000, Math.max(13, Math.ceil(hours))));
  const pathKm = sum(
    path.lon
      .subarray(1)
      .map((each, i) => distanceKm(path.lon[i], path.lat[i], each, path.lat[i + 1])),
  );
  const toSpeed = (km: number): number => km / hours / 3.6;
  const isHeld = toSpeed(radiusKm) <= SLOWEST_DRIFT && pathKm >= LEAST_PATH_RADII * radiusKm;
  const swings = radiusKm <= WIDEST_KM.shelf || toSpeed(pathKm) <= FASTEST_SWING;
  return isHeld && swings ? station : undefined;
}

/** Says why a station cannot stand for a drifter, in a sentence that lacks its full stop. */
export const describeStation = (name: string, { evidence }: Station): string =>
  `${name} seems to be moored or aground, since ${evidence}, so its positions say nothing of the current`;
