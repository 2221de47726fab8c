import { findChildren, readChildText, type Element } from '../xml.ts';
import type { Features, Line, Vertex } from './features.ts';

/** Lists the tracks, routes and waypoints of GPX 1.0 or 1.1. The segments of a track are joined. */
export function listGpxFeatures(root: Element): Features {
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
  return {
    lines: [...tracks, ...routes].filter(({ vertices }) => vertices.length > 0),
    points,
    isUtc: true,
    advice: 'export the recorded track, whose points each have a <time>',
  };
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
