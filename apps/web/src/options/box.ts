import type { Options, ScanReport } from '@seamend/core/contracts';
import { unwrapLon } from '@seamend/core/geo/sphere';
import type { Box } from '../globe/overlay/marks.ts';

const EDGE_OPTIONS = { west: 'minLon', east: 'maxLon', south: 'minLat', north: 'maxLat' } as const;
const EDGES = Object.keys(EDGE_OPTIONS) as (keyof Box)[];

export function boundsOf({ SpaceInfo: { DataBounds: bounds } }: ScanReport): Box {
  const { MinLongitude, MaxLongitude, MinLatitude, MaxLatitude } = bounds;
  const [west, east, south, north] = [MinLongitude, MaxLongitude, MinLatitude, MaxLatitude].map(
    Number,
  );
  return { west, east, south, north };
}

/** The box that some options choose, if they set any of its edges. */
export function boxOf(options: Options, report: ScanReport): Box | undefined {
  const given = EDGES.filter((edge) => typeof options[EDGE_OPTIONS[edge]] === 'number');
  if (given.length === 0) return undefined;
  const box = boundsOf(report);
  for (const edge of given) box[edge] = Number(options[EDGE_OPTIONS[edge]]);
  const width = box.east - box.west === 360 ? 360 : unwrapLon(box.east - box.west, 180);
  const [south, north] = [box.south, box.north].map((lat) => Math.max(-90, Math.min(90, lat)));
  return { west: box.west, east: box.west + width, south, north };
}

/** Without a box, the options that choose the whole area. */
export const optionsOfBox = (box?: Box): Options =>
  Object.fromEntries(
    EDGES.map((edge) => [EDGE_OPTIONS[edge], box && Number(box[edge].toFixed(4))]),
  );
