import { childrenNamed, childText, type Element } from '../../formats/xml.ts';
import type { Features, Line, Vertex } from './features.ts';

/** Lists the tracks, routes and waypoints of GPX 1.0 or 1.1. The segments of a track are joined. */
export function listGpxFeatures(root: Element): Features {
  const tracks = childrenNamed(root, 'trk').map((track) =>
    readLine(
      track,
      childrenNamed(track, 'trkseg').flatMap((segment) => childrenNamed(segment, 'trkpt')),
    ),
  );
  const routes = childrenNamed(root, 'rte').map((route) =>
    readLine(route, childrenNamed(route, 'rtept')),
  );
  const points = childrenNamed(root, 'wpt').map((waypoint) => {
    const { time, lon, lat } = readVertex(waypoint);
    return {
      lon,
      lat,
      properties: new Map(Object.entries({ time, name: childText(waypoint, 'name') })),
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
  id: childText(line, 'name'),
  vertices: points.map(readVertex),
});

const readVertex = (point: Element): Vertex => ({
  time: childText(point, 'time'),
  lon: point.attributes.lon ?? '',
  lat: point.attributes.lat ?? '',
});
