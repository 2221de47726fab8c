import { MASK } from '../../contracts/mask.ts';
import type { Grid } from '../../geo/grid.ts';
import { Random } from '../../numerics/random.ts';
import { addScaled } from '../../numerics/vector.ts';
import { listCells } from '../domain/classify-cells.ts';
import type { LinearFill } from '../inpainting/linear-fill.ts';
import type { RestoreOptions } from '../restore-options.ts';
import type { RestoredFrame } from '../restored-frame.ts';
import { fitAutocorrelation, KarhunenLoeveModes } from './karhunen-loeve.ts';

export interface EnsembleSettings extends Pick<
  RestoreOptions,
  'members' | 'modeShare' | 'kernelWidth' | 'writeMembers' | 'seed'
> {
  /** The frame lies this many time steps after the first. */
  step: number;
  /** These are the stated errors of east and of north, if the input has any. */
  errors: Float64Array[] | undefined;
}

/** A member's perturbation is drawn afresh this many steps apart, and changes smoothly in between. */
const DECORRELATION_STEPS = 4;

/**
 * Puts the errors of an ensemble in a filled frame, and its members if they are wanted. Members come
 * in antithetic pairs u ± δ about the unperturbed frame u, which is therefore their mean.
 * @param prepareFill It gives the linear fill that carries a component's perturbations into the gaps.
 */
export function addEnsemble(
  grid: Grid,
  frame: RestoredFrame,
  settings: EnsembleSettings,
  prepareFill: (component: Float64Array) => LinearFill,
): void {
  const { mask, layers } = frame;
  const measured = listCells(mask, MASK.measured);
  const gaps = listCells(mask, MASK.filled);
  const pairs = Math.ceil(settings.members / 2);

  const members = [0, 1].map((side) => {
    const values = layers[side];
    const fillErrors = layers.at(2 + side);
    const stated = settings.errors?.[side];
    const given =
      measured.length > 0
        ? values.map((value, cell) => (mask[cell] === MASK.measured ? value : NaN))
        : values;
    const modes = new KarhunenLoeveModes(
      grid,
      fitAutocorrelation(given, grid.columns, settings.kernelWidth),
      settings.modeShare,
    );
    const fillGaps = prepareFill(values);
    const map = new Float64Array(mask.length);

    // The fill's own error is simulated as a random field less the fill of that field from the
    // measured cells. That vanishes towards the data and is as smooth as the gap is wide. It is then
    // scaled to the method's error bars.
    const draw = createFieldSampler(modes, settings, side);
    const residuals = Array.from({ length: fillErrors ? pairs : 0 }, () => {
      const field = draw();
      for (const cell of measured) map[cell] = field[cell];
      fillGaps(map);
      return Float32Array.from(gaps, (cell) => field[cell] - map[cell]);
    });
    const residualScales = gaps.map((cell, i) => {
      const squares = residuals.reduce((sum, residual) => sum + residual[i] ** 2, 0);
      return fillErrors && squares > 0 ? fillErrors[cell] * Math.sqrt(pairs / squares) : 0;
    });

    const drawError = createFieldSampler(modes, settings, 2 + side);
    const squares = new Float64Array(gaps.length);
    const maps = [values];
    for (let pair = 0; pair < pairs; pair++) {
      map.fill(0);
      if (stated) {
        const field = drawError();
        for (const cell of measured) map[cell] = stated[cell] * field[cell];
        fillGaps(map);
      }
      const signs = 2 * pair + 1 < settings.members ? [1, -1] : [1];
      gaps.forEach((cell, i) => {
        if (fillErrors) map[cell] += residualScales[i] * residuals[pair][i];
        squares[i] += signs.length * map[cell] ** 2;
      });
      if (settings.writeMembers)
        maps.push(...signs.map((sign) => values.map((value, cell) => value + sign * map[cell])));
    }

    const errors = (layers[2 + side] = new Float64Array(mask.length).fill(NaN));
    for (const cell of measured) errors[cell] = stated?.[cell] ?? 0;
    gaps.forEach((cell, i) => (errors[cell] = Math.sqrt(squares[i] / settings.members)));
    return maps;
  });
  if (settings.writeMembers) frame.members = members;
}

/** Draws one field for each pair of members. Each `stream` is independent of the others. */
function createFieldSampler(
  modes: KarhunenLoeveModes,
  { seed, step }: EnsembleSettings,
  stream: number,
): () => Float64Array {
  const knot = Math.floor(step / DECORRELATION_STEPS);
  const angle = (Math.PI / 2) * (step / DECORRELATION_STEPS - knot);
  const start = Math.floor(new Random(seed).uniform() * 2 ** 32);
  const [earlier, later] = [knot, knot + 1].map(
    (at) => new Random((start + 4 * at + stream) % 2 ** 32),
  );
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return () => {
    const normals = earlier.normals(modes.count, cos);
    return modes.field(sin ? addScaled(normals, 1, later.normals(modes.count, sin)) : normals);
  };
}
