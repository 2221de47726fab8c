import { RADIANS_PER_DEGREE } from '../../geo/sphere.ts';
import { EARTH_RADIUS } from '../../trace/map-projection.ts';
import type { Fixes, Range } from '../editing/fixes.ts';

/** Holds time-ordered fixes as Cartesian points, so that the dateline and poles are not special. */
export class CartesianTrack {
  /** Each fix has this number in the original track. */
  readonly fixes: Int32Array;
  readonly length: number;
  readonly seconds: Float64Array;
  /** The points are in metres from the centre of the Earth, as x, y, z, x, y, z, … */
  readonly points: Float64Array;

  private constructor(fixes: Int32Array, seconds: Float64Array, points: Float64Array) {
    this.fixes = fixes;
    this.length = fixes.length;
    this.seconds = seconds;
    this.points = points;
  }

  static fromFixes({ time, lon, lat }: Fixes, fixes: Int32Array): CartesianTrack {
    const [seconds, points] = [new Float64Array(fixes.length), new Float64Array(3 * fixes.length)];
    fixes.forEach((fix, i) => {
      const fromAxis = EARTH_RADIUS * Math.cos(lat[fix] * RADIANS_PER_DEGREE);
      seconds[i] = time[fix] / 1000;
      points[3 * i] = fromAxis * Math.cos(lon[fix] * RADIANS_PER_DEGREE);
      points[3 * i + 1] = fromAxis * Math.sin(lon[fix] * RADIANS_PER_DEGREE);
      points[3 * i + 2] = EARTH_RADIUS * Math.sin(lat[fix] * RADIANS_PER_DEGREE);
    });
    return new CartesianTrack(fixes, seconds, points);
  }

  select(indices: Int32Array): CartesianTrack {
    const { length } = indices;
    if (length === this.length) return this;
    const fixes = indices.map((i) => this.fixes[i]);
    const [seconds, points] = [new Float64Array(length), new Float64Array(3 * length)];
    indices.forEach((i, k) => {
      seconds[k] = this.seconds[i];
      for (let axis = 0; axis < 3; axis++) points[3 * k + axis] = this.points[3 * i + axis];
    });
    return new CartesianTrack(fixes, seconds, points);
  }

  without(isDropped: Uint8Array): CartesianTrack {
    const indices = new Int32Array(this.length);
    let count = 0;
    for (let i = 0; i < this.length; i++) if (!isDropped[i]) indices[count++] = i;
    return this.select(indices.subarray(0, count));
  }

  measureSeconds({ from, to }: Range): number {
    return this.seconds[to] - this.seconds[from];
  }

  metres(i: number, j: number): number {
    const { points } = this;
    return this.metresTo(i, points[3 * j], points[3 * j + 1], points[3 * j + 2]);
  }

  metresTo(i: number, x: number, y: number, z: number): number {
    const { points } = this;
    return Math.sqrt(
      (points[3 * i] - x) ** 2 + (points[3 * i + 1] - y) ** 2 + (points[3 * i + 2] - z) ** 2,
    );
  }

  /** Measures how far fix `i` lies from the linear interpolation between two others, in metres. */
  measureResidual(before: number, i: number, after: number): number {
    const { points, seconds } = this;
    const share = (seconds[i] - seconds[before]) / (seconds[after] - seconds[before]);
    const [a, b] = [3 * before, 3 * after];
    return this.metresTo(
      i,
      points[a] + share * (points[b] - points[a]),
      points[a + 1] + share * (points[b + 1] - points[a + 1]),
      points[a + 2] + share * (points[b + 2] - points[a + 2]),
    );
  }

  /** Measures the change of velocity from the leg after fix `i` to that after fix `j`, in m/s. */
  measureVelocityChange(i: number, j: number): number {
    const { points, seconds } = this;
    const along = (fix: number, axis: number): number =>
      (points[3 * fix + 3 + axis] - points[3 * fix + axis]) / (seconds[fix + 1] - seconds[fix]);
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) sum += (along(i, axis) - along(j, axis)) ** 2;
    return Math.sqrt(sum);
  }

  /** Lists the seconds from each fix to the next. */
  listSteps(): Float64Array {
    return this.seconds.subarray(1).map((later, i) => later - this.seconds[i]);
  }

  /** Lists the residual of each fix against its two neighbours. The two end fixes are left out. */
  listResiduals(): Float64Array {
    return new Float64Array(Math.max(0, this.length - 2)).map((_, i) =>
      this.measureResidual(i, i + 1, i + 2),
    );
  }
}
