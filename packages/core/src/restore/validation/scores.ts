import { cellSizeKm, cellLat, cellLon, type Grid } from '../../geo/grid.ts';
import { mean, sum } from '../../numerics/statistics.ts';
import type { MethodName } from '../methods/index.ts';
import type { MethodScore, ValidationReport } from './validation-report.ts';

export interface HiddenCell {
  cell: number;
  measured: number[];
  /** Each method gives east and north, and then their errors if it has any. */
  filled: Partial<Record<MethodName, number[]>>;
}

const [MAX_SCATTER_CELLS, MAX_PLACES] = [1000, 4000];

/** Groups the hidden cells in squares, which are as small as the limit on their number allows. */
export function binByPosition(
  grid: Grid,
  hidden: readonly HiddenCell[],
): { map: ValidationReport['map']; groups: HiddenCell[][] } {
  for (let side = 1; ; side++) {
    const squares = new Map<number, HiddenCell[]>();
    for (const each of hidden) {
      const [row, column] = [Math.floor(each.cell / grid.columns), each.cell % grid.columns];
      const corner = each.cell - (row % side) * grid.columns - (column % side);
      if (!squares.get(corner)?.push(each)) squares.set(corner, [each]);
    }
    if (squares.size > MAX_PLACES) continue;
    const [corners, groups] = [[...squares.keys()], [...squares.values()]];
    const half = side >> 1;
    const centres = corners.map(
      (corner) =>
        Math.min(grid.rows - 1, Math.floor(corner / grid.columns) + half) * grid.columns +
        Math.min(grid.columns - 1, (corner % grid.columns) + half),
    );
    const map = {
      lon: centres.map((cell) => cellLon(grid, cell)),
      lat: centres.map((cell) => cellLat(grid, cell)),
      counts: groups.map((group) => group.length),
      spacingKm: side * cellSizeKm(grid),
    };
    return { map, groups };
  }
}

export function scoreMethod(
  method: MethodName,
  hidden: readonly HiddenCell[],
  groups: readonly HiddenCell[][],
): MethodScore {
  const readFilled = ({ filled }: HiddenCell): number[] => filled[method] ?? [];
  const computeError = (each: HiddenCell, side: number): number =>
    readFilled(each)[side] - each.measured[side];
  const meanSquaredError = (some: readonly HiddenCell[]): number =>
    mean(some.map((each) => computeError(each, 0) ** 2 + computeError(each, 1) ** 2));
  const variances = [0, 1].map((side) => {
    const centre = mean(hidden.map(({ measured }) => measured[side]));
    return mean(hidden.map(({ measured }) => (measured[side] - centre) ** 2));
  });
  const variance = sum(variances);
  const isWithinInterval = hidden.flatMap((each) =>
    [0, 1].map((side) =>
      Number(Math.abs(computeError(each, side)) <= 1.96 * readFilled(each)[2 + side]),
    ),
  );
  const every = Math.ceil(hidden.length / MAX_SCATTER_CELLS);
  const sample = hidden.filter((_, i) => i % every === 0);
  const computeBias = (side: number): number =>
    mean(hidden.map((each) => computeError(each, side)));
  return {
    method,
    error: Math.sqrt(meanSquaredError(hidden)),
    bias: [computeBias(0), computeBias(1)],
    skill: variance > 1e-20 ? 1 - meanSquaredError(hidden) / variance : null,
    coverage: readFilled(hidden[0]).length > 2 ? mean(isWithinInterval) : null,
    scatter: {
      measured: sample.flatMap(({ measured }) => measured),
      filled: sample.flatMap((each) => readFilled(each).slice(0, 2)),
    },
    errorMap: groups.map((group) => Math.sqrt(meanSquaredError(group))),
  };
}
