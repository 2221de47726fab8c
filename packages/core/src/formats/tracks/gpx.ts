import type { TrackReader } from '../readers/reader.ts';
import { readWholeFile } from '../source/local-files.ts';
import { findChildren, readChildText, readXml, type Element } from '../xml.ts';
import { pickTimedPositions, type Line, type Vertex } from './features.ts';

/** Reads the tracks, routes and waypoints of GPX 1.0 or 1.1. The segments of a track are joined. */
export const readGpx: TrackReader['open'] = async (file, context, options) => {
  const root = readXml(await readWholeFile(file, context), file.name);
  const tracks = findChildren(root, 'trk').map((track) => {
    const points = findChildren(track, 'trkseg').flatMap((each) => findChildren(each, 'trkpt'));
    return readLine(track, points);
  });
  const routes = findChildren(root, 'rte').map((each) =>
    readLine(each, findChildren(each, 'rtept')),
  );
  const points = findChildren(root, 'wpt').map((waypoint) => {
    const { time, lon, lat } = readVertex(waypoint);
    const name = readChildText(waypoint, 'name');
    return { lon, lat, properties: new Map(Object.entries({ time, name })) };
  });
  const lines = [...tracks, ...routes].filter(({ vertices }) => vertices.length > 0);
  const advice = 'export the recorded track, whose points each have a <time>';
  return pickTimedPositions(file.name, { lines, points, isUtc: true, advice }, options, context);
};

const readLine = (line: Element, points: readonly Element[]): Line => ({
  id: readChildText(line, 'name'),
  vertices: points.map(readVertex),
});

const readVertex = (point: Element): Vertex => ({
  time: readChildText(point, 'time'),
  lon: point.attributes.lon ?? '',
  lat: point.attributes.lat ?? '',
});
