import type { MethodName } from '../methods/index.ts';
import type { MethodScore, ValidationReport } from './validation-report.ts';
import { cellSizeKm, cellLat, cellLon, type Grid } from '../../geo/grid.ts';

/** One hidden cell of one frame. */
export interface HiddenCell {
  cell: number;
  measured: number[];
  /** From each method: east and north, then their errors if it gives any. */
  filled: Partial<Record<MethodName, number[]>>;
}

const [MAX_SCATTER_CELLS, MAX_PLACES] = [1000, 4000];

const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** The outcomes in squares of cells, which are as small as they can be. */
export function binByPosition(
  grid: Grid,
  outcomes: readonly HiddenCell[],
): { map: ValidationReport['map']; groups: HiddenCell[][] } {
  for (let side = 1; ; side++) {
    const squares = new Map<number, HiddenCell[]>();
    for (const outcome of outcomes) {
      const [row, column] = [Math.floor(outcome.cell / grid.columns), outcome.cell % grid.columns];
      const corner = outcome.cell - (row % side) * grid.columns - (column % side);
      if (!squares.get(corner)?.push(outcome)) squares.set(corner, [outcome]);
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
  outcomes: readonly HiddenCell[],
  groups: readonly HiddenCell[][],
): MethodScore {
  const filledOf = ({ filled }: HiddenCell): number[] => filled[method] ?? [];
  const missOf = (outcome: HiddenCell, side: number): number =>
    filledOf(outcome)[side] - outcome.measured[side];
  const squaredError = (some: readonly HiddenCell[]): number =>
    meanOf(some.map((each) => missOf(each, 0) ** 2 + missOf(each, 1) ** 2));
  const variance = [0, 1].reduce((sum, side) => {
    const mean = meanOf(outcomes.map(({ measured }) => measured[side]));
    return sum + meanOf(outcomes.map(({ measured }) => (measured[side] - mean) ** 2));
  }, 0);
  const held = outcomes.flatMap((each) =>
    [0, 1].map((side) => Number(Math.abs(missOf(each, side)) <= 1.96 * filledOf(each)[2 + side])),
  );
  const every = Math.ceil(outcomes.length / MAX_SCATTER_CELLS);
  const sample = outcomes.filter((_, i) => i % every === 0);
  const biasOf = (side: number): number => meanOf(outcomes.map((each) => missOf(each, side)));
  return {
    method,
    error: Math.sqrt(squaredError(outcomes)),
    bias: [biasOf(0), biasOf(1)],
    skill: variance > 1e-20 ? 1 - squaredError(outcomes) / variance : null,
    coverage: filledOf(outcomes[0]).length > 2 ? meanOf(held) : null,
    scatter: {
      measured: sample.flatMap(({ measured }) => measured),
      filled: sample.flatMap((each) => filledOf(each).slice(0, 2)),
    },
    errorMap: groups.map((group) => Math.sqrt(squaredError(group))),
  };
}
