import type { Profiles, TrackCurrents } from '../../adcp/survey.ts';
import type {
  Position,
  PredictionView,
  ReleaseView,
  SurveyView,
} from '../../contracts/plume-view.ts';
import type { Grid } from '../../geo/grid.ts';
import type { RestoredFrame } from '../../restore/restored-frame.ts';
import type { Ensemble, ParticleRange } from '../ensemble.ts';
import { listParticleRanges, type Prediction } from '../predict.ts';
import type { Scenario } from '../scenario.ts';
import { listRecordTimes } from '../schedule.ts';
import type { Fixes, RealDrifter } from '../tracks.ts';

/** More of each than this would be a tangle, and slow to draw. */
const MAX = {
  fixes: 2000,
  profiles: 600,
  depths: 60,
  times: 100,
  cloud: 200,
  paths: 30,
  corners: 60,
  side: 128,
};

/** Picks at most `maxCount` indices, evenly spread, including the first and the last. */
const pickIndices = (length: number, maxCount: number): number[] =>
  Array.from({ length: Math.min(length, maxCount) }, (_, i) =>
    length <= maxCount ? i : Math.round((i * (length - 1)) / (maxCount - 1)),
  );

const thinEvenly = <Item>(items: ArrayLike<Item>, maxCount: number): Item[] =>
  pickIndices(items.length, maxCount).map((i) => items[i]);

const roundDegrees = (value: number): number => Math.round(1e5 * value) / 1e5;
const roundSpeed = (value: number): number => Math.round(1e3 * value) / 1e3;
const roundOrNull = (value: number): number | null =>
  Number.isNaN(value) ? null : roundSpeed(value);
const roundPosition = ([lon, lat]: Position): Position => [roundDegrees(lon), roundDegrees(lat)];

export function buildSurveyView(
  currents: TrackCurrents,
  profiles: Profiles,
  drifters: readonly RealDrifter[],
): SurveyView {
  const thinFixes = ({ time, lon, lat }: Fixes): Record<keyof Fixes, number[]> => ({
    time: thinEvenly(time, MAX.fixes).map(Math.round),
    lon: thinEvenly(lon, MAX.fixes).map(roundDegrees),
    lat: thinEvenly(lat, MAX.fixes).map(roundDegrees),
  });
  const [u, v] = [currents.u, currents.v].map((values) =>
    thinEvenly(values, MAX.fixes).map(roundSpeed),
  );
  return {
    format: 1,
    track: { ...thinFixes(currents), u, v },
    profiles: buildProfilesView(profiles),
    drifters: drifters.map((drifter) => ({ id: drifter.id, ...thinFixes(drifter) })),
  };
}

/** Resamples to even depths by the nearest bin, since bins may change from one file to the next. */
function buildProfilesView(profiles: Profiles): SurveyView['profiles'] {
  const { bins, time, toMiddle, bottomDepth, depth, u, v } = profiles;
  const shown = pickIndices(time.length, MAX.profiles);
  const listGoodBins = (i: number): number[] =>
    Array.from({ length: bins }, (_, bin) => i * bins + bin).filter((at) => !Number.isNaN(u[at]));
  const binSize = (i: number): number =>
    (bins > 1 && Math.abs(depth[i * bins + 1] - depth[i * bins])) || 1;
  const good = shown.map(listGoodBins);
  const measured = Float32Array.from(good.flat(), (at) => depth[at]).sort();
  const [top = 0, bottom = 0] = [measured.at(0), measured.at(Math.floor(0.999 * measured.length))];
  const step = Math.max(Math.min(...shown.map(binSize)), (bottom - top) / (MAX.depths - 1));
  const levels = Array.from(
    { length: Math.round((bottom - top) / step) + 1 },
    (_, k) => top + k * step,
  );
  const resample = (values: Float32Array): (number | null)[][] =>
    shown.map((i, row) =>
      levels.map((level) => {
        const bin = good[row].find((at) => Math.abs(depth[at] - level) <= 0.501 * binSize(i));
        return bin === undefined ? null : roundSpeed(values[bin]);
      }),
    );
  return {
    time: shown.map((i) => Math.round(time[i] + (toMiddle[i] || 0))),
    depth: levels.map(roundSpeed),
    u: resample(u),
    v: resample(v),
    bottomDepth: shown.map((i) => roundOrNull(bottomDepth[i])),
  };
}

/** Collects the first member's particles that are in the water, the oldest first. */
export const collectStreakline = (
  ensemble: Ensemble,
  [first, count]: ParticleRange,
  record: number,
): Position[] =>
  Array.from({ length: count }, (_, i) => ensemble.findPosition(0, first + i, record)).filter(
    (found) => found !== undefined,
  );

export function buildPredictionView(
  scenario: Scenario,
  { best, members, estimates }: Prediction,
  field: { grid: Grid; time: number; frame: RestoredFrame },
): PredictionView {
  const { schedule, releases, surveyPeriod } = scenario;
  const times = listRecordTimes(schedule);
  const picked = new Set([...pickIndices(times.length, MAX.times), schedule.answerRecord]);
  const shown = [...picked].sort((a, b) => a - b);
  const views = releases.map(({ name, kind }, i): ReleaseView => {
    const particles = listParticleRanges(scenario)[i];
    const sampleCloud = (record: number): Position[] => {
      if (!members) return [];
      const { lon, lat } = members.collectCloud(particles, record, 1);
      return Array.from(lon.slice(0, MAX.cloud), (each, k) => roundPosition([each, lat[k]]));
    };
    const traceMember = (member: number): (Position | null)[] =>
      shown.map((record) => {
        const found = members?.findPosition(member, particles[0] + (member % particles[1]), record);
        return found ? roundPosition(found) : null;
      });
    return {
      name,
      kind,
      moments: shown.map((record) => {
        const estimate = estimates[i][record];
        if (!estimate) return null;
        const contours = estimate.contours.map(({ polygons, ...contour }) => ({
          ...contour,
          polygons: polygons.map((rings) =>
            rings.map((ring) => thinEvenly(ring, MAX.corners).map(roundPosition)),
          ),
        }));
        return {
          ...estimate,
          best: collectStreakline(best, particles, record).map(roundPosition),
          cloud: sampleCloud(record),
          contours,
        };
      }),
      paths: Array.from({ length: members ? MAX.paths : 0 }, (_, member) => traceMember(member)),
    };
  });
  return {
    format: 1,
    times: shown.map((record) => times[record]),
    answer: shown.indexOf(schedule.answerRecord),
    lastPing: surveyPeriod[1],
    releases: views,
    field: buildFieldView(field.grid, field.time, field.frame.layers),
  };
}

function buildFieldView(grid: Grid, time: number, layers: Float64Array[]): PredictionView['field'] {
  const stride = Math.ceil(Math.max(grid.rows, grid.columns) / MAX.side);
  const [columns, rows] = [grid.lon, grid.lat].map((axis) =>
    [...axis.keys()].filter((i) => i % stride === 0),
  );
  const map = (value: (cell: number) => number): (number | null)[] =>
    rows.flatMap((row) => columns.map((column) => roundOrNull(value(row * grid.columns + column))));
  return {
    time,
    lon: columns.map((column) => grid.lon[column]),
    lat: rows.map((row) => grid.lat[row]),
    u: map((cell) => layers[0][cell]),
    v: map((cell) => layers[1][cell]),
    error: map((cell) => Math.hypot(layers[2][cell], layers[3][cell])),
  };
}
