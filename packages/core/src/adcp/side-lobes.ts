import { BEAMS, type Ensemble } from '../formats/pd0/ensemble.ts';
import { RADIANS_PER_DEGREE } from '../geo/sphere.ts';
import { mean } from '../numerics/statistics.ts';
import type { EnsembleRow } from './rows.ts';

/** The bottom raises the echo by this many counts (0.45 dB each) in a few bins. Plankton do not. */
const BOTTOM_RISE = 40;
const RISE_BINS = 4;
/** The bottom must show in this many beams, because a fish shows in only one or two. */
const BOTTOM_BEAMS = 3;

/**
 * Finds the bottom depth, and the depths that side lobes leave clear. A side lobe travels straight
 * to a boundary at range R, so its echo contaminates all ranges beyond R cos(beam angle).
 */
export function findSideLobeLimits(
  ensemble: Ensemble,
  transducerDepth: number,
): Pick<EnsembleRow, 'bottomDepth' | 'clearFrom' | 'clearTo'> {
  const { beamAngle, binSize, pulseLength, looksUp } = ensemble.setup;
  const tracked = ensemble.bottom?.ranges ?? [];
  const ranges = tracked.length > 0 ? tracked : findEchoPeakRanges(ensemble);
  // A bin hears echoes from half a bin and half a pulse beyond its centre.
  const clearRange = (range: number): number =>
    range * Math.cos(beamAngle * RADIANS_PER_DEGREE) - (binSize + pulseLength) / 2;
  if (looksUp) {
    const surface = transducerDepth > 0 ? transducerDepth : Math.min(...ranges);
    return { bottomDepth: NaN, clearFrom: transducerDepth - clearRange(surface), clearTo: NaN };
  }
  return {
    bottomDepth: transducerDepth + mean(ranges),
    clearFrom: NaN,
    clearTo: ranges.length > 0 ? transducerDepth + clearRange(Math.min(...ranges)) : NaN,
  };
}

/** Finds the range of the bottom's echo peak in each beam, if enough beams show one. */
function findEchoPeakRanges({ echo, setup: { bins, binSize, firstBin } }: Ensemble): number[] {
  if (!echo) return [];
  const ranges: number[] = [];
  for (let beam = 0; beam < BEAMS; beam++) {
    const at = (bin: number): number => echo[BEAMS * bin + beam];
    const risesSharply = (bin: number): boolean => {
      for (let before = Math.max(0, bin - RISE_BINS); before < bin; before++) {
        if (at(bin) - at(before) >= BOTTOM_RISE) return true;
      }
      return false;
    };
    let bin = 1;
    while (bin < bins && !risesSharply(bin)) bin++;
    if (bin >= bins) continue;
    while (bin + 1 < bins && at(bin + 1) > at(bin)) bin++;
    // The echo peaks once the pulse has wholly reached the bottom.
    ranges.push(firstBin + (bin - 0.5) * binSize);
  }
  return ranges.length >= BOTTOM_BEAMS ? ranges : [];
}
