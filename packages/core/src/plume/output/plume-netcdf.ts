import { STEP_MS } from '../../field/time-axis.ts';
import {
  createNetcdf4,
  type OutputAttributes,
  type OutputVariable,
} from '../../formats/netcdf4/writer.ts';
import { listRecordTimes } from '../schedule.ts';
import { planDensityGrid, computeDensityMap } from '../density-map.ts';
import type { Ensemble } from '../ensemble.ts';
import { listParticleRanges, type ContouredEstimate, type Prediction } from '../predict.ts';
import type { Scenario } from '../scenario.ts';
import {
  globalAttributes,
  gridAxes,
  LAT_ATTRIBUTES,
  LON_ATTRIBUTES,
  TIME_ATTRIBUTES,
  timeAxis,
  type PlumeProvenance,
} from './provenance.ts';

type Quantity = Exclude<keyof ContouredEstimate, 'time' | 'words' | 'contours'>;

/** What is told of each release at each time. */
const QUANTITIES: Record<string, [Quantity, long_name: string, units: string]> = {
  likely_lon: ['lon', 'most likely longitude', 'degrees_east'],
  likely_lat: ['lat', 'most likely latitude', 'degrees_north'],
  within_50: ['within50Km', 'distance from the most likely place that holds 50%', 'km'],
  within_90: ['within90Km', 'distance from the most likely place that holds 90%', 'km'],
  east_sd: ['eastKm', 'standard deviation of the position, eastward', 'km'],
  north_sd: ['northKm', 'standard deviation of the position, northward', 'km'],
  correlation: ['correlation', 'correlation of the eastward and northward position', '1'],
  ashore: ['ashore', 'probability of having reached the coast', '1'],
  lost: ['lost', 'share that could not be followed', '1'],
};

const numbers = (
  dimensions: string[],
  values: ArrayLike<number>,
  attributes: OutputAttributes,
): OutputVariable => ({
  type: 'float64',
  dimensions,
  values,
  attributes: { _FillValue: Float64Array.of(NaN), ...attributes },
});

const integers = (
  dimension: string,
  values: number[],
  attributes: OutputAttributes,
): OutputVariable => ({
  type: 'int32',
  dimensions: [dimension],
  values,
  attributes,
});

const index = (name: string, length: number, attributes: OutputAttributes = {}): OutputVariable =>
  integers(name, [...Array(length).keys()], { long_name: name, ...attributes });

function positions(
  prefix: string,
  dimensions: string[],
  { lon, lat }: Ensemble,
  meaning: string,
): object {
  return {
    [`${prefix}_lon`]: numbers(dimensions, lon, {
      ...LON_ATTRIBUTES,
      long_name: `longitude ${meaning}`,
    }),
    [`${prefix}_lat`]: numbers(dimensions, lat, {
      ...LAT_ATTRIBUTES,
      long_name: `latitude ${meaning}`,
    }),
  };
}

/** The answers, the paths and the probability density. */
export async function writePlume(
  path: string,
  scene: Scenario,
  { best, members, estimates: moments }: Prediction,
  facts: PlumeProvenance,
): Promise<void> {
  const { releases, schedule: clock } = scene;
  const times = listRecordTimes(clock);
  const grid = members && planDensityGrid(members);
  const quantities = Object.entries(QUANTITIES).map(([name, [key, long_name, units]]) => {
    const values = moments.flat().map((moment) => moment?.[key] ?? NaN);
    return [name, numbers(['release', 'time'], values, { long_name, units })] as const;
  });
  const variables: Record<string, OutputVariable> = {
    time: timeAxis(times),
    release: index('release', releases.length, {
      names: releases.map(({ name }) => name).join('\n'),
    }),
    particle: index('particle', best.particles),
    particle_release: integers(
      'particle',
      releases.flatMap(({ starts }, i) => starts.map(() => i)),
      { long_name: 'the release that the particle is of' },
    ),
    release_time: numbers(
      ['particle'],
      releases.flatMap(({ starts }) => starts.map(({ time }) => time / STEP_MS.seconds)),
      { long_name: 'when the particle is released', ...TIME_ATTRIBUTES },
    ),
    ...Object.fromEntries(quantities),
    ...positions('best', ['particle', 'time'], best, 'in the best estimate of the current'),
    ...(members &&
      grid && {
        member: index('member', members.members),
        ...positions(
          'member',
          ['member', 'particle', 'time'],
          members,
          'in a sample of the current',
        ),
        ...gridAxes(grid),
        density: {
          type: 'float32',
          dimensions: ['release', 'time', 'lat', 'lon'],
          attributes: {
            _FillValue: Float32Array.of(NaN),
            long_name: 'probability density',
            units: 'km-2',
          },
        },
      }),
  };
  const file = await createNetcdf4(path, { variables });
  try {
    for (const [record, time] of times.entries()) {
      if (!members || !grid) break;
      for (const [release, particles] of listParticleRanges(scene, time).entries()) {
        const map = await computeDensityMap(grid, members, particles, record);
        file.write('density', [release, record], [map]);
      }
    }
    file.describe(globalAttributes("A plume, predicted from a ship's ADCP", facts));
  } finally {
    file.close();
  }
}
