import { FATES, type ArrivalRegion } from '../../contracts/trace-summary.ts';
import type { OpenContext } from '../../formats/dataset.ts';
import type { Paths } from '../block.ts';
import type { Pair } from '../chart.ts';
import { originOf, type TracePlan } from '../plan.ts';
import { isoTimeAt } from '../timeline.ts';
import type { PathSink } from '../trace-series.ts';
import { commandOf, filledShareOf, fixesOf, FORMAT_VERSION } from './facts.ts';
import { textFile } from './text-file.ts';

/** Writes a feature for each particle, and then one for each region of arrival. */
export async function geojsonSink(
  path: string,
  plan: TracePlan,
  context: OpenContext,
): Promise<PathSink> {
  const write = await textFile(path, context);
  function* featuresOf(paths: Paths): Generator<string> {
    const { firstId, fate } = paths.particles;
    for (let i = 0; i < fate.length; i++)
      yield `${firstId + i > 0 ? ',' : ''}\n${JSON.stringify(pathFeature(plan, paths, i))}`;
  }
  await write(['{"type":"FeatureCollection","features":[']);
  return {
    add: (paths) => write(featuresOf(paths)),
    finish: ({ regions, warnings }) =>
      write([
        ...regions.map((region) => `,\n${JSON.stringify(regionFeature(region))}`),
        `\n],"seamend":${JSON.stringify({ format: FORMAT_VERSION, command: commandOf(plan), warnings })}}\n`,
      ]),
  };
}

/** The regions alone, for the formats that cannot hold them. */
export const regionsGeojson = (regions: readonly ArrivalRegion[]): string =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: regions.map(regionFeature),
    seamend: { format: FORMAT_VERSION },
  });

/** How many times round the globe a longitude is from the range -180 to 180. */
const turnsOf = (lon: number): number => Math.floor((lon + 180) / 360);

export function regionFeature({
  polygons,
  ...properties
}: Pick<ArrivalRegion, 'polygons'>): object {
  const coordinates = polygons.map((rings) =>
    rings.map((ring) => ring.map(([lon, lat]) => [lon - 360 * turnsOf(rings[0][0][0]), lat])),
  );
  return { type: 'Feature', properties, geometry: { type: 'MultiPolygon', coordinates } };
}

function pathFeature(plan: TracePlan, paths: Paths, i: number): object {
  const { particles, records } = paths;
  const { options, timeline } = plan;
  const { point, member } = originOf(plan, particles.firstId + i);
  const fixes = fixesOf(plan, paths, i);
  const series = (values: Float64Array, width: number): (number[] | null)[] | undefined =>
    values.length === 0
      ? undefined
      : fixes.map(({ record }) =>
          record === undefined ? null : [...values.subarray(width * record, width * (record + 1))],
        );

  return {
    type: 'Feature',
    id: particles.firstId + i,
    properties: {
      point,
      member: options.ensemble ? member : undefined,
      fate: FATES[particles.fate[i]],
      filledShare: plan.isRestored ? filledShareOf(particles, i) : undefined,
      times: fixes.map(({ elapsed }) => isoTimeAt(timeline, elapsed)),
      ftle: series(records.exponents, 2),
      velocityGradient: series(records.gradient, 4),
    },
    geometry: geometryOf(fixes.map(({ lon, lat }) => [lon, lat])),
  };
}

/** A line, or a point if there is only one. Its longitudes may run on across the dateline. */
export function geometryOf(path: Pair[]): object {
  const lines = cutAtDateline(path);
  if (lines.length > 1) return { type: 'MultiLineString', coordinates: lines };
  return path.length > 1
    ? { type: 'LineString', coordinates: lines[0] }
    : { type: 'Point', coordinates: lines[0][0] };
}

/** As RFC 7946 asks. Each cut adds a position to both of its sides. */
function cutAtDateline(path: Pair[]): Pair[][] {
  const lines: Pair[][] = [[]];
  path.forEach(([lon, lat], i) => {
    const [lastLon, lastLat] = path[Math.max(0, i - 1)];
    const way = turnsOf(lon) - turnsOf(lastLon);
    if (way !== 0) {
      const meridian = 360 * turnsOf(lastLon) + 180 * way;
      const crossing = lastLat + ((lat - lastLat) * (meridian - lastLon)) / (lon - lastLon);
      lines[lines.length - 1].push([180 * way, crossing]);
      lines.push([[-180 * way, crossing]]);
    }
    lines[lines.length - 1].push([lon - 360 * turnsOf(lon), lat]);
  });
  return lines;
}
