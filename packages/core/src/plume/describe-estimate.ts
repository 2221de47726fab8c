import type { PositionEstimate } from '../contracts/plume-summary.ts';
import { MS_PER_MINUTE } from '../contracts/time.ts';
import { distanceKm, KM_PER_DEGREE, unwrapLon } from '../geo/sphere.ts';
import { kmPerDegreeLon } from './local-grid.ts';
import { formatDistanceKm, formatMinutesOrHours, formatUtcTime } from './messages.ts';
import type { Release } from './releases.ts';

const COMPASS = 'north north-east east south-east south south-west west north-west'.split(' ');

function formatPosition(lon: number, lat: number): string {
  const east = unwrapLon(lon, 0);
  return `${Math.abs(lat).toFixed(4)}°${lat < 0 ? 'S' : 'N'} ${Math.abs(east).toFixed(4)}°${east < 0 ? 'W' : 'E'}`;
}

const formatPercent = (share: number): string =>
  share < 0.005 ? 'under 1%' : `${Math.round(100 * share)}%`;

/** Says in a few sentences where a release most likely is, and how sure that is. */
export function describeEstimate(
  { name, kind, starts }: Release,
  time: number,
  estimate: Omit<PositionEstimate, 'time' | 'words'>,
  { lastPing, isLinear }: { lastPing: number; isLinear: boolean },
): string {
  const { lon, lat, within50Km, within90Km, ashore, lost, missKm } = estimate;
  const lead = time - lastPing;
  const forecast =
    lead >= MS_PER_MINUTE ? `, ${formatMinutesOrHours(lead)} past the last ping` : '';
  const when = `At ${formatUtcTime(time)}${forecast},`;
  const what = name[0].toLowerCase() + name.slice(1);
  if (time === starts[0].time) return `${when} ${what} is released at ${formatPosition(lon, lat)}.`;

  const source = starts[starts.findLastIndex((start) => start.time <= time) >> 1];
  const eastKm = (lon - source.lon) * kmPerDegreeLon(lat);
  const bearing = Math.atan2(eastKm, (lat - source.lat) * KM_PER_DEGREE);
  const direction = COMPASS[(Math.round((4 * bearing) / Math.PI) + 8) % 8];
  const moved = `${formatDistanceKm(distanceKm(source.lon, source.lat, lon, lat))} ${direction} of its release`;
  const [near, far] = [within50Km, within90Km].map(formatDistanceKm);
  const isDye = kind === 'dye';
  const spread = isDye
    ? `half of the dye is expected within ${near} of there, and 90% within ${far}`
    : `it is within ${near} of there with a probability of 50%, and within ${far} with 90%`;
  const sentences = [
    `${when} ${isDye ? 'the middle of ' : ''}${what} is most likely at ${formatPosition(lon, lat)}, ${moved}.`,
    isLinear ? `To first order, ${spread}.` : `${spread[0].toUpperCase()}${spread.slice(1)}.`,
  ];
  if (ashore > 0) {
    const share = formatPercent(ashore);
    if (isDye) sentences.push(`The share of it that has reached the coast is ${share}.`);
    else if (isLinear) sentences.push('That is where it reached the coast.');
    else sentences.push(`The probability that it has reached the coast is ${share}.`);
  }
  if (lost > 0)
    sentences.push(`This leaves out ${formatPercent(lost)} that could not be followed.`);
  if (missKm !== undefined)
    sentences.push(`The real drifter was ${formatDistanceKm(missKm)} from there.`);
  return sentences.join(' ');
}
