// GPX, KML and GeoJSON all hold lines with a time for each position, and single points. This file
// reads both.
import type { TrackOptions } from '../../contracts/drifter-options.ts';
import { SeamendError } from '../../contracts/errors.ts';
import { pickTableChoices } from '../../contracts/table-options.ts';
import type { OpenContext } from '../dataset.ts';
import { Column } from '../tables/column.ts';
import { parseHeading } from '../tables/headings.ts';
import { parsePlainNumber } from '../tables/numbers.ts';
import { trimCell, isValue, type Rows } from '../tables/rows.ts';
import { isTimeName } from '../tables/time-columns.ts';
import { readColumnTimes } from '../tables/read-times.ts';
import { excerpt } from '../text.ts';

/** Times are in milliseconds since 1970 and positions in degrees, with NaN for blanks. */
export interface RecordedTrack extends Record<'time' | 'lon' | 'lat', Float64Array> {
  /** The id is undefined where the file names none. */
  id: string | undefined;
}

/**
 * A file gives either whole tracks, or a table of single points that are still to be sorted into
 * drifters. The first two columns of that table are the longitude and the latitude in degrees.
 */
export type TimedPositions = RecordedTrack[] | Rows;

/** Each value is as the file spells it, and empty where it is absent. */
export type Vertex = Record<'time' | 'lon' | 'lat', string>;

export interface Line {
  id: string | undefined;
  vertices: Vertex[];
}

/** The properties of a point include its time and its drifter's id. */
export interface Point extends Omit<Vertex, 'time'> {
  properties: Map<string, string>;
}

interface Features {
  lines: Line[];
  points: Point[];
  isUtc?: boolean;
  /** The advice tells the user how this format holds times. */
  advice: string;
}

/** No tracker writes this many properties. The limit bounds the table that is made of the points. */
const MOST_PROPERTIES = 200;

/** Reads the timed lines of a file as tracks, or where it has none, its timed points. */
export function pickTimedPositions(
  file: string,
  { lines, points, isUtc = false, advice }: Features,
  options: TrackOptions,
  context: OpenContext,
): TimedPositions {
  const timedLines = lines.filter(({ vertices }) => vertices.some(({ time }) => time));
  const timedPoints = points.filter(({ properties }) =>
    [...properties].some(
      ([key, value]) =>
        isValue(value) && (key === options.timeColumn || isTimeName(parseHeading(key).name)),
    ),
  );
  if (timedLines.length + timedPoints.length === 0) {
    const content = lines.length > 0 ? 'lines' : 'points';
    throw new SeamendError(
      'no-data',
      lines.length + points.length > 0
        ? `${file} has ${content} with no times, and a track needs a time for each position; ${advice}.`
        : `${file} holds no line and no point; ${advice}.`,
    );
  }
  const warnOfDropped = (count: number, what: string): void => {
    if (count > 0) context.warn('records-left-out', `${what} are left out: ${count}.`);
  };
  warnOfDropped(lines.length - timedLines.length, `Lines of ${file} with no times`);
  if (timedLines.length > 0) {
    warnOfDropped(points.length, `Since ${file} has tracks, its single points`);
    return joinLegs(readLines(file, timedLines, isUtc, options, context));
  }
  warnOfDropped(points.length - timedPoints.length, `Points of ${file} with no time`);
  return tabulate(file, timedPoints, isUtc);
}

function readLines(
  file: string,
  lines: readonly Line[],
  isUtc: boolean,
  options: TrackOptions,
  context: OpenContext,
): RecordedTrack[] {
  const vertices = lines.flatMap((line) => line.vertices);
  const numbers = vertices.map((_, i) => i + 1);
  const origin = { name: file, lines: numbers, rowName: 'Position', warn: context.warn };
  const [times, lons, lats] = (['time', 'lon', 'lat'] as const).map((key) => {
    const cells = vertices.map((vertex) => trimCell(vertex[key]));
    return new Column(parseHeading(key), cells, origin);
  });
  const isCounted = !Number.isNaN(parsePlainNumber(times.cells.find(Boolean) ?? ''));
  const time = readColumnTimes(isCounted ? { serial: times } : { stamp: times }, {
    prefix: '',
    choices: pickTableChoices(options, ''),
    origin,
    preamble: isUtc ? 'UTC' : '',
  });
  const [lon, lat] = [lons.numbers(), lats.numbers()];
  let end = 0;
  return lines.map(({ id, vertices: { length } }) => {
    const start = end;
    end += length;
    return {
      id: excerpt(id?.normalize('NFC') ?? '', 200) || undefined,
      time: time.subarray(start, end),
      lon: lon.subarray(start, end),
      lat: lat.subarray(start, end),
    };
  });
}

/** Lines of one name that follow one another in time are the legs of one drifter. Others get numbers. */
function joinLegs(tracks: readonly RecordedTrack[]): RecordedTrack[] {
  const drifters: { legs: RecordedTrack[]; end: number }[] = [];
  const latest = new Map<string | undefined, (typeof drifters)[number]>();
  for (const track of tracks) {
    const times = track.time.filter((time) => !Number.isNaN(time)).sort();
    const [start, end] = [times[0], times[times.length - 1]];
    const drifter = track.id === undefined ? undefined : latest.get(track.id);
    if (drifter && start >= drifter.end) {
      drifter.legs.push(track);
      drifter.end = end;
    } else {
      drifters.push({ legs: [track], end });
      latest.set(track.id, drifters[drifters.length - 1]);
    }
  }
  return drifters.map(({ legs }, i) => {
    const [time, lon, lat] = (['time', 'lon', 'lat'] as const).map((key) =>
      legs.length > 1 ? Float64Array.from(legs.flatMap((leg) => [...leg[key]])) : legs[0][key],
    );
    return { id: legs[0].id ?? (drifters.length > 1 ? String(i + 1) : undefined), time, lon, lat };
  });
}

/** Makes a table of the points, with the longitude, the latitude and then each property. */
function tabulate(file: string, points: readonly Point[], isUtc: boolean): Rows {
  const keys = [...new Set(points.flatMap(({ properties }) => [...properties.keys()]))]
    .filter((key) => !/^((lat(itude)?|long?(itude)?|lng)(\b|_)|[ne][ /_]?[sw]$|hemi)/i.test(key))
    .slice(0, MOST_PROPERTIES);
  return {
    name: file,
    header: { line: 0, cells: ['lon', 'lat', ...keys.map(trimCell)] },
    preamble: isUtc ? 'UTC' : '',
    isSpaced: false,
    rowName: 'Timed point',
    forEach(visit) {
      for (const [i, { lon, lat, properties }] of points.entries()) {
        const cells = [lon, lat, ...keys.map((key) => properties.get(key) ?? '')].map(trimCell);
        if (visit({ line: i + 1, cells }) === false) return;
      }
    },
  };
}
