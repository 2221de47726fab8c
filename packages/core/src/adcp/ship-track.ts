import type { Ensemble } from '../formats/pd0/ensemble.ts';
import type { Fix } from '../formats/pd0/navigation.ts';
import { lonNear, RADIANS_PER_DEGREE } from '../geo/sphere.ts';
import { sameTimeOfDay } from './clock.ts';
import type { Row } from './rows.ts';
import { counted, meanOf } from './statistics.ts';

export type Navigated = Row & Pick<Ensemble, 'navigation'>;

interface Place {
  time: number;
  lon: number;
  lat: number;
}

/** WGS 84. On a sphere, a ship's speed would be out by up to 0.5%, which is 3 cm/s. */
const EQUATOR_METRES = 6_378_137;
const ECCENTRICITY_SQUARED = 0.006_694_38;
/** No ensemble is so long that its middle is further from its stamp. */
const FURTHEST_MIDDLE_MS = 3_600_000;
/** Over a longer break, the way between two fixes says little of the ship's velocity. */
const LONGEST_BREAK_MS = 60_000;

/** Gives rows, whose times are UTC, the position, the middle and the velocity of their fixes. */
export function navigate(rows: readonly Navigated[], warn: (fault: string) => void): void {
  const places = rows.map(({ time, navigation }) =>
    navigation.fixes.map((fix) => dated(fix, time)),
  );
  const middles = places.map(middleOf);
  const statesVelocity = rows.some(({ navigation }) => navigation.velocity);
  const untimely = middles.filter(
    ({ time }, i) => Math.abs(time - rows[i].time) >= FURTHEST_MIDDLE_MS,
  );
  if (untimely.length > 0) {
    warn(
      `has ${counted(untimely.length, 'ensemble')} whose fixes are over an hour from their time, so one of them is wrong`,
    );
  }
  for (const [i, row] of rows.entries()) {
    const { time, lon, lat } = middles[i];
    row.lon = lonNear(lon, 0);
    row.lat = lat;
    if (Math.abs(time - row.time) < FURTHEST_MIDDLE_MS) row.toMiddle = time - row.time;
    const velocity = statesVelocity ? row.navigation.velocity : velocityAt(i);
    if (velocity) [row.gpsU, row.gpsV] = velocity;
  }

  /** Between an ensemble's own fixes, or else between those of its neighbours. */
  function velocityAt(i: number): [number, number] | undefined {
    const own = places[i];
    if (own.length === 0) return undefined;
    const near = middles
      .slice(Math.max(0, i - 1), i + 2)
      .filter(({ time }) => Math.abs(time - middles[i].time) <= LONGEST_BREAK_MS);
    return velocityAlong(own) ?? velocityAlong(near);
  }
}

const dated = ({ timeOfDay, lon, lat }: Fix, near: number): Place => ({
  time: sameTimeOfDay(timeOfDay, near),
  lon,
  lat,
});

const middleOf = (places: Place[]): Place => ({
  time: meanOf(places.map(({ time }) => time)),
  lon: meanOf(places.map(({ lon }) => lonNear(lon, places[0].lon))),
  lat: meanOf(places.map(({ lat }) => lat)),
});

function velocityAlong(places: Place[]): [number, number] | undefined {
  const [from, to] = [places[0], places[places.length - 1]];
  const seconds = (to.time - from.time) / 1000;
  if (!(seconds > 0)) return undefined;
  const lat = ((from.lat + to.lat) / 2) * RADIANS_PER_DEGREE;
  const flattening = 1 - ECCENTRICITY_SQUARED * Math.sin(lat) ** 2;
  const perDegree = (EQUATOR_METRES / Math.sqrt(flattening)) * RADIANS_PER_DEGREE;
  return [
    (perDegree * Math.cos(lat) * (lonNear(to.lon, from.lon) - from.lon)) / seconds,
    (((perDegree * (1 - ECCENTRICITY_SQUARED)) / flattening) * (to.lat - from.lat)) / seconds,
  ];
}
