import type { Options, ScanReport } from '@seamend/core/contracts';
import { unwrapLon } from '@seamend/core/geo/sphere';
import type { Box } from '../../../map/projection.ts';
import { clamp } from '../../../ui/numbers.ts';

const EDGE_OPTIONS = { west: 'minLon', east: 'maxLon', south: 'minLat', north: 'maxLat' } as const;
const EDGES = Object.keys(EDGE_OPTIONS) as (keyof Box)[];

export function readDataBounds({ SpaceInfo: { DataBounds: bounds } }: ScanReport): Box {
  const { MinLongitude, MaxLongitude, MinLatitude, MaxLatitude } = bounds;
  const [west, east, south, north] = [MinLongitude, MaxLongitude, MinLatitude, MaxLatitude].map(
    Number,
  );
  return { west, east, south, north };
}

/** Returns the box that some options choose, if they set any of its edges. */
export function findChosenArea(options: Options, report: ScanReport): Box | undefined {
  const given = EDGES.filter((edge) => typeof options[EDGE_OPTIONS[edge]] === 'number');
  if (given.length === 0) return undefined;
  const box = readDataBounds(report);
  for (const edge of given) box[edge] = Number(options[EDGE_OPTIONS[edge]]);
  const width = box.east - box.west === 360 ? 360 : unwrapLon(box.east - box.west, 180);
  const [south, north] = [box.south, box.north].map((lat) => clamp(lat, -90, 90));
  return { west: box.west, east: box.west + width, south, north };
}

/** Returns the options that choose a box, or without one the whole area. */
export const toAreaOptions = (box?: Box): Options =>
  Object.fromEntries(
    EDGES.map((edge) => [EDGE_OPTIONS[edge], box && Number(box[edge].toFixed(4))]),
  );
