import type { Grid } from '../geo/grid.ts';
import type { Particles } from './particles.ts';
import {
  ParticleTracker,
  type Observer,
  type Snapshot,
  type TrackerSettings,
} from './particle-tracker.ts';

/** What is recorded of a particle at a time, and how many numbers each is. */
export const RECORD_WIDTHS = { lon: 1, lat: 1, exponents: 2, gradient: 4 };
export type RecordName = keyof typeof RECORD_WIDTHS;

/** By particle and then by time, with NaN where it is masked. Empty if it was not asked for. */
export type Records = Record<RecordName, Float64Array>;

/** Some particles, and a stretch of time to carry them through. */
export interface TraceBlock {
  particles: Particles;
  grid: Grid;
  land: Uint8Array;
  /** None if no particle is left to move. */
  snapshots: Snapshot[];
  /** The times to record at, from the first snapshot to the last. */
  recordTimes: Float64Array;
  recorded: RecordName[];
  settings: TrackerSettings;
  /** Every time of release in that stretch, so that all blocks take the same steps. */
  releaseTimes: Float64Array;
}

/** A run of particles as they are after some time, and where they have been. */
export interface Trajectories {
  particles: Particles;
  records: Records;
}

export function allocateRecords(recorded: readonly RecordName[], count: number): Records {
  const blank = (name: RecordName): Float64Array =>
    new Float64Array(recorded.includes(name) ? count * RECORD_WIDTHS[name] : 0).fill(NaN);
  return {
    lon: blank('lon'),
    lat: blank('lat'),
    exponents: blank('exponents'),
    gradient: blank('gradient'),
  };
}

export function traceBlock(block: TraceBlock): Trajectories {
  const { particles, snapshots, recordTimes } = block;
  const records = allocateRecords(block.recorded, particles.fate.length * recordTimes.length);
  if (snapshots.length === 0) return { particles, records };
  const columns = new Map(Array.from(recordTimes, (elapsed, column) => [elapsed, column]));
  const recorderAt = (elapsed: number): Observer | undefined => {
    const column = columns.get(elapsed);
    if (column === undefined) return undefined;
    return (particle, stretching) => {
      const at = particle * recordTimes.length + column;
      records.lon[at] = particles.lon[particle];
      records.lat[at] = particles.lat[particle];
      if (!stretching) return;
      if (records.exponents.length > 0) records.exponents.set(stretching.exponents, 2 * at);
      if (records.gradient.length > 0) records.gradient.set(stretching.gradient, 4 * at);
    };
  };

  const tracer = new ParticleTracker(
    particles,
    block.grid,
    block.land,
    snapshots[0],
    block.settings,
  );
  const releases = new Set(block.releaseTimes);
  const moments = Float64Array.from(
    new Set([...snapshots.map(({ elapsed }) => elapsed), ...recordTimes, ...releases]),
  ).sort();
  for (let i = 1, snapshot = 0; i < moments.length; i++) {
    const [from, to] = [moments[i - 1], moments[i]];
    if (from === snapshots[snapshot].elapsed) tracer.extendTo(snapshots[++snapshot]);
    if (releases.has(from)) tracer.release(from, recorderAt(from));
    tracer.advance(from, to, recorderAt(to));
  }
  return { particles, records };
}
