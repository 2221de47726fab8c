import type { Profiles, TrackCurrents } from '../../adcp/survey.ts';
import type {
  Position,
  PredictionView,
  ReleaseView,
  SurveyView,
} from '../../contracts/plume-view.ts';
import type { Grid } from '../../geo/grid.ts';
import type { RestoredFrame } from '../../restore/restored-frame.ts';
import { listRecordTimes } from '../schedule.ts';
import type { Ensemble, ParticleRange } from '../ensemble.ts';
import { listParticleRanges, type Prediction } from '../predict.ts';
import type { Scenario } from '../scenario.ts';
import type { RealDrifter } from '../tracks.ts';

/** More of each would be a tangle, and slow to draw. */
const VIEW_LIMITS = {
  fixes: 2000,
  profiles: 600,
  depths: 60,
  times: 100,
  cloud: 200,
  paths: 30,
  corners: 60,
  side: 128,
};

/** At most so many indices, evenly spread, with the first and the last. */
const pickIndices = (length: number, most: number): number[] =>
  Array.from({ length: Math.min(length, most) }, (_, i) =>
    length <= most ? i : Math.round((i * (length - 1)) / (most - 1)),
  );

const thinEvenly = <Item>(items: ArrayLike<Item>, most: number): Item[] =>
  pickIndices(items.length, most).map((i) => items[i]);

const roundDegrees = (value: number): number => Math.round(1e5 * value) / 1e5;
const roundSpeed = (value: number): number => Math.round(1e3 * value) / 1e3;
const roundSpeedOrNull = (value: number): number | null =>
  Number.isNaN(value) ? null : roundSpeed(value);
const roundPosition = ([lon, lat]: Position): Position => [roundDegrees(lon), roundDegrees(lat)];

export function buildSurveyView(
  currents: TrackCurrents,
  profiles: Profiles,
  drifters: readonly RealDrifter[],
): SurveyView {
  const fixes = ({
    time,
    lon,
    lat,
  }: Omit<RealDrifter, 'id' | 'breaks'>): Omit<SurveyView['drifters'][0], 'id'> => ({
    time: thinEvenly(time, VIEW_LIMITS.fixes).map(Math.round),
    lon: thinEvenly(lon, VIEW_LIMITS.fixes).map(roundDegrees),
    lat: thinEvenly(lat, VIEW_LIMITS.fixes).map(roundDegrees),
  });
  const [u, v] = [currents.u, currents.v].map((values) =>
    thinEvenly(values, VIEW_LIMITS.fixes).map(roundSpeed),
  );
  return {
    format: 1,
    track: { ...fixes(currents), u, v },
    profiles: buildProfilesView(profiles),
    drifters: drifters.map((drifter) => ({ id: drifter.id, ...fixes(drifter) })),
  };
}

/** On even depths, each with its nearest bin, since bins may change from one file to the next. */
function buildProfilesView({
  bins,
  time,
  toMiddle,
  bottomDepth,
  depth,
  u,
  v,
}: Profiles): SurveyView['profiles'] {
  const shown = pickIndices(time.length, VIEW_LIMITS.profiles);
  const goodOf = (i: number): number[] =>
    Array.from({ length: bins }, (_, bin) => i * bins + bin).filter((at) => !Number.isNaN(u[at]));
  const sizeOf = (i: number): number =>
    (bins > 1 && Math.abs(depth[i * bins + 1] - depth[i * bins])) || 1;
  const good = shown.map(goodOf);
  const measured = Float32Array.from(good.flat(), (at) => depth[at]).sort();
  const [top = 0, bottom = 0] = [measured.at(0), measured.at(Math.floor(0.999 * measured.length))];
  const step = Math.max(Math.min(...shown.map(sizeOf)), (bottom - top) / (VIEW_LIMITS.depths - 1));
  const levels = Array.from(
    { length: Math.round((bottom - top) / step) + 1 },
    (_, k) => top + k * step,
  );
  const sampled = (values: Float32Array): (number | null)[][] =>
    shown.map((i, row) =>
      levels.map((level) => {
        const bin = good[row].find((at) => Math.abs(depth[at] - level) <= 0.501 * sizeOf(i));
        return bin === undefined ? null : roundSpeed(values[bin]);
      }),
    );
  return {
    time: shown.map((i) => Math.round(time[i] + (toMiddle[i] || 0))),
    depth: levels.map(roundSpeed),
    u: sampled(u),
    v: sampled(v),
    bottomDepth: shown.map((i) => roundSpeedOrNull(bottomDepth[i])),
  };
}

/** The particles of the first member that are out, the oldest first. */
export const collectStreakline = (
  ensemble: Ensemble,
  [first, count]: ParticleRange,
  record: number,
): Position[] =>
  Array.from({ length: count }, (_, i) => ensemble.findPosition(0, first + i, record)).filter(
    (found) => found !== undefined,
  );

export function buildPredictionView(
  scene: Scenario,
  { best, members, estimates: moments }: Prediction,
  field: { grid: Grid; time: number; frame: RestoredFrame },
): PredictionView {
  const { schedule: clock, releases, surveyPeriod: pings } = scene;
  const times = listRecordTimes(clock);
  const shown = [
    ...new Set([...pickIndices(times.length, VIEW_LIMITS.times), clock.answerRecord]),
  ].sort((a, b) => a - b);
  const views = releases.map(({ name, kind }, i): ReleaseView => {
    const particles = listParticleRanges(scene)[i];
    const cloudAt = (record: number): Position[] => {
      const cloud = members?.collectCloud(particles, record, 1);
      const positions = Array.from(cloud?.lon ?? [], (lon, k) =>
        roundPosition([lon, cloud?.lat[k] ?? NaN]),
      );
      return positions.slice(0, VIEW_LIMITS.cloud);
    };
    const pathOf = (member: number): (Position | null)[] =>
      shown.map((record) => {
        const found = members?.findPosition(member, particles[0] + (member % particles[1]), record);
        return found ? roundPosition(found) : null;
      });
    return {
      name,
      kind,
      moments: shown.map((record) => {
        const moment = moments[i][record];
        if (!moment) return null;
        const contours = moment.contours.map(({ polygons, ...contour }) => ({
          ...contour,
          polygons: polygons.map((rings) =>
            rings.map((ring) => thinEvenly(ring, VIEW_LIMITS.corners).map(roundPosition)),
          ),
        }));
        return {
          ...moment,
          best: collectStreakline(best, particles, record).map(roundPosition),
          cloud: cloudAt(record),
          contours,
        };
      }),
      paths: Array.from({ length: members ? VIEW_LIMITS.paths : 0 }, (_, member) => pathOf(member)),
    };
  });
  return {
    format: 1,
    times: shown.map((record) => times[record]),
    answer: shown.indexOf(clock.answerRecord),
    lastPing: pings[1],
    releases: views,
    field: { time: field.time, ...buildFieldView(field.grid, field.frame) },
  };
}

function buildFieldView(
  grid: Grid,
  { layers }: RestoredFrame,
): Omit<PredictionView['field'], 'time'> {
  const stride = Math.ceil(Math.max(grid.rows, grid.columns) / VIEW_LIMITS.side);
  const [columns, rows] = [grid.lon, grid.lat].map((axis) =>
    [...axis.keys()].filter((i) => i % stride === 0),
  );
  const map = (value: (cell: number) => number): (number | null)[] =>
    rows.flatMap((row) =>
      columns.map((column) => roundSpeedOrNull(value(row * grid.columns + column))),
    );
  return {
    lon: columns.map((column) => grid.lon[column]),
    lat: rows.map((row) => grid.lat[row]),
    u: map((cell) => layers[0][cell]),
    v: map((cell) => layers[1][cell]),
    error: map((cell) => Math.hypot(layers[2][cell], layers[3][cell])),
  };
}
