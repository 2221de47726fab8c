import { FATES } from '../contracts/trace-summary.ts';
import { cellIndex, cellSizeKm, type Grid } from '../geo/grid.ts';
import { unwrapLon } from '../geo/sphere.ts';
import {
  rotateToEastNorth,
  computeLyapunovExponents,
  renormalise,
  computeStrainRates,
  UNDEFORMED,
} from './deformation.ts';
import { FlowField, SLOTS, type FlowSettings } from './flow-field.ts';
import { UNRELEASED, type Particles } from './particles.ts';
import { RungeKutta } from './runge-kutta.ts';
import { Turbulence, type TurbulenceSettings } from './turbulence.ts';

export const ADRIFT = FATES.indexOf('adrift');
const [STRANDED, IN_GAP, OUTSIDE] = [
  FATES.indexOf('stranded'),
  FATES.indexOf('in_gap'),
  FATES.indexOf('outside'),
];

/** Unless a step is given: the share of a cell that it may cross, and its most in seconds. */
const STEP_LIMITS = {
  rk4: { cells: 0.25, seconds: 600 },
  adaptive: { cells: 0.75, seconds: 3600 },
};

/** No deformation can overflow in so few steps. */
const RESCALE_STEPS = 32;

export interface TrackerSettings extends FlowSettings, TurbulenceSettings {
  integrator: 'rk4' | 'adaptive';
  /** The longest step, in minutes. */
  step?: number;
  /** In metres. */
  tolerance: number;
  direction: 1 | -1;
}

/** The flow at one moment. Between two snapshots it changes linearly. */
export interface Snapshot {
  /** Milliseconds from the start of the trace. */
  elapsed: number;
  /** Of each cell in m/s along the chart's axes, as x, y, x, y, …; NaN in gaps. */
  velocity: Float64Array;
  /** In m/s. */
  fastest: number;
  /** For each cell, 1 if it was filled and 0 if not. */
  filled?: Float32Array;
}

/** Is told of each particle that is adrift at a moment, once its `lon` and `lat` are up to date. */
export type Observer = (particle: number, stretching: Deformation | undefined) => void;

/** In 1/s. */
export interface Deformation {
  exponents: number[];
  gradient: number[];
}

/** Carries particles through a flow, from one snapshot to the next. */
export class ParticleTracker {
  readonly #particles: Particles;
  readonly #settings: TrackerSettings;
  readonly #land: Uint8Array;
  readonly #flow: FlowField;
  readonly #method: RungeKutta;
  readonly #turbulence: Turbulence | undefined;
  readonly #cellMetres: number;
  #before: Snapshot;
  #after: Snapshot;

  /** @param land For each cell, 1 if a particle that it stops is stranded. */
  constructor(
    particles: Particles,
    grid: Grid,
    land: Uint8Array,
    first: Snapshot,
    settings: TrackerSettings,
  ) {
    this.#particles = particles;
    this.#settings = settings;
    this.#land = land;
    this.#flow = new FlowField(grid, settings);
    this.#method = new RungeKutta(
      this.#flow,
      settings.integrator === 'adaptive' ? settings.tolerance : undefined,
    );
    this.#turbulence = settings.diffusivity > 0 ? new Turbulence(settings) : undefined;
    this.#cellMetres = 1000 * cellSizeKm(grid);
    this.#before = this.#after = first;
    this.#flow.extendTo(first.velocity, 0);
    if (particles.states.length === 0) {
      particles.states = new Float64Array(particles.fate.length * this.#flow.width);
    }
  }

  /** Makes the interval from the last snapshot to this one the one in which particles move. */
  extendTo(next: Snapshot): void {
    [this.#before, this.#after] = [this.#after, next];
    this.#flow.extendTo(next.velocity, this.#settings.direction * this.#seconds);
  }

  /** Sets adrift those that are due by `elapsed`. */
  release(elapsed: number, observe?: Observer): void {
    const { fate, lon, lat, states, cells, eddies, firstId } = this.#particles;
    const { chart, width } = this.#flow;
    const due = this.#having(UNRELEASED, elapsed);
    for (let i = 0; i < due.length; i++) {
      const particle = due[i];
      const { 0: x, 1: y } = chart.project(lon[particle], lat[particle]);
      states[particle * width] = x;
      states[particle * width + 1] = y;
      cells[particle] = this.#flow.cellNear(x, y);
      fate[particle] = ADRIFT;
      if (this.#settings.deforms) states.set(UNDEFORMED, particle * width + 2);
      if (this.#turbulence)
        eddies.set(this.#turbulence.firstVelocity(firstId + particle), 2 * particle);
    }
    this.#move(due, elapsed, elapsed, observe);
  }

  /** Moves all that are adrift between two moments of the interval. */
  advance(from: number, to: number, observe?: Observer): void {
    this.#move(this.#having(ADRIFT, from), from, to, observe);
  }

  get #seconds(): number {
    return (this.#after.elapsed - this.#before.elapsed) / 1000;
  }

  #shareAt(elapsed: number): number {
    return (elapsed - this.#before.elapsed) / (this.#after.elapsed - this.#before.elapsed);
  }

  #longestStepMs(): number {
    const { step, integrator } = this.#settings;
    if (step !== undefined) return 60_000 * step;
    const { cells, seconds } = STEP_LIMITS[integrator];
    const crossing = this.#cellMetres / Math.max(this.#before.fastest, this.#after.fastest);
    return 1000 * Math.max(1, Math.min(seconds, cells * crossing));
  }

  #having(wanted: number, releasedBy: number): Int32Array {
    const { fate, releasedAt } = this.#particles;
    const found = new Int32Array(fate.length);
    let count = 0;
    for (let i = 0; i < fate.length; i++)
      if (fate[i] === wanted && releasedAt[i] <= releasedBy) found[count++] = i;
    return found.subarray(0, count);
  }

  #move(chosen: Int32Array, from: number, to: number, observe: Observer | undefined): void {
    const steps = Math.ceil((to - from) / this.#longestStepMs());
    const length = (to - from) / steps;
    for (let first = 0; first < chosen.length; first += SLOTS) {
      let count = this.#board(chosen.subarray(first, first + SLOTS));
      for (let step = 0; step < steps && count > 0; step++) {
        const start = from + step * length;
        const [early, late] = [this.#shareAt(start), this.#shareAt(start + length)];
        count = this.#stopFrom(this.#method.step(count, early, late, this.#seconds), count);
        this.#countFilled(count, (early + late) / 2, length);
        this.#stir(count, start, length / 1000);
        if (step % RESCALE_STEPS === RESCALE_STEPS - 1) this.#rescale(0, count);
      }
      // A step may end where there is no data. The next would find out, but too late for an observer.
      if (observe || steps === 0)
        count = this.#stopFrom(this.#method.probe(count, this.#shareAt(to)), count);
      this.#alight(0, count, to);
      for (let slot = 0; observe && slot < count; slot++) {
        observe(
          this.#method.occupants[slot],
          this.#settings.deforms ? this.#stretchingOf(slot) : undefined,
        );
      }
    }
  }

  #board(boarding: Int32Array): number {
    const { states, cells } = this.#particles;
    const { occupants, states: slots } = this.#method;
    const flow = this.#flow;
    const { width } = flow;
    occupants.set(boarding);
    for (let slot = 0; slot < boarding.length; slot++) {
      copyState(states, boarding[slot], slots, slot, width);
      flow.seat(slot, cells[boarding[slot]]);
    }
    return boarding.length;
  }

  /** Puts the states of the slots from `first` up to `end` back with their particles. */
  #alight(first: number, end: number, elapsed: number): void {
    const { states, cells, lon, lat, seenAt, releasedAt } = this.#particles;
    const { occupants, states: slots } = this.#method;
    const flow = this.#flow;
    const { width, chart } = flow;
    this.#rescale(first, end);
    for (let slot = first; slot < end; slot++) {
      const particle = occupants[slot];
      copyState(slots, slot, states, particle, width);
      cells[particle] = flow.cellOf(slot);
      seenAt[particle] = elapsed;
      // A particle that has not moved keeps the very position that it was given.
      if (elapsed === releasedAt[particle]) continue;
      const position = chart.unproject(slots[slot * width], slots[slot * width + 1]);
      const jumps = Math.abs(position[0] - lon[particle]) > 180;
      lon[particle] = jumps ? unwrapLon(position[0], lon[particle]) : position[0];
      lat[particle] = position[1];
    }
  }

  /** Stops the slots from `first` up to `count`, and returns how many remain. */
  #stopFrom(first: number, count: number): number {
    const flow = this.#flow;
    for (let slot = first; slot < count; slot++) {
      const elapsed = Math.round(this.#before.elapsed + 1000 * this.#seconds * flow.clocks[slot]);
      const fate = flow.isOutside(slot)
        ? OUTSIDE
        : this.#touchesLand(flow.cellOf(slot))
          ? STRANDED
          : IN_GAP;
      this.#particles.fate[this.#method.occupants[slot]] = fate;
      this.#alight(slot, slot + 1, elapsed);
    }
    return first;
  }

  #touchesLand(first: number): boolean {
    const { grid } = this.#flow;
    const [row, column] = [Math.floor(first / grid.columns), first % grid.columns];
    return [0, 1, 2, 3].some((corner) => {
      const cell = cellIndex(grid, row + (corner >> 1), column + (corner & 1));
      return (
        this.#land[cell] &&
        Number.isNaN(this.#before.velocity[2 * cell] + this.#after.velocity[2 * cell])
      );
    });
  }

  #countFilled(count: number, share: number, milliseconds: number): void {
    const [before, after] = [this.#before.filled, this.#after.filled];
    if (!before || !after) return;
    for (let slot = 0; slot < count; slot++) {
      const cell = this.#flow.nearestCellOf(slot);
      const filled = before[cell] + share * (after[cell] - before[cell]);
      this.#particles.timeInFilled[this.#method.occupants[slot]] += filled * milliseconds;
    }
  }

  #rescale(first: number, end: number): void {
    if (!this.#settings.deforms) return;
    for (let slot = first; slot < end; slot++)
      renormalise(this.#method.states, slot * this.#flow.width);
  }

  #stir(count: number, elapsed: number, seconds: number): void {
    if (!this.#turbulence) return;
    const { firstId, eddies } = this.#particles;
    const { occupants, states } = this.#method;
    for (let slot = 0; slot < count; slot++) {
      const [particle, at] = [occupants[slot], slot * this.#flow.width];
      const eddy = eddies.subarray(2 * particle, 2 * particle + 2);
      const metres = this.#turbulence.displace(firstId + particle, elapsed, seconds, eddy);
      const units = this.#flow.chart.metresPerUnit(states[at], states[at + 1]);
      states[at] += metres[0] / units[0];
      states[at + 1] += metres[1] / units[1];
    }
  }

  #stretchingOf(slot: number): Deformation {
    const particle = this.#method.occupants[slot];
    const { states, lon, lat, seenAt, releasedAt } = this.#particles;
    const { gradients, chart, width } = this.#flow;
    const gradient = gradients.subarray(4 * slot, 4 * slot + 4);
    const seconds = (seenAt[particle] - releasedAt[particle]) / 1000;
    return {
      exponents:
        seconds > 0
          ? computeLyapunovExponents(states, particle * width, seconds)
          : computeStrainRates(gradient, this.#settings.direction),
      gradient: rotateToEastNorth(gradient, chart.east(lon[particle], lat[particle])),
    };
  }
}

function copyState(
  from: Float64Array,
  source: number,
  to: Float64Array,
  target: number,
  width: number,
): void {
  to[target * width] = from[source * width];
  to[target * width + 1] = from[source * width + 1];
  for (let i = 2; i < width; i++) to[target * width + i] = from[source * width + i];
}
