import type { SurveyOptions } from '../contracts/adcp-options.ts';
import { SeamendError } from '../contracts/errors.ts';
import { MS_PER_HOUR } from '../contracts/time.ts';
import type { OpenContext } from '../formats/dataset.ts';
import { BEAMS, parseEnsemble, type Ensemble } from '../formats/pd0/ensemble.ts';
import { readRecords, type Block, type Damage } from '../formats/pd0/records.ts';
import { formatCount } from '../formats/text.ts';
import { estimateClockOffsets } from './clock.ts';
import { buildEarthTransform, chooseHeading, findSingleBadBeam } from './earth-frame.ts';
import { assembleSurvey, checkSurveySize, formatEnsembles, type EnsembleRow } from './rows.ts';
import { applyNavigation, type NavigatedRow } from './ship-track.ts';
import { findSideLobeLimits } from './side-lobes.ts';
import type { Survey } from './survey.ts';

/** Above this share of bins that lack one beam, the beam is likely to be broken. */
const BROKEN_BEAM_SHARE = 0.25;

export interface DecodedSurvey {
  survey: Survey;
  /** Each of these is a clause that follows the file's name in a warning. */
  problems: string[];
}

/** Reads the ensembles of a PD0 file in file order. Returns undefined if the file is not PD0. */
export async function readPd0Survey(
  { path, name }: { path: string; name: string },
  options: SurveyOptions,
  context: OpenContext,
): Promise<DecodedSurvey | undefined> {
  const rows: (NavigatedRow & Pick<Ensemble, 'clock'>)[] = [];
  const checks = new SetupChecks();
  let bins = 0;
  let unusable = 0;
  const visit = (blocks: Block[]): void => {
    const ensemble = parseEnsemble(blocks);
    if (!ensemble) {
      unusable++;
      return;
    }
    checkSurveySize((bins += ensemble.setup.bins), context);
    checks.inspect(ensemble, options);
    const { clock, navigation } = ensemble;
    rows.push(Object.assign(convertEnsemble(ensemble, options), { clock, navigation }));
  };
  const damage = await readRecords(path, visit, context.signal);

  const problems = describeDamage(damage, unusable);
  if (rows.length === 0) {
    if (damage.corrupt + unusable === 0 && !damage.isCutOff) return undefined;
    throw new SeamendError('damaged-input', `${name} has no sound ensemble: it ${problems[0]}.`);
  }
  problems.push(...checks.describeProblems());

  const { clockOffset } = options;
  const offsets =
    clockOffset === undefined
      ? estimateClockOffsets(rows, problems)
      : rows.map(() => Math.round(clockOffset * MS_PER_HOUR));
  for (const [i, row] of rows.entries()) row.time = row.clock - offsets[i];
  applyNavigation(rows, problems);
  return { survey: assembleSurvey(rows, context), problems };
}

function describeDamage({ corrupt, isCutOff, strayBytes }: Damage, unusable: number): string[] {
  return [
    corrupt > 0 && `has ${formatEnsembles(corrupt)} with a wrong checksum, left out`,
    unusable > 0 &&
      `has ${formatEnsembles(unusable)} with no possible date or no velocities, left out`,
    isCutOff && 'is cut off, and 1 unfinished ensemble is left out',
    strayBytes > 0 && `has ${formatCount(strayBytes, 'byte')} outside its sound ensembles, skipped`,
  ].filter((problem) => problem !== false);
}

/** Rotates the ensemble's velocities in place. Its time and navigation are filled in later. */
function convertEnsemble(ensemble: Ensemble, options: SurveyOptions): EnsembleRow {
  const { setup, velocity, bottom } = ensemble;
  const transducerDepth = options.transducerDepth ?? ensemble.transducerDepth;
  const toEarth = buildEarthTransform(ensemble, options.headingOffset, options.threeBeams);
  const columns = new Float32Array(5 * setup.bins);
  const [depth, u, v, errorVelocity, percentGood] = [0, 1, 2, 3, 4].map((column) =>
    columns.subarray(column * setup.bins, (column + 1) * setup.bins),
  );
  for (let bin = 0; bin < setup.bins; bin++) {
    const [from, to] = [BEAMS * bin, setup.looksUp ? setup.bins - 1 - bin : bin];
    const range = setup.firstBin + bin * setup.binSize;
    depth[to] = transducerDepth + (setup.looksUp ? -range : range);
    percentGood[to] = computePercentGood(ensemble, from);
    toEarth(velocity, from);
    u[to] = velocity[from];
    v[to] = velocity[from + 1];
    errorVelocity[to] = velocity[from + 3];
  }
  if (bottom) toEarth(bottom.velocity, 0);
  return {
    ensemble: ensemble.number,
    time: NaN,
    toMiddle: setup.pingSpan / 2,
    lon: NaN,
    lat: NaN,
    bottomU: -(bottom?.velocity[0] ?? NaN),
    bottomV: -(bottom?.velocity[1] ?? NaN),
    gpsU: NaN,
    gpsV: NaN,
    ...findSideLobeLimits(ensemble, transducerDepth),
    depth,
    u,
    v,
    errorVelocity,
    percentGood,
  };
}

/** In beam coordinates this is the worst beam's. Otherwise it adds 3- and 4-beam solutions. */
function computePercentGood({ setup, velocity, percentGood }: Ensemble, at: number): number {
  if (!percentGood) return NaN;
  if (setup.frame !== 'beam') return percentGood[at] + percentGood[at + 3];
  let least = 100;
  for (let i = at; i < at + BEAMS; i++) {
    if (!Number.isNaN(velocity[i])) least = Math.min(least, percentGood[i]);
  }
  return least;
}

/** Collects the problems that make a file's values doubtful although its bytes are sound. */
class SetupChecks {
  readonly #bins = { solved: 0, unsolved: 0 };
  /** This holds the heading while it has been constant and unmeasured, and is false afterwards. */
  #fixedHeading: number | undefined | false;
  #lacksDepth = false;
  #lacksAngle = false;

  inspect(ensemble: Ensemble, options: SurveyOptions): void {
    const { setup, velocity, navigation, transducerDepth } = ensemble;
    const heading = chooseHeading(ensemble);
    const isMeasured = setup.hasHeadingSensor || navigation.heading !== undefined;
    this.#fixedHeading = !isMeasured && (this.#fixedHeading ?? heading) === heading && heading;
    this.#lacksDepth ||= setup.looksUp && (options.transducerDepth ?? transducerDepth) === 0;
    this.#lacksAngle ||= !(setup.beamAngle > 0 && setup.beamAngle < 90);
    if (setup.frame !== 'beam' || setup.allowsThreeBeams || options.threeBeams) return;
    for (let at = 0; at < velocity.length; at += BEAMS) {
      if (findSingleBadBeam(velocity, at) >= 0) this.#bins.unsolved++;
      else if (!Number.isNaN(velocity[at])) this.#bins.solved++;
    }
  }

  describeProblems(): string[] {
    const { solved, unsolved } = this.#bins;
    return [
      typeof this.#fixedHeading === 'number' &&
        `has no measured heading, only a fixed ${this.#fixedHeading}°, so u and v are east and north only if the instrument kept to it; of a VmDas survey, use the ENX, STA or LTA file`,
      this.#lacksDepth &&
        'looks upward from a depth of 0, so its bins lie above the surface (see {option:transducerDepth})',
      this.#lacksAngle &&
        'gives no beam angle, without which beams and side lobes cannot be resolved',
      unsolved > BROKEN_BEAM_SHARE * (solved + unsolved) &&
        `has ${formatCount(unsolved, 'bin')} with one bad beam, left empty (see {option:threeBeams})`,
    ].filter((problem) => problem !== false);
  }
}
