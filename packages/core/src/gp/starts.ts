import { measureExtents } from '../numerics/kd-tree.ts';
import { rowRange } from '../numerics/matrix.ts';
import { norm } from '../numerics/vector.ts';
import type { Model } from './model.ts';
import type { Covariance, Observations } from './observations.ts';
import { listLeaves } from './template.ts';

/** A fit tries scales that are these shares of the extent of the points. */
const SHARES = [1 / 1000, 1 / 300, 1 / 100, 1 / 30, 1 / 10, 1 / 3];
/** Two scales on the same axes start this factor apart, since equal ones would stay equal. */
const STAGGER = 4;

/** Finds the axes that the scale at a path measures. Returns undefined if that is no scale. */
function findScaleAxes(
  path: string,
  leaves: ReturnType<typeof listLeaves>,
  dimensions: number,
): number[] | undefined {
  const match = /^(.*)\.scale(?:\.(\d+))?$/.exec(path);
  if (!match) return undefined;
  const listed = leaves.filter((leaf) => leaf.path.startsWith(`${match[1]}.axes.`));
  const axes =
    listed.length > 0
      ? listed.map(({ leaf }) => Number(leaf))
      : Array.from({ length: dimensions }, (_, axis) => axis);
  return match[2] ? axes.slice(Number(match[2]), Number(match[2]) + 1) : axes;
}

/** Proposes vectors to begin a fit from. A flat prior has no unit, so the data set its start. */
export function proposeStarts(
  model: Model<Covariance>,
  { points, columns, basisSize }: Observations,
): number[][] {
  const extents = measureExtents(points);
  const leaves = listLeaves(model.toJSON().template);
  const residuals = rowRange(columns, basisSize).data;
  const starts = SHARES.map((share) => {
    const seen: string[] = [];
    return model.parameters.map(({ path, prior }) => {
      const axes = findScaleAxes(path, leaves, points.columns);
      let guess = path === 'variance' ? norm(residuals) ** 2 / residuals.length : NaN;
      if (axes) {
        const earlier = seen.filter((key) => key === axes.join()).length;
        guess = share * STAGGER ** earlier * Math.hypot(...axes.map((axis) => extents[axis]));
        seen.push(axes.join());
      }
      const [lower, upper] = prior.limits;
      return prior.type.endsWith('Uniform') && guess > lower && guess < upper
        ? guess
        : prior.start();
    });
  });
  return [...new Map(starts.map((start) => [start.join(), start])).values()];
}
