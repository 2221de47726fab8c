import type { TrackCurrents, Wind } from '../adcp/survey.ts';
import { SeamendError } from '../contracts/errors.ts';
import type { PlumeOptions } from '../contracts/plume-options.ts';
import { MS_PER_HOUR } from '../contracts/time.ts';
import type { Warn } from '../contracts/warnings.ts';
import { checkLimit, type LimitContext } from '../formats/limits.ts';
import type { Bounds } from '../geo/grid.ts';
import { INLAND_SHORE_KM } from '../geo/land-tiles.ts';
import { flagLandPoints } from '../geo/land.ts';
import { formatMinutesOrHours } from './messages.ts';
import type { MeasuredCurrents } from './reconstruction.ts';
import { planReleases, type Release } from './releases.ts';
import {
  findAssimilationWindow,
  findPredictionPeriod,
  planSchedule,
  type Period,
  type Schedule,
} from './schedule.ts';
import { maskLandPositions, type Coast } from './stranding.ts';
import type { RealDrifter } from './tracks.ts';
import { computeWindBounds, tabulateWindage, type WindageGrid } from './windage.ts';

/** These limit the positions of all members at all steps, of 16 bytes each, and the density maps. */
const [MAX_POSITIONS, MAX_DENSITY_MAPS] = [20_000_000, 5000];
/** A coastline that has more of the ship's track on land does not know this water. */
const MAX_SHARE_ON_LAND = 0.2;
/** Whatever drifts deeper than this many metres is out of the wind's direct reach. */
const MAX_WINDAGE_DEPTH = 3;
/** A prediction that starts or ends further than this from any ping gets a warning. */
const [STALE_START_MS, STALE_END_MS] = [12 * MS_PER_HOUR, 24 * MS_PER_HOUR];

export interface PlumeObservations extends MeasuredCurrents {
  drifters: RealDrifter[];
  readWindOver?: (span: Bounds & { start: number; end: number }) => Wind | Promise<Wind>;
}

/** A scenario holds what is released, when, and in what wind. It is checked before any long work. */
export interface Scenario {
  surveyPeriod: Period;
  releases: Release[];
  schedule: Schedule;
  coastline: Coast | 'off';
  /** The wind adds this to a drifter's velocity. The grid holds the same, to cross threads. */
  windage?: Wind;
  windageGrid?: WindageGrid;
}

export async function planScenario(
  { currents, drifters, readWindOver }: Omit<PlumeObservations, 'unsmoothed'>,
  options: PlumeOptions,
  context: LimitContext & { warn: Warn },
): Promise<Scenario> {
  const surveyPeriod: Period = [currents.time[0], currents.time[currents.time.length - 1]];
  const { releases, start } = planReleases(options, currents, drifters, context.warn);

  const schedule = planSchedule(options, start, releases, surveyPeriod);
  checkSize(options, releases, schedule, context);
  warnOfStaleSurvey(currents, findPredictionPeriod(schedule), context.warn);
  const coastline = await chooseCoastline(options, currents, releases, context.warn);
  const scenario = { surveyPeriod, releases, schedule, coastline };
  const share = (options.windage ?? 0) / 100;
  if (!readWindOver || share === 0) return scenario;

  if (options.depth > MAX_WINDAGE_DEPTH)
    context.warn(
      'option-adjusted',
      `Windage is added at ${options.depth} m, which suits only a drogue with a float.`,
    );

  const starts = releases.flatMap((release) => release.starts);
  const [first, end] = findPredictionPeriod(schedule);
  const [from] = findAssimilationWindow(options, schedule);
  const earliestFix = Math.max(from, Math.min(first, ...drifters.map(({ time }) => time[0])));
  const span = { start: options.assimilate ? earliestFix : first, end };
  const wind = await readWindOver({ ...computeWindBounds(starts, schedule), ...span });
  const windage: Wind = (lon, lat, time) => {
    const [u, v] = wind(lon, lat, time);
    return [share * u, share * v];
  };
  return { ...scenario, windage, windageGrid: tabulateWindage(windage, starts, schedule) };
}

function warnOfStaleSurvey({ time: pings }: TrackCurrents, period: Period, warn: Warn): void {
  const [start, end] = period.map((time) =>
    pings.reduce((least, ping) => Math.min(least, Math.abs(ping - time)), Infinity),
  );
  const fault = 'from the nearest ping, when the survey tells little but the mean and its tides';
  if (start > STALE_START_MS)
    warn('limited-estimate', `The release is ${formatMinutesOrHours(start)} ${fault}.`);
  else if (end > STALE_END_MS)
    warn('limited-estimate', `The prediction ends ${formatMinutesOrHours(end)} ${fault}.`);
}

function checkSize(
  options: PlumeOptions,
  releases: Release[],
  schedule: Schedule,
  context: LimitContext,
): void {
  const members = options.model === 'stochastic' ? options.members : 1;
  const particles = members * releases.reduce((sum, { starts }) => sum + starts.length, 0);
  const details = { option: 'members' };
  checkLimit(context, 'ensemble', members, `An ensemble of ${members}`, details);
  checkLimit(context, 'particles', particles, `The release of ${particles} particles`, details);
  if (particles * schedule.steps.length > MAX_POSITIONS) {
    throw new SeamendError(
      'too-large',
      `${particles} particles in ${schedule.steps.length} steps make more than ${MAX_POSITIONS} positions; take fewer members, particles or hours.`,
      details,
    );
  }
  if (releases.length * schedule.records.length > MAX_DENSITY_MAPS) {
    throw new SeamendError(
      'too-large',
      `${releases.length} releases at ${schedule.records.length} times make more than ${MAX_DENSITY_MAPS} maps of probability; record less often.`,
      { option: 'every' },
    );
  }
}

async function chooseCoastline(
  { land }: PlumeOptions,
  ship: TrackCurrents,
  releases: readonly Release[],
  warn: Warn,
): Promise<Scenario['coastline']> {
  if (land === 'off') return land;
  const isAshore = await flagLandPoints(ship, land);
  const keepAshore = (values: Float64Array): Float64Array => values.filter((_, i) => isAshore[i]);
  const sailed = { lon: keepAshore(ship.lon), lat: keepAshore(ship.lat) };
  const coast = { coastline: land, sailed };
  const onLand = sailed.lon.length / ship.lon.length;
  if (onLand > MAX_SHARE_ON_LAND) {
    warn(
      'coastline-doubt',
      `The coastline has ${Math.round(100 * onLand)}% of the ship's track on land, as in a harbour or a narrow river, so it is not used and nothing strands.`,
    );
    return 'off';
  }
  if (onLand > 0) {
    warn(
      'coastline-doubt',
      `The coastline has ${sailed.lon.length} of the ship's ${ship.lon.length} measurements on land; they count as water, but what strands near them may really be afloat.`,
    );
  }
  const lon = Float64Array.from(releases, ({ starts }) => starts[0].lon);
  const lat = Float64Array.from(releases, ({ starts }) => starts[0].lat);
  if ((await flagLandPoints({ lon, lat }, 'inland')).includes(0)) {
    warn(
      'coastline-doubt',
      `The release is in a lake or a river, whose shore the coastline knows only to about ${INLAND_SHORE_KM} km.`,
    );
  }
  (await maskLandPositions({ lon, lat }, coast)).forEach((isLand, i) => {
    if (isLand)
      warn(
        'coastline-doubt',
        `${releases[i].name} starts on land by the coastline, and is moved as if it were water.`,
      );
  });
  return coast;
}
