import {
  ParticleTracker,
  type Observer,
  type Snapshot,
  type TrackerInput,
} from './particle-tracker.ts';
import type { Particles } from './particles.ts';

/** These quantities can be recorded for a particle at a time, and each has so many numbers. */
export const RECORD_WIDTHS = { lon: 1, lat: 1, exponents: 2, gradient: 4 };
export type RecordName = keyof typeof RECORD_WIDTHS;

/** Values run by particle and then by time, with NaN where masked. Unused arrays are empty. */
export type Records = Record<RecordName, Float64Array>;

/** A block is the work of one thread: some particles, and a time window to advect them through. */
export interface TraceBlock extends TrackerInput {
  /** This is empty if no particle is left to move. */
  snapshots: Snapshot[];
  /** These times lie from the first snapshot to the last. */
  recordTimes: Float64Array;
  recorded: RecordName[];

  /** Every block is given all the releases of the window, so that all take the same steps. */
  releaseTimes: Float64Array;
}

/** These are consecutive particles as they are after some time, and where they have been. */
export interface Trajectories {
  particles: Particles;
  records: Records;
}

export function allocateRecords(recorded: readonly RecordName[], count: number): Records {
  const entries = Object.entries(RECORD_WIDTHS).map(([name, width]) => {
    const length = recorded.includes(name as RecordName) ? count * width : 0;
    return [name, new Float64Array(length).fill(NaN)];
  });
  return Object.fromEntries(entries) as Records;
}

export function traceBlock(block: TraceBlock): Trajectories {
  const { particles, snapshots, recordTimes } = block;
  const records = allocateRecords(block.recorded, particles.fate.length * recordTimes.length);
  if (snapshots.length === 0) return { particles, records };
  const columns = new Map(Array.from(recordTimes, (elapsed, column) => [elapsed, column]));
  const createRecorder = (elapsed: number): Observer | undefined => {
    const column = columns.get(elapsed);
    if (column === undefined) return undefined;
    return (particle, deformation) => {
      const at = particle * recordTimes.length + column;
      records.lon[at] = particles.lon[particle];
      records.lat[at] = particles.lat[particle];
      if (!deformation) return;
      if (records.exponents.length > 0) records.exponents.set(deformation.exponents, 2 * at);
      if (records.gradient.length > 0) records.gradient.set(deformation.gradient, 4 * at);
    };
  };

  const tracker = new ParticleTracker(block, snapshots[0]);
  const releases = new Set(block.releaseTimes);
  const times = Float64Array.from(
    new Set([...snapshots.map(({ elapsed }) => elapsed), ...recordTimes, ...releases]),
  ).sort();
  for (let i = 1, snapshot = 0; i < times.length; i++) {
    const [from, to] = [times[i - 1], times[i]];
    if (from === snapshots[snapshot].elapsed) tracker.extendTo(snapshots[++snapshot]);
    if (releases.has(from)) tracker.release(from, createRecorder(from));
    tracker.advance(from, to, createRecorder(to));
  }
  return { particles, records };
}
