import { FATES, type TraceSummary } from '../../contracts/trace-summary.ts';
import { MS_PER_DAY } from '../../field/calendar.ts';
import { readCredit } from '../../field/cf-output/credit.ts';
import type { OpenContext } from '../../formats/dataset.ts';
import {
  createNetcdf4,
  type OutputAttributes,
  type OutputType,
  type OutputVariable,
} from '../../formats/netcdf4/writer.ts';
import { VERSION } from '../../version.ts';
import { EARTH_RADIUS } from '../map-projection.ts';
import type { RecordName } from '../block.ts';
import type { Particles } from '../particles.ts';
import { decodeParticleId, type TracePlan } from '../plan.ts';
import { formatElapsed, toAbsoluteTime } from '../timeline.ts';
import type { TrajectoryWriter } from '../trace-series.ts';
import {
  formatTraceCommand,
  computeFilledShare,
  FORMAT_VERSION,
  redactOptions,
} from './trajectory-data.ts';

const MASKED = Float64Array.of(NaN);

/** The variable of each record: its name, its dimensions after trajectory and time, and its meaning. */
const RECORD_VARIABLES: Record<RecordName, [string, string[], OutputAttributes]> = {
  lon: ['lon', [], { standard_name: 'longitude', units: 'degrees_east' }],
  lat: ['lat', [], { standard_name: 'latitude', units: 'degrees_north' }],
  exponents: [
    'FTLE',
    ['dim'],
    {
      long_name: 'finite-time Lyapunov exponents since the release, largest first',
      units: 's-1',
      coordinates: 'time lat lon',
    },
  ],
  gradient: [
    'VelocityGradient',
    ['dim', 'dir'],
    {
      long_name: 'derivative of the velocity component dim in the direction dir',
      units: 's-1',
      coordinates: 'time lat lon',
    },
  ],
};

/** A variable with one value for each trajectory. */
type ParticleVariable = [OutputType, OutputAttributes, (particles: Particles, i: number) => number];

/** Writes CF's trajectories, in its orthogonal multidimensional layout. */
export async function openNetcdfWriter(
  path: string,
  plan: TracePlan,
  context: OpenContext,
): Promise<TrajectoryWriter> {
  const { timeline, recorded } = plan;
  const daysAt = (elapsed: number): number => toAbsoluteTime(timeline, elapsed) / MS_PER_DAY;
  const days = { units: 'days since 1970-01-01 00:00:00', calendar: timeline.calendar };
  const facts = defineParticleVariables(plan, days, daysAt);
  const index = (name: string, length: number, attributes: OutputAttributes): OutputVariable => ({
    type: 'int32',
    dimensions: [name],
    values: new Int32Array(length).map((_, i) => i),
    attributes,
  });
  const variables: Record<string, OutputVariable> = {
    time: {
      type: 'float64',
      dimensions: ['time'],
      values: timeline.records.map(daysAt),
      attributes: { standard_name: 'time', ...days, axis: 'T' },
    },
    trajectory: index('trajectory', plan.particles, {
      cf_role: 'trajectory_id',
      long_name: 'particle',
    }),
  };
  for (const record of recorded) {
    const [name, inner, attributes] = RECORD_VARIABLES[record];
    for (const axis of inner)
      variables[axis] = index(axis, 2, { long_name: AXIS_NAMES[axis], units: '1' });
    variables[name] = {
      type: 'float64',
      dimensions: ['trajectory', 'time', ...inner],
      attributes: { _FillValue: MASKED, ...attributes },
      byRows: true,
    };
  }
  for (const [name, [type, attributes]] of facts)
    variables[name] = { type, dimensions: ['trajectory'], attributes, byRows: true };

  const writer = await createNetcdf4(path, { variables });
  let isOpen = true;
  const close = (): void => {
    if (isOpen) writer.close();
    isOpen = false;
  };
  context.defer(close);
  return {
    add({ particles, records }) {
      const { firstId, lon } = particles;
      for (const record of recorded)
        writer.writeRows(RECORD_VARIABLES[record][0], firstId, records[record]);
      for (const [name, [, , valueOf]] of facts)
        writer.writeRows(
          name,
          firstId,
          lon.map((_, i) => valueOf(particles, i)),
        );
    },
    finish(summary) {
      writer.describe(globalAttributes(plan, summary));
      close();
    },
  };
}

const AXIS_NAMES: Record<string, string> = {
  dim: 'component: 0 is east and 1 is north, or for FTLE the larger and the smaller',
  dir: 'direction of the derivative: 0 is east and 1 is north',
};

function defineParticleVariables(
  plan: TracePlan,
  days: OutputAttributes,
  daysAt: (elapsed: number) => number,
): [string, ParticleVariable][] {
  const origin = ({ firstId }: Particles, i: number): ReturnType<typeof decodeParticleId> =>
    decodeParticleId(plan, firstId + i);
  const flags = { flag_values: Int8Array.from(FATES.keys()), flag_meanings: FATES.join(' ') };
  const facts: Record<string, ParticleVariable> = {
    fate: [
      'int8',
      { long_name: 'state of the particle at the end', ...flags },
      ({ fate }, i) => fate[i],
    ],
    point: [
      'int32',
      { long_name: 'index of the point of release' },
      (...at) => origin(...at).point,
    ],
    release_time: [
      'float64',
      { long_name: 'time of release', ...days },
      ({ releasedAt }, i) => daysAt(releasedAt[i]),
    ],
    release_lon: [
      'float64',
      { long_name: 'longitude of release', units: 'degrees' },
      (...at) => plan.seeds.lon[origin(...at).point],
    ],
    release_lat: [
      'float64',
      { long_name: 'latitude of release', units: 'degrees' },
      (...at) => plan.seeds.lat[origin(...at).point],
    ],
    end_time: [
      'float64',
      { long_name: 'time of the last position', ...days },
      ({ seenAt }, i) => daysAt(seenAt[i]),
    ],
    end_lon: ['float64', { long_name: 'last longitude', units: 'degrees' }, ({ lon }, i) => lon[i]],
    end_lat: ['float64', { long_name: 'last latitude', units: 'degrees' }, ({ lat }, i) => lat[i]],
  };
  if (plan.options.ensemble)
    facts.member = [
      'int32',
      { long_name: 'member, of which 0 is unperturbed' },
      (...at) => origin(...at).member,
    ];
  if (plan.isRestored)
    facts.filled_share = [
      'float64',
      {
        _FillValue: MASKED,
        long_name: 'share of the time adrift spent in filled cells',
        units: '1',
      },
      computeFilledShare,
    ];
  return Object.entries(facts);
}

function globalAttributes(plan: TracePlan, { warnings }: TraceSummary): OutputAttributes {
  const { field, timeline, options, seeds } = plan;
  const { dataset } = field.origin;
  const now = `${new Date().toISOString().slice(0, 19)}Z`;
  const ends = [0, timeline.duration].map((elapsed) => formatElapsed(timeline, elapsed));
  if (timeline.direction < 0) ends.reverse();
  return {
    Conventions: 'CF-1.10',
    featureType: 'trajectory',
    title: `Paths of particles through ${dataset.name}`,
    source: dataset.name,
    history: [
      `${now} ${formatTraceCommand(plan)}`,
      ...warnings.map((warning) => `${now} seamend warning: ${warning}`),
    ].join('\n'),
    date_created: now,
    ...readCredit(dataset),
    time_coverage_start: ends[0],
    time_coverage_end: ends[1],
    earth_radius: Float64Array.of(EARTH_RADIUS),
    release_grid_shape: seeds.shape && Int32Array.from(seeds.shape),
    seamend_version: VERSION,
    seamend_format: Int32Array.of(FORMAT_VERSION),
    seamend_options: JSON.stringify(redactOptions(options)),
  };
}
