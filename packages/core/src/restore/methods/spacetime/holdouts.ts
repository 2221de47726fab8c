// The fit learns from trials: measurements that are hidden in gaps of several kinds, and described
// together with what is left round them. Each season's statistics are taken with them hidden, so
// that a trial is as hard as a real gap.
import { cellIndex } from '../../../geo/grid.ts';
import { Random } from '../../../numerics/random.ts';
import { NeighbourhoodBuilder, type Neighbourhood } from './neighbourhood.ts';
import { createLocator, PointList } from './point-list.ts';
import type { ActiveCells } from './active-cells.ts';
import { analyseWindow, type WindowData } from './time-window.ts';
import { NeighbourSelector } from './neighbour-selection.ts';

/** Each kind of gap: its radii in cells, the frames that it lasts, and its share of the trials. */
const GAP_KINDS = [
  { radii: [0, 1.5], frames: [1, 1], share: 0.3 },
  { radii: [2, 6], frames: [1, 2], share: 0.3 },
  { radii: [2, 6], frames: [4, 20], share: 0.3 },
  { radii: [1, 5], frames: [Infinity, Infinity], share: 0.1 },
];
/** Of the measurements, in all. */
const HIDDEN_SHARE = 0.1;
/** Fewer than a real gap takes, since the far ones hardly move the fit. */
const NEIGHBOURS = 16;

interface ArtificialGaps {
  /** With NaN where it is hidden. */
  velocity: Float32Array;
  /** For each kind of gap, what it hides, as frame × slots + slot. */
  places: number[][];
}

function cutArtificialGaps(
  whole: Float32Array,
  active: ActiveCells,
  random: Random,
): ArtificialGaps {
  const { grid, cells, slotByCell, firstCoast } = active;
  const velocity = whole.slice();
  const frames = whole.length / (2 * cells.length);
  const measured: number[] = [];
  for (let place = 0; 2 * place < whole.length; place++) {
    if (!Number.isNaN(whole[2 * place]) && place % cells.length < firstCoast) measured.push(place);
  }
  const between = ([least, most]: number[]): number =>
    least === most ? least : least + random.uniform() * (most - least);
  // In a small map, one gap of the usual size would hide it all.
  const widest = Math.sqrt(measured.length / frames) / 4;
  const places = GAP_KINDS.map((kind) => {
    const hidden: number[] = [];
    while (hidden.length < kind.share * HIDDEN_SHARE * measured.length) {
      const centre = measured[Math.floor(random.uniform() * measured.length)];
      const [frame, cell] = [Math.floor(centre / cells.length), cells[centre % cells.length]];
      const [radius, duration] = [
        Math.min(widest, between(kind.radii)),
        Math.round(between(kind.frames)),
      ];
      const first = Math.max(0, frame - Math.floor(duration / 2));
      const end = Math.min(frames, first + duration);
      const [row, column, reach] = [
        Math.floor(cell / grid.columns),
        cell % grid.columns,
        Math.floor(radius),
      ];
      const before = hidden.length;
      for (let y = -reach; y <= reach; y++) {
        for (let x = -reach; x <= reach; x++) {
          const slot =
            x * x + y * y <= radius ** 2
              ? (slotByCell[cellIndex(grid, row + y, column + x)] ?? -1)
              : -1;
          if (slot < 0 || slot >= firstCoast) continue;
          for (
            let place = first * cells.length + slot;
            place < end * cells.length;
            place += cells.length
          ) {
            if (Number.isNaN(velocity[2 * place])) continue;
            velocity[2 * place] = velocity[2 * place + 1] = NaN;
            hidden.push(place);
          }
        }
      }
      if (hidden.length === before && measured.length < 100) break;
    }
    return hidden;
  });
  return { velocity, places };
}

/** One season to hide gaps in. */
export interface HoldoutRequest extends WindowData {
  active: ActiveCells;
  /** Of the covariance by which the neighbours are chosen. */
  tables: Float64Array;
  /** How many trials are wanted. */
  count: number;
  seed: number;
}

export function drawHoldouts(block: HoldoutRequest): Neighbourhood[] {
  const { active, velocity: whole, tables, count, seed } = block;
  const random = new Random(seed);
  const gaps = cutArtificialGaps(whole, active, random);
  const window = analyseWindow({ ...block, velocity: gaps.velocity });
  const locate = createLocator(active);
  const selector = new NeighbourSelector(active, window, locate, tables);
  const builder = new NeighbourhoodBuilder(active, window, locate);
  const points = new PointList(NEIGHBOURS + 1);
  return gaps.places.flatMap((places, kind) => {
    const order = random
      .permutation(places.length)
      .subarray(0, Math.ceil(GAP_KINDS[kind].share * count));
    return Array.from(order, (i) => places[i]).flatMap((place) => {
      const [frame, cell] = [
        Math.floor(place / active.cells.length),
        active.cells[place % active.cells.length],
      ];
      selector.choose(cell, frame, NEIGHBOURS, points);
      if (points.size === 0) return [];
      points.add(cell, frame);
      const { size, reliability, values, pairs } = builder.describe(
        points,
        builder.findReliability(cell),
      );
      const holdout = {
        size,
        reliability,
        values: values.slice(0, 6 * size),
        pairs: pairs.slice(),
      };
      holdout.values[6 * size - 6] = whole[2 * place];
      holdout.values[6 * size - 3] = whole[2 * place + 1];
      return [holdout];
    });
  });
}
