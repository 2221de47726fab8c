import type { Frame } from '../field/frame.ts';
import { classifyCells, type DomainRule } from './domain/classify-cells.ts';
import { addEnsemble, type EnsembleSettings } from './ensemble/draw-members.ts';
import { refineFrame, type Refinement } from './refine.ts';
import type { RestoredFrame } from './restored-frame.ts';
import { LocalKriging } from './methods/spacetime/kriging.ts';
import type { SpacetimeWork } from './methods/spacetime/fill.ts';
import { fillByTransport } from './methods/transport/fill.ts';

export interface TransportWork {
  method: 'transport';
  diffusivity: number;
}

/** Some frames, and all that their restoration needs. It is plain data, so it can cross threads. */
export interface RestoreBlock {
  frames: Frame[];
  domain: DomainRule;
  fill: TransportWork | SpacetimeWork;
  ensemble: EnsembleSettings | undefined;
  refinement: Refinement | undefined;
}

export interface RestoredBlock {
  frames: RestoredFrame[];
  /** How many of them the solver left before they had converged. */
  unsettled: number;
}

/** The result depends on nothing but the block, whose frames it reuses. */
export function restoreBlock({
  frames,
  domain,
  fill,
  ensemble,
  refinement,
}: RestoreBlock): RestoredBlock {
  const { grid } = domain;
  const landIsStill = domain.coast.length > 0;
  const transport = fill.method === 'transport' ? { ...fill, landIsStill } : undefined;
  const predictor = fill.method === 'spacetime' ? new LocalKriging(fill, fill.season) : undefined;
  let unsettled = 0;
  const restored = frames.map(({ east, north }, index) => {
    const frame = { mask: classifyCells(domain, east), layers: [east, north] };
    if (fill.method === 'spacetime') predictor?.fill(frame, fill.first + index);
    if (transport && !fillByTransport(grid, frame.mask, frame.layers, transport)) unsettled++;
    if (ensemble)
      addEnsemble(grid, frame, ensemble, { landIsStill, diffusivity: transport?.diffusivity });
    return refinement ? refineFrame(grid, refinement, frame, landIsStill) : frame;
  });
  return { frames: restored, unsettled };
}
