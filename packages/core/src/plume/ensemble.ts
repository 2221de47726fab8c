import type { ParticleCloud } from '../trace/kernel-density.ts';
import type { MemberPaths } from './members.ts';
import type { Scenario } from './scenario.ts';
import type { Schedule } from './schedule.ts';

/** A range says which of a member's particles belong to one release. */
export type ParticleRange = readonly [first: number, count: number];

/** An ensemble holds the positions of all members' particles at the times that are written. */
export class Ensemble {
  readonly members: number;
  readonly particles: number;
  readonly records: number;
  /** Positions run by member, particle and record. They are NaN before release and once lost. */
  readonly lon: Float64Array;
  readonly lat: Float64Array;
  readonly coastline: Scenario['coastline'];
  readonly #schedule: Schedule;
  readonly #ashoreFrom: Int32Array;
  #paths = 0;

  constructor(members: number, particles: number, { schedule, coastline }: Scenario) {
    [this.members, this.particles, this.records] = [members, particles, schedule.records.length];
    [this.#schedule, this.coastline] = [schedule, coastline];
    this.lon = new Float64Array(members * particles * this.records);
    this.lat = new Float64Array(this.lon.length);
    this.#ashoreFrom = new Int32Array(members * particles);
  }

  add({ lon, lat, ashoreFrom }: MemberPaths): this {
    const { steps, records } = this.#schedule;
    ashoreFrom.forEach((ashore, path) => {
      records.forEach((step, record) => {
        this.lon[this.#paths * this.records + record] = lon[path * steps.length + step];
        this.lat[this.#paths * this.records + record] = lat[path * steps.length + step];
      });
      this.#ashoreFrom[this.#paths++] = ashore;
    });
    return this;
  }

  /** Returns undefined if the particle is not yet released, or is lost. */
  findPosition(member: number, particle: number, record: number): [number, number] | undefined {
    const at = (member * this.particles + particle) * this.records + record;
    return Number.isNaN(this.lon[at]) ? undefined : [this.lon[at], this.lat[at]];
  }

  /** Collects up to `maxPerMember` of each member's located particles, and counts those ashore. */
  collectCloud(
    [first, count]: ParticleRange,
    record: number,
    maxPerMember = Infinity,
  ): Required<ParticleCloud> & { ashore: number } {
    const stride = Math.max(1, Math.ceil(count / maxPerMember));
    const [lon, lat, owners]: number[][] = [[], [], []];
    let ashore = 0;
    for (let member = 0; member < this.members; member++) {
      // Each member starts at a different particle, so that thinning leaves the whole streak
      // covered.
      for (let particle = first + (member % stride); particle < first + count; particle += stride) {
        const position = this.findPosition(member, particle, record);
        if (!position) continue;
        lon.push(position[0]);
        lat.push(position[1]);
        owners.push(member);
        const ashoreFrom = this.#ashoreFrom[member * this.particles + particle];
        if (ashoreFrom <= this.#schedule.records[record]) ashore++;
      }
    }
    const member = Int32Array.from(owners);
    return { lon: Float64Array.from(lon), lat: Float64Array.from(lat), member, ashore };
  }
}
