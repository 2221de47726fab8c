import type { Frame } from '../field/frame.ts';
import { maskOf, type DomainRule } from './domain.ts';
import { addEnsemble, type EnsembleWork } from './ensemble/members.ts';
import { refinedFrame, type Refinement } from './refine.ts';
import type { RestoredFrame } from './restored-frame.ts';
import { Predictor } from './spacetime/predict.ts';
import type { SpacetimeWork } from './spacetime/prepare.ts';
import { fillByTransport } from './transport/fill.ts';

export interface TransportWork {
  method: 'transport';
  diffusivity: number;
}

/** Some frames, and all that their restoration needs. It is plain data, so it can cross threads. */
export interface RestoreBlock {
  frames: Frame[];
  domain: DomainRule;
  fill: TransportWork | SpacetimeWork;
  ensemble: EnsembleWork | undefined;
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
  const predictor = fill.method === 'spacetime' ? new Predictor(fill, fill.season) : undefined;
  let unsettled = 0;
  const restored = frames.map(({ east, north }, index) => {
    const frame = { mask: maskOf(domain, east), layers: [east, north] };
    if (fill.method === 'spacetime') predictor?.fill(frame, fill.first + index);
    if (transport && !fillByTransport(grid, frame.mask, frame.layers, transport)) unsettled++;
    if (ensemble)
      addEnsemble(grid, frame, ensemble, { landIsStill, diffusivity: transport?.diffusivity });
    return refinement ? refinedFrame(grid, refinement, frame, landIsStill) : frame;
  });
  return { frames: restored, unsettled };
}
