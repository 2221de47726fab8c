import { BEAMS, type Ensemble } from '../formats/pd0/ensemble.ts';
import { RADIANS_PER_DEGREE } from '../geo/sphere.ts';
import type { EnsembleRow } from './rows.ts';
import { meanOf } from './statistics.ts';

/** The bottom lifts the echo by this many counts (of about 0.45 dB) within a few bins; plankton do not. */
const BOTTOM_RISE = 40;
const RISE_BINS = 4;
/** A fish is in one beam or two. */
const BOTTOM_BEAMS = 3;

/**
 * The bottom, and the depths that are clear of side lobes. These go straight to a boundary, and
 * return as soon as the main lobe does from a range that is shorter by the beam angle's cosine.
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
    bottomDepth: transducerDepth + meanOf(ranges),
    clearFrom: NaN,
    clearTo: ranges.length > 0 ? transducerDepth + clearRange(Math.min(...ranges)) : NaN,
  };
}

/** The ranges at which the beams' echoes first leap to a peak, if enough of them do. */
function findEchoPeakRanges({ echo, setup: { bins, binSize, firstBin } }: Ensemble): number[] {
  if (!echo) return [];
  const ranges: number[] = [];
  for (let beam = 0; beam < BEAMS; beam++) {
    const at = (bin: number): number => echo[BEAMS * bin + beam];
    const leaps = (bin: number): boolean => {
      for (let before = Math.max(0, bin - RISE_BINS); before < bin; before++) {
        if (at(bin) - at(before) >= BOTTOM_RISE) return true;
      }
      return false;
    };
    let bin = 1;
    while (bin < bins && !leaps(bin)) bin++;
    if (bin >= bins) continue;
    while (bin + 1 < bins && at(bin + 1) > at(bin)) bin++;
    // The echo peaks once the pulse has wholly reached the bottom.
    ranges.push(firstBin + (bin - 0.5) * binSize);
  }
  return ranges.length >= BOTTOM_BEAMS ? ranges : [];
}
