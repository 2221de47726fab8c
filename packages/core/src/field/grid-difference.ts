import { cellSizeKm, type Grid } from '../geo/grid.ts';
import { KM_PER_DEGREE, unwrapLon } from '../geo/sphere.ts';

/** The share of a cell by which two members' positions may differ, as rounding makes them. */
const POSITION_TOLERANCE = 0.02;

/** How a grid differs from the first of a series, to end a sentence. Undefined if it does not. */
export function describeGridDifference(grid: Grid, first: Grid): string | undefined {
  if (grid.rows !== first.rows || grid.columns !== first.columns) {
    return `its grid has ${grid.rows} × ${grid.columns} cells, not ${first.rows} × ${first.columns}`;
  }
  const tolerance = (POSITION_TOLERANCE * cellSizeKm(first)) / KM_PER_DEGREE;
  const isPlaced = (cell: number): boolean => !grid.outside?.[cell] && !first.outside?.[cell];
  const moved =
    grid.curvilinear !== first.curvilinear ||
    grid.lat.some((lat, i) => isPlaced(i) && Math.abs(lat - first.lat[i]) > tolerance) ||
    grid.lon.some(
      (lon, i) => isPlaced(i) && Math.abs(unwrapLon(lon, first.lon[i]) - first.lon[i]) > tolerance,
    );
  return moved ? 'its cells lie at other positions' : undefined;
}
