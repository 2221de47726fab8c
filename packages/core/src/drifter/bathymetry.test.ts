import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import type { BathymetryOptions } from '../contracts/drifter-options.ts';
import { withOpenContext } from '../formats/open-context.ts';
import type { DatasetSpec } from '../testing/dataset-spec.ts';
import { hasPython, python, scratchFolder } from '../testing/environment.ts';
import { catchRefusal } from '../testing/reading.ts';
import { steps } from '../testing/restorations.ts';
import { openBathymetry } from './bathymetry.ts';
import { createFileSaver } from './testing/reading.ts';

const folder = scratchFolder();
const saved = createFileSaver(folder);

/** The bottom is a plane, which both ways of interpolating give exactly. */
const trueDepth = (lon: number, lat: number) =>
  100 + 20 * ((lon + 360) % 360) - 5780 + 7 * (lat - 40);
const TRACK = { lon: [-70.3, -69.01, -68.5], lat: [40.2, 41.7, 42.99] };
const TRUTH = TRACK.lon.map((lon, i) => expect.closeTo(trueDepth(lon, TRACK.lat[i]), 6));

const sounded = (path: string, options: BathymetryOptions = {}, { lon, lat } = TRACK) =>
  withOpenContext({}, async (context, warnings) => {
    const bathymetry = await openBathymetry([path], options, context);
    const track = { lon: Float64Array.from(lon), lat: Float64Array.from(lat) };
    return { depths: [...(await bathymetry.depthsAlong(track))], warnings: [...warnings].join() };
  });

function grid({
  name = 'elevation',
  attributes = {},
  lon = [...steps(300, -71, 0.01)],
  lat = [...steps(301, 40, 0.01)],
  isByLon = false,
  value = (x: number, y: number) => -trueDepth(x, y),
}): string {
  const values = isByLon
    ? lon.flatMap((x) => lat.map((y) => value(x, y)))
    : lat.flatMap((y) => lon.map((x) => value(x, y)));
  const spec: DatasetSpec = {
    dimensions: { lat: lat.length, lon: lon.length },
    variables: {
      lon: { dimensions: ['lon'], values: lon },
      lat: { dimensions: ['lat'], values: lat },
      [name]: { dimensions: isByLon ? ['lon', 'lat'] : ['lat', 'lon'], values, attributes },
    },
  };
  return saved(spec, 'grid.nc');
}

describe('a grid', () => {
  test.each(
    Object.entries({
      'of GEBCO': { attributes: { standard_name: 'height_above_mean_sea_level' } },
      'of ETOPO': { name: 'z', attributes: { positive: 'up' } },
      'of depths': { name: 'depth', value: trueDepth },
      'in feet': {
        attributes: { units: 'ft' },
        value: (x: number, y: number) => -trueDepth(x, y) / 0.3048,
      },
      'from 0° to 360°': { lon: [289, 290, 292] },
      'from north to south, by columns': { lat: [...steps(301, 43, -0.01)], isByLon: true },
    }),
  )('%s', async (_, form) =>
    expect(await sounded(grid(form))).toEqual({ depths: TRUTH, warnings: '' }),
  );

  test('that names no direction says which it takes, and can be told', async () => {
    const path = grid({ name: 'z' });
    expect(await sounded(path)).toEqual({
      depths: TRUTH,
      warnings: expect.stringMatching(/upward/),
    });
    expect((await sounded(path, { positive: 'down' })).warnings).toMatch(/above sea level/);
  });

  test('round the world has no seam', async () => {
    const path = grid({
      lon: [...steps(360, 0.5, 1)],
      lat: [-1, 1],
      value: (x) => (x > 180 ? -30 : -10),
    });
    expect((await sounded(path, {}, { lon: [-0.25, 0.25], lat: [0, 0] })).depths).toEqual([25, 15]);
  });

  test('warns of the fixes that it does not cover', async () =>
    expect(await sounded(grid({ lat: [40, 42] }))).toEqual({
      depths: [TRUTH[0], TRUTH[1], NaN],
      warnings: expect.stringMatching(/does not cover 1 of the 3 fixes/),
    }));
});

describe('points', () => {
  const POINTS = [
    [-71, 40],
    [-68, 40],
    [-68, 43],
    [-71, 43],
    [-69.7, 41.1],
  ];
  const table = (header: string, row: (lon: number, lat: number, depth: number) => string) =>
    saved([header, ...POINTS.map(([x, y]) => row(x, y, trueDepth(x, y)))].join('\n'), 'bay.xyz');

  test.each<[string, Parameters<typeof table>[1], RegExp]>([
    ['lat,lon,depth', (x, y, z) => `${y},${x},${z}`, /^$/],
    [
      'Longitude;Latitude;Elevation (m)',
      (x, y, z) => `${x + 360};${y};${-z}`.replaceAll('.', ','),
      /^$/,
    ],
    ['lon,lat,depth', (x, y, z) => `${x},${y},${z / 1.8288} fm`, /^$/],
    ['lon,lat,depth\n-70,41,-9999\n,41,5', (x, y, z) => `${x},${y},${z}`, /left out: 2/],
    ['', (x, y, z) => `${x} ${y} ${-z}`, /longitude, latitude, depth.*positive upward/],
  ])('under "%s"', async (header, row, warning) =>
    expect(await sounded(table(header, row))).toEqual({
      depths: TRUTH,
      warnings: expect.stringMatching(warning),
    }),
  );

  test('across the date line are neighbours, and give nothing beyond their hull', async () => {
    const path = saved('lon,lat,depth\n179,0,10\n-179,0,30\n179,2,10\n-179,2,30\n');
    const { depths } = await sounded(path, {}, { lon: [-179.5, 0], lat: [1, 1] });
    expect(depths).toEqual([expect.closeTo(25, 9), NaN]);
  });

  test('are refused if their sign is open, or if they are no degrees', async () => {
    const both = table('lon,lat,z', (x, y, z) => `${x},${y},${z - 130}`);
    expect(await catchRefusal(sounded(both))).toMatch(/both signs.*--positive from down, up/);
    const projected = table('x,y,depth', (x, y, z) => `${5e5 + x},${4e6 + y},${z}`);
    expect(await catchRefusal(sounded(projected))).toMatch(/not in degrees/);
  });
});

test.skipIf(!hasPython('scipy'))(
  'MATLAB’s points and grids are read, and its interpolants explained',
  async () => {
    python(
      `
import numpy as np, os, sys
from scipy.io import savemat
from scipy.io.matlab import MatlabObject
os.chdir(sys.argv[1])
x, y = np.linspace(-71, -68, 5), np.linspace(40, 43, 4)
lon, lat = np.meshgrid(x, y)
depth = 100 + 20 * (lon + 71) + 7 * (lat - 40)
savemat('points.mat', dict(lon=lon.ravel(), lat=lat.ravel(), depth=depth.ravel()))
savemat('mesh.mat', dict(B=dict(lon=lon, lat=lat, z=-depth)))
savemat('axes.mat', dict(lon=x, lat=y, depth=depth))
savemat('turned.mat', dict(lon=x, lat=y, depth=depth.T))
savemat('matrix.mat', dict(xyz=np.c_[lon.ravel(), lat.ravel(), depth.ravel()]))
savemat('object.mat', dict(F=MatlabObject(np.zeros((1, 1), [('x', object)]), 'scatteredInterpolant')))`,
      folder,
    );
    for (const name of ['points', 'mesh', 'axes', 'turned', 'matrix'])
      expect((await sounded(join(folder, `${name}.mat`))).depths, name).toEqual(TRUTH);
    expect(await catchRefusal(sounded(join(folder, 'object.mat')))).toMatch(
      /only MATLAB can open.*lon = F\.Points\(:,1\).*depth = F\.Values; save/,
    );
  },
);
