import type { Frame } from '../field/frame.ts';
import { maskOf, type DomainRule } from './domain.ts';
import { refinedFrame, type Refinement } from './refine.ts';
import type { RestoredFrame } from './restored-frame.ts';
import { fillByTransport, type TransportSettings } from './transport/fill.ts';

/** All that a block needs to know of its job. It is plain data, so that it can cross threads. */
export interface RestorePlan {
  domain: DomainRule;
  fill: TransportSettings;
  refinement: Refinement | undefined;
}

export interface RestoreBlock {
  plan: RestorePlan;
  frames: Frame[];
}

export interface RestoredBlock {
  frames: RestoredFrame[];
  /** How many of them the solver left before they had converged. */
  unsettled: number;
}

/** Restores some frames. The result depends on nothing but the block, whose frames it reuses. */
export function restoreBlock({ plan, frames }: RestoreBlock): RestoredBlock {
  const { domain, fill, refinement } = plan;
  let unsettled = 0;
  const restored = frames.map(({ east, north }) => {
    const frame = { mask: maskOf(domain, east), layers: [east, north] };
    if (!fillByTransport(domain.grid, frame.mask, frame.layers, fill)) unsettled++;
    return refinement ? refinedFrame(domain.grid, refinement, frame, fill.landIsStill) : frame;
  });
  return { frames: restored, unsettled };
}
