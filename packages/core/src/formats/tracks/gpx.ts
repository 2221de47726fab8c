import type { TrackOptions } from '../../contracts/drifter-options.ts';
import type { OpenContext } from '../dataset.ts';
import { readWholeFile } from '../source/local-files.ts';
import type { SourceFile } from '../source/location.ts';
import { findChildren, readChildText, readXml, type Element } from '../xml.ts';
import { pickTimedPositions, type Line, type TimedPositions, type Vertex } from './features.ts';

/** Reads the tracks, routes and waypoints of GPX 1.0 or 1.1. The segments of a track are joined. */
export async function readGpx(
  file: SourceFile,
  context: OpenContext,
  options: TrackOptions,
): Promise<TimedPositions> {
  const root = readXml(await readWholeFile(file, context), file.name);
  const tracks = findChildren(root, 'trk').map((track) =>
    readLine(
      track,
      findChildren(track, 'trkseg').flatMap((segment) => findChildren(segment, 'trkpt')),
    ),
  );
  const routes = findChildren(root, 'rte').map((route) =>
    readLine(route, findChildren(route, 'rtept')),
  );
  const points = findChildren(root, 'wpt').map((waypoint) => {
    const { time, lon, lat } = readVertex(waypoint);
    return {
      lon,
      lat,
      properties: new Map(Object.entries({ time, name: readChildText(waypoint, 'name') })),
    };
  });
  const lines = [...tracks, ...routes].filter(({ vertices }) => vertices.length > 0);
  const advice = 'export the recorded track, whose points each have a <time>';
  return pickTimedPositions(file.name, { lines, points, isUtc: true, advice }, options, context);
}

const readLine = (line: Element, points: readonly Element[]): Line => ({
  id: readChildText(line, 'name'),
  vertices: points.map(readVertex),
});

const readVertex = (point: Element): Vertex => ({
  time: readChildText(point, 'time'),
  lon: point.attributes.lon ?? '',
  lat: point.attributes.lat ?? '',
});
