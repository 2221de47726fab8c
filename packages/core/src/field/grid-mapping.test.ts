import { expect, test } from 'vitest';
import { memoryDataset } from '../testing/dataset-spec.ts';
import { createInverseProjection } from './grid-mapping.ts';

function unprojection(grid_mapping_name: string, parameters: Record<string, number | number[]>) {
  const crs = { dimensions: [], values: [0], attributes: { grid_mapping_name, ...parameters } };
  return createInverseProjection(
    memoryDataset({ dimensions: {}, variables: { crs } }).variables.get('crs')!,
  );
}

const CLARKE = { semi_major_axis: 6_378_206.4, semi_minor_axis: 6_356_583.8 };
const cone = (standard_parallel: number[], origin: number, meridian: number) => ({
  standard_parallel,
  latitude_of_projection_origin: origin,
  longitude_of_central_meridian: meridian,
});

// The ellipsoidal cases are Snyder's worked examples, one of them mirrored in the equator.
test.each([
  [
    'lambert_conformal_conic',
    { ...CLARKE, ...cone([33, 45], 23, -96) },
    [1_894_410.9, 1_564_649.5],
    [-75, 35],
  ],
  [
    'lambert_conformal_conic',
    { ...CLARKE, ...cone([-33, -45], -23, -96) },
    [1_894_410.9, -1_564_649.5],
    [-75, -35],
  ],
  [
    'mercator',
    { ...CLARKE, standard_parallel: 0, longitude_of_projection_origin: -180 },
    [11_688_673.7, 4_139_145.6],
    [-75, 35],
  ],
  [
    'polar_stereographic',
    {
      semi_major_axis: 6_378_388,
      inverse_flattening: 297,
      standard_parallel: -71,
      latitude_of_projection_origin: -90,
      straight_vertical_longitude_from_pole: -100,
    },
    [-1_540_033.6, -560_526.4],
    [150, -75],
  ],
  [
    'polar_stereographic',
    {
      earth_radius: 6e6,
      scale_factor_at_projection_origin: 0.9,
      latitude_of_projection_origin: 90,
      straight_vertical_longitude_from_pole: 10,
    },
    [2 * 0.9 * 6e6 * Math.tan(Math.PI / 12), 0],
    [100, 60],
  ],
  [
    'rotated_latitude_longitude',
    { grid_north_pole_longitude: -170, grid_north_pole_latitude: 40 },
    [0, 5],
    [10, 55],
  ],
  [
    'rotated_latitude_longitude',
    { grid_north_pole_longitude: -170, grid_north_pole_latitude: 40 },
    [90, 0],
    [100, 0],
  ],
])('%s %#', (name, parameters, [x, y], [lon, lat]) => {
  expect(unprojection(name, parameters)(x, y)).toEqual([
    expect.closeTo(lon, 5),
    expect.closeTo(lat, 5),
  ]);
});

test('what is unknown or incomplete is refused by name', () => {
  expect(() => unprojection('sinusoidal', {})).toThrow(/is "sinusoidal"/);
  expect(() => unprojection('lambert_conformal_conic', {})).toThrow(/has no standard_parallel/);
});
