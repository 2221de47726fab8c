import type { Profiles, TrackCurrents } from '../../adcp/survey.ts';
import type {
  Position,
  PredictionView,
  ReleaseView,
  SurveyView,
} from '../../contracts/plume-view.ts';
import type { Grid } from '../../geo/grid.ts';
import type { RestoredFrame } from '../../restore/restored-frame.ts';
import { recordTimes } from '../clock.ts';
import type { Ensemble, Particles } from '../ensemble.ts';
import { particlesOf, type Prediction } from '../predict.ts';
import type { Scene } from '../scene.ts';
import type { RealDrifter } from '../tracks.ts';

/** More of each would be a tangle, and slow to draw. */
const MOST = {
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
const picks = (length: number, most: number): number[] =>
  Array.from({ length: Math.min(length, most) }, (_, i) =>
    length <= most ? i : Math.round((i * (length - 1)) / (most - 1)),
  );

const thinned = <Item>(items: ArrayLike<Item>, most: number): Item[] =>
  picks(items.length, most).map((i) => items[i]);

const degrees = (value: number): number => Math.round(1e5 * value) / 1e5;
const speed = (value: number): number => Math.round(1e3 * value) / 1e3;
const speedOrNull = (value: number): number | null => (Number.isNaN(value) ? null : speed(value));
const position = ([lon, lat]: Position): Position => [degrees(lon), degrees(lat)];

export function surveyView(
  currents: TrackCurrents,
  profiles: Profiles,
  drifters: readonly RealDrifter[],
): SurveyView {
  const fixes = ({
    time,
    lon,
    lat,
  }: Omit<RealDrifter, 'id' | 'breaks'>): Omit<SurveyView['drifters'][0], 'id'> => ({
    time: thinned(time, MOST.fixes).map(Math.round),
    lon: thinned(lon, MOST.fixes).map(degrees),
    lat: thinned(lat, MOST.fixes).map(degrees),
  });
  const [u, v] = [currents.u, currents.v].map((values) => thinned(values, MOST.fixes).map(speed));
  return {
    format: 1,
    track: { ...fixes(currents), u, v },
    profiles: profilesView(profiles),
    drifters: drifters.map((drifter) => ({ id: drifter.id, ...fixes(drifter) })),
  };
}

/** On even depths, each with its nearest bin, since bins may change from one file to the next. */
function profilesView({
  bins,
  time,
  toMiddle,
  bottomDepth,
  depth,
  u,
  v,
}: Profiles): SurveyView['profiles'] {
  const shown = picks(time.length, MOST.profiles);
  const goodOf = (i: number): number[] =>
    Array.from({ length: bins }, (_, bin) => i * bins + bin).filter((at) => !Number.isNaN(u[at]));
  const sizeOf = (i: number): number =>
    (bins > 1 && Math.abs(depth[i * bins + 1] - depth[i * bins])) || 1;
  const good = shown.map(goodOf);
  const measured = Float32Array.from(good.flat(), (at) => depth[at]).sort();
  const [top = 0, bottom = 0] = [measured.at(0), measured.at(Math.floor(0.999 * measured.length))];
  const step = Math.max(Math.min(...shown.map(sizeOf)), (bottom - top) / (MOST.depths - 1));
  const levels = Array.from(
    { length: Math.round((bottom - top) / step) + 1 },
    (_, k) => top + k * step,
  );
  const sampled = (values: Float32Array): (number | null)[][] =>
    shown.map((i, row) =>
      levels.map((level) => {
        const bin = good[row].find((at) => Math.abs(depth[at] - level) <= 0.501 * sizeOf(i));
        return bin === undefined ? null : speed(values[bin]);
      }),
    );
  return {
    time: shown.map((i) => Math.round(time[i] + (toMiddle[i] || 0))),
    depth: levels.map(speed),
    u: sampled(u),
    v: sampled(v),
    bottomDepth: shown.map((i) => speedOrNull(bottomDepth[i])),
  };
}

/** The particles of the first member that are out, the oldest first. */
export const streakOf = (
  ensemble: Ensemble,
  [first, count]: Particles,
  record: number,
): Position[] =>
  Array.from({ length: count }, (_, i) => ensemble.positionOf(0, first + i, record)).filter(
    (found) => found !== undefined,
  );

export function predictionView(
  scene: Scene,
  { best, members, moments }: Prediction,
  field: { grid: Grid; time: number; frame: RestoredFrame },
): PredictionView {
  const { clock, releases, pings } = scene;
  const times = recordTimes(clock);
  const shown = [...new Set([...picks(times.length, MOST.times), clock.answer])].sort(
    (a, b) => a - b,
  );
  const views = releases.map(({ name, kind }, i): ReleaseView => {
    const particles = particlesOf(scene)[i];
    const cloudAt = (record: number): Position[] => {
      const cloud = members?.cloudOf(particles, record, 1);
      const positions = Array.from(cloud?.lon ?? [], (lon, k) =>
        position([lon, cloud?.lat[k] ?? NaN]),
      );
      return positions.slice(0, MOST.cloud);
    };
    const pathOf = (member: number): (Position | null)[] =>
      shown.map((record) => {
        const found = members?.positionOf(member, particles[0] + (member % particles[1]), record);
        return found ? position(found) : null;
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
            rings.map((ring) => thinned(ring, MOST.corners).map(position)),
          ),
        }));
        return {
          ...moment,
          best: streakOf(best, particles, record).map(position),
          cloud: cloudAt(record),
          contours,
        };
      }),
      paths: Array.from({ length: members ? MOST.paths : 0 }, (_, member) => pathOf(member)),
    };
  });
  return {
    format: 1,
    times: shown.map((record) => times[record]),
    answer: shown.indexOf(clock.answer),
    lastPing: pings[1],
    releases: views,
    field: { time: field.time, ...fieldView(field.grid, field.frame) },
  };
}

function fieldView(grid: Grid, { layers }: RestoredFrame): Omit<PredictionView['field'], 'time'> {
  const stride = Math.ceil(Math.max(grid.rows, grid.columns) / MOST.side);
  const [columns, rows] = [grid.lon, grid.lat].map((axis) =>
    [...axis.keys()].filter((i) => i % stride === 0),
  );
  const map = (value: (cell: number) => number): (number | null)[] =>
    rows.flatMap((row) => columns.map((column) => speedOrNull(value(row * grid.columns + column))));
  return {
    lon: columns.map((column) => grid.lon[column]),
    lat: rows.map((row) => grid.lat[row]),
    u: map((cell) => layers[0][cell]),
    v: map((cell) => layers[1][cell]),
    error: map((cell) => Math.hypot(layers[2][cell], layers[3][cell])),
  };
}
