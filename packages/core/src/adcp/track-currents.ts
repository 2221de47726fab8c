import type { CurrentOptions, LayerOptions } from '../contracts/adcp-options.ts';
import { SeamendError } from '../contracts/errors.ts';
import { MS_PER_MINUTE } from '../contracts/time.ts';
import type { Warn } from '../contracts/warnings.ts';
import { unwrapLon } from '../geo/sphere.ts';
import { estimateRobustDeviation, mean, nanMedian, sum } from '../numerics/statistics.ts';
import { computeLayerWeights } from './layer.ts';
import { computeProfiles } from './profiles.ts';
import { formatEnsembles } from './rows.ts';
import type { Profiles, Survey, TrackCurrents } from './survey.ts';

type Sample = Record<keyof TrackCurrents, number>;

/** A profile that starts more than this many bins deeper than usual is not extrapolated upward. */
const TOP_BINS = 2.01;
/** An extrapolation over more metres than this deserves a warning. */
const FAR_METRES = 15;
/** A Gaussian window ends after this many standard deviations. */
const WINDOW_DEVIATIONS = 4;

/** Reduces a survey to one current at each position along its track. */
export function computeTrackCurrents(
  survey: Survey,
  options: CurrentOptions & LayerOptions,
  warn: Warn,
): { profiles: Profiles; currents: TrackCurrents } {
  const profiles = computeProfiles(survey, options, warn);
  const measured = sampleLayer(profiles, survey.errorVelocity, options, warn);
  const placed = measured.filter(({ lon, lat }) => !Number.isNaN(lon + lat));
  if (placed.length === 0) {
    throw new SeamendError(
      'no-data',
      'The survey has no positions; of a VmDas survey, use the ENX, STA or LTA file.',
    );
  }
  warnOfMissing('position for', measured.length - placed.length, warn);
  placed.sort((a, b) => a.time - b.time);
  for (let i = 1; i < placed.length; i++)
    placed[i].lon = unwrapLon(placed[i].lon, placed[i - 1].lon);

  const samples = smoothInTime(
    averageInTime(placed, options.averageMinutes * MS_PER_MINUTE),
    options.smoothMinutes * MS_PER_MINUTE,
  );
  const [time, lon, lat, u, v, noise] = (['time', 'lon', 'lat', 'u', 'v', 'noise'] as const).map(
    (name) => Float64Array.from(samples, (sample) => sample[name]),
  );
  return { profiles, currents: { time, lon, lat, u, v, noise } };
}

function sampleLayer(
  { bins, time, toMiddle, lon, lat, bottomDepth, depth, u, v }: Profiles,
  errorVelocity: Float32Array,
  options: LayerOptions,
  warn: Warn,
): Sample[] {
  const everyBin = Array.from({ length: bins }, (_, bin) => bin);
  const listGoodBins = (i: number): number[] =>
    everyBin.map((bin) => i * bins + bin).filter((at) => !Number.isNaN(u[at]));
  const [tops, lasts] = [0, -1].map((end) =>
    time.map((_, i) => depth[listGoodBins(i).at(end) ?? -1]),
  );
  const top = nanMedian(tops);
  // The error velocity is scaled to have the same noise as a horizontal component.
  const binNoise = everyBin.map((bin) => {
    const errors = time.map((_, i) =>
      Number.isNaN(u[i * bins + bin]) ? NaN : errorVelocity[i * bins + bin],
    );
    return estimateRobustDeviation(errors) || 0;
  });

  const samples = Array.from(time).flatMap((stamp, i): Sample[] => {
    const good = listGoodBins(i);
    const binSize = (bins > 1 && depth[i * bins + 1] - depth[i * bins]) || 0;
    const column = {
      depths: good.map((at) => depth[at]),
      binSize,
      reachesTop: tops[i] <= Math.max(top, depth[i * bins]) + TOP_BINS * binSize,
      bottomDepth: bottomDepth[i],
    };
    const weights = computeLayerWeights(column, options);
    if (!weights) return [];
    const [east, north] = [u, v].map((each) => sum(good.map((at, k) => weights[k] * each[at])));
    const noise = Math.hypot(...good.map((at, k) => weights[k] * binNoise[at % bins]));
    const middle = stamp + (toMiddle[i] || 0);
    return [{ time: middle, lon: lon[i], lat: lat[i], u: east, v: north, noise }];
  });

  const { depth: from, layerBottom: to } = options;
  const where = to === undefined ? `at ${from} m` : `from ${from} to ${to} m`;
  if (Number.isNaN(top)) {
    throw new SeamendError(
      'no-data',
      'No bin of the survey holds a current that passes the screening.',
    );
  }
  if (samples.length === 0) {
    throw new SeamendError(
      'no-data',
      `The survey has no current ${where}; its good bins mostly lie from ${top.toFixed(1)} to ${nanMedian(lasts).toFixed(1)} m.`,
      { option: 'depth' },
    );
  }
  warnOfMissing(`current ${where} in`, tops.filter(Number.isFinite).length - samples.length, warn);
  if (top - from > FAR_METRES) {
    warn(
      'interpolated',
      `The current at ${from} m is extrapolated from bins that begin at ${top.toFixed(0)} m.`,
    );
  }
  return samples;
}

function warnOfMissing(what: string, count: number, warn: Warn): void {
  if (count > 0)
    warn('records-left-out', `There is no ${what} ${formatEnsembles(count)}, left out.`);
}

/** Computes the weighted mean of samples, whose errors are taken as independent. */
function averageSamples(samples: Sample[], weights: number[]): Pick<Sample, 'u' | 'v' | 'noise'> {
  const total = sum(weights);
  const sumWeighted = (term: (sample: Sample, share: number) => number): number =>
    sum(samples.map((sample, i) => term(sample, weights[i] / total)));
  return {
    u: sumWeighted(({ u }, share) => share * u),
    v: sumWeighted(({ v }, share) => share * v),
    noise: Math.sqrt(sumWeighted(({ noise }, share) => (share * noise) ** 2)),
  };
}

function averageInTime(samples: Sample[], span: number): Sample[] {
  const groups: Sample[][] = [];
  for (const sample of samples) {
    const group = groups.at(-1);
    // The factor 0.9 keeps apart ensembles that come one span apart on a clock that jitters.
    if (group && sample.time - group[0].time <= 0.9 * span) group.push(sample);
    else groups.push([sample]);
  }
  return groups.map((group) => {
    const [time, lon, lat] = (['time', 'lon', 'lat'] as const).map((name) =>
      mean(group.map((sample) => sample[name])),
    );
    const weights = group.map(() => 1);
    return { time, lon, lat, ...averageSamples(group, weights) };
  });
}

function smoothInTime(samples: Sample[], deviation: number): Sample[] {
  if (deviation === 0) return samples;
  const halfWidth = WINDOW_DEVIATIONS * deviation;
  let [first, end] = [0, 0];
  return samples.map((sample) => {
    while (samples[first].time < sample.time - halfWidth) first++;
    while (end < samples.length && samples[end].time <= sample.time + halfWidth) end++;
    const near = samples.slice(first, end);
    const lags = near.map(({ time }) => (time - sample.time) / deviation);
    const weights = lags.map((lag) => Math.exp(-(lag ** 2) / 2));
    return { ...sample, ...averageSamples(near, weights) };
  });
}
