// These tests go from a PD0 file to the outputs, which other programs then read.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { simulateCruise, START } from '../../adcp/testing/cruise.ts';
import { pd0 } from '../../adcp/testing/pd0.ts';
import { saveFile } from '../../adcp/testing/reading.ts';
import type { Position } from '../../contracts/plume-view.ts';
import { distanceKm, KM_PER_DEGREE, unwrapLon } from '../../geo/sphere.ts';
import { scan, trace } from '../../index.ts';
import { Random } from '../../numerics/random.ts';
import { kmPerDegreeLon } from '../../plume/local-grid.ts';
import { contourContains, HOUR } from '../../plume/testing/twin.ts';
import { classicBytes } from '../../testing/dataset-spec.ts';
import { hasPython, python, scratchFolder } from '../../testing/environment.ts';
import { readAll } from '../../testing/restorations.ts';
import { runPlume } from './run.ts';

const folder = scratchFolder();
const M2 = (2 * Math.PI) / 12.4206012;
const NOW = START + 14 * HOUR;
const iso = (hours: number) => new Date(NOW + hours * HOUR).toISOString().replace('.000', '');

/** Simulates fourteen hours of a tide on a northward drift. */
function simulateSurvey(centre: Position, noise: number) {
  const random = new Random(3);
  const current = (_depth: number, time: number) =>
    [0.3 * Math.cos((M2 * (time - NOW)) / HOUR), 0.1].map(
      (speed) => speed + noise * random.normal(),
    );
  const ensembles = simulateCruise({ count: 84, stepSeconds: 600, bins: 2, centre, current });
  return saveFile(folder, `${centre.join('_')}.LTA`, pd0(ensembles));
}

interface Feature {
  properties: { kind: string; isAnswer: boolean; probability: number };
  geometry: { type: string; coordinates: unknown };
}

let runs = 0;
async function run(input: string, given: object, threads = 1) {
  const output = join(folder, `run-${runs++}`);
  const options = { start: iso(0), hours: 3, every: 60, mapHours: 2, land: 'off', ...given };
  const outcome = await runPlume([input], output, options, { threads });
  return { ...outcome, pathOf: (name: string) => join(output, name) };
}

describe('a plume that crosses the dateline', () => {
  const SOURCE: Position = [179.975, -17];
  const survey = simulateSurvey([179.99, -17], 0.03);
  const given = { points: SOURCE.join(), members: 200, seed: 5, mapEvery: 15 };
  const truth: Position = [
    SOURCE[0] + (((0.3 * 3.6) / M2) * Math.sin(3 * M2)) / kmPerDegreeLon(-17),
    SOURCE[1] + (0.1 * 3.6 * 3) / KM_PER_DEGREE,
  ];
  let made: Awaited<ReturnType<typeof run>>;
  beforeAll(async () => void (made = await run(survey, given)));
  const features = (): Feature[] =>
    JSON.parse(readFileSync(made.pathOf('plume.geojson'), 'utf8')).features;

  it('is where the tide takes it, and is told so in words', () => {
    const [{ lon, lat, within50Km, within90Km, words }] = made.summary.answers;
    expect(distanceKm(lon, lat, ...truth)).toBeLessThan(within50Km);
    expect(within90Km).toBeLessThan(1.5);
    const [, north, east, km] = new RegExp(
      '^At 2024-06-02 15:00 UTC, 3.1 hours past the last ping, point 1 is most likely at ' +
        '(.+)°S (.+)°[EW], (.+) km north-east of its release. ' +
        'It is within \\d+ m of there with a probability of 50%, and within .+m with 90%.$',
    ).exec(words)!;
    expect([-north, +east]).toEqual(
      [lat, Math.abs(unwrapLon(lon, 0))].map((x) => expect.closeTo(x, 3.9)),
    );
    expect(+km).toBeCloseTo(distanceKm(...SOURCE, lon, lat), 0.9);
  });

  it('has a field that scan opens, and in which trace finds the same path', async () => {
    const { VelocityInfo, TimeInfo } = await scan(made.pathOf('field.nc'));
    expect(VelocityInfo).toMatchObject({
      EastVelocityName: 'east_vel',
      NorthVelocityName: 'north_vel',
    });
    expect(TimeInfo.DatetimeSize).toBe('21');
    const path = made.pathOf('traced.geojson');
    await trace(
      made.pathOf('field.nc'),
      path,
      { points: SOURCE.join(), start: iso(0), hours: 3 },
      { threads: 1 },
    );
    const { coordinates } = JSON.parse(readFileSync(path, 'utf8')).features[0].geometry;
    const traced = coordinates.flat(2).slice(-2) as Position;
    expect(
      distanceKm(...traced, ...made.views.prediction!.releases[0].moments[3]!.best[0]),
    ).toBeLessThan(0.005);
  });

  it.skipIf(!hasPython('xarray', 'netCDF4'))('has NetCDF that xarray reads aright', () => {
    const found = python(
      `
import json, sys, numpy as np, xarray as xr
field, plume = map(xr.open_dataset, sys.argv[1:3])
hours = (field.time - np.datetime64('${iso(0).slice(0, -1)}')) / np.timedelta64(1, 'h')
misfit = (field.east_vel - .3 * np.cos(${M2} * hours)) / field.east_err
side = lambda axis: np.radians(np.diff(plume[axis]).mean()) * 6371.0088
mass = plume.density[0] * side('lon') * side('lat') * np.cos(np.radians(plume.lat))
last = np.sort(mass[-1].values.ravel())[::-1]
print(json.dumps(dict(
    misfit=float(abs(misfit).max()), errors=field.east_err.sel(lon=${SOURCE[0]}, lat=-17, method='nearest').values[8:].tolist(),
    totals=mass.sum(('lat', 'lon')).values.tolist(), end=str(plume.time.values[-1])[:19],
    middle=[float((mass[-1] * plume[axis]).sum() / mass[-1].sum() - plume['member_' + axis][:, 0, -1].mean()) for axis in ('lon', 'lat')],
    areas=[float(np.searchsorted(last.cumsum(), share) * side('lon') * side('lat') * np.cos(np.radians(17))) for share in (.5, .9)],
    formats=[int(each.seamend_format) for each in (field, plume)])))`,
      made.pathOf('field.nc'),
      made.pathOf('plume.nc'),
    );
    expect(found).toMatchObject({ end: iso(3).slice(0, -1), formats: [1, 1] });
    expect(found.misfit).toBeLessThan(3);
    expect(found.errors).toEqual(found.errors.toSorted((a: number, b: number) => a - b));
    expect(found.errors.at(-1)).toBeGreaterThan(1.5 * found.errors[0]);
    expect(found.totals).toEqual(Array(4).fill(expect.closeTo(1, 3)));
    expect(found.middle).toEqual(Array(2).fill(expect.closeTo(0, 4)));
    const { contours } = made.views.prediction!.releases[0].moments[3]!;
    for (const [i, level] of [4, 8].entries())
      expect(Math.abs(Math.log(contours[level].areaKm2 / found.areas[i]))).toBeLessThan(0.3);
  });

  it('has nine contours in GeoJSON, each of which holds its share of the members', async () => {
    const { values } = await readAll(made.pathOf('plume.nc'));
    const ends = Array.from({ length: 200 }, (_, i) => [
      values.member_lon[4 * i + 3],
      values.member_lat[4 * i + 3],
    ]);
    const contours = features().filter(
      ({ properties }) => properties.kind === 'contour' && properties.isAnswer,
    );
    expect(contours.map(({ properties }) => properties.probability)).toEqual([
      0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1,
    ]);
    for (const { properties, geometry } of contours) {
      const polygons = geometry.coordinates as Position[][][];
      const inside = ends.filter(([lon, lat]) =>
        [lon, lon - 360].some((each) => contourContains({ polygons }, [each, lat])),
      );
      // The levels are set for new members. One that made the density adds to it where it is.
      expect(inside.length / 200).toBeGreaterThan(properties.probability - 0.02);
      expect(inside.length / 200).toBeLessThan(properties.probability + 0.08);
      for (const [outline] of polygons) {
        expect(outline.at(-1)).toEqual(outline[0]);
        const twice = outline
          .slice(1)
          .reduce((sum, [x, y], i) => sum + (outline[i][0] - x) * (outline[i][1] + y), 0);
        expect(twice).toBeGreaterThan(0);
      }
    }
  });

  it('has lines in GeoJSON that are cut at the dateline', () => {
    const { geometry } = features().find(({ properties }) => properties.kind === 'ship')!;
    expect(geometry.type).toBe('MultiLineString');
    for (const line of geometry.coordinates as Position[][]) {
      expect(line.length).toBeGreaterThan(1);
      for (const [lon] of line)
        expect(Math.abs(lon) <= 180 && Math.abs(lon - line[0][0]) < 1).toBe(true);
    }
  });

  it('is corrected by a table of real drifters, whose longitudes jump', async () => {
    // They go 5 cm/s faster eastward than the survey would have it.
    const placeAt = (hours: number, lat: number): Position => [
      SOURCE[0] +
        0.01 +
        (3.6 * ((0.3 / M2) * Math.sin(hours * M2) + 0.05 * hours)) / kmPerDegreeLon(-17),
      lat + (0.1 * 3.6 * hours) / KM_PER_DEGREE,
    ];
    const rows = Object.entries({ lost: -17, near: -17.002 }).flatMap(([id, lat]) =>
      Array.from({ length: 13 }, (_, i) => {
        const place = placeAt(i / 4, lat);
        return [id, iso(i / 4), unwrapLon(place[0], 0), place[1]].join();
      }),
    );
    const drifters = saveFile(folder, 'drifters.csv', ['id,time,lon,lat', ...rows].join('\n'));
    const shared = { drifters, fromDrifter: 'lost', model: 'deterministic', diffusivity: 0.1 };
    const [free, corrected] = [
      await run(survey, shared),
      await run(survey, { ...shared, assimilate: true }),
    ];
    expect(corrected.summary.assimilation).toMatchObject({ drifters: 1, legs: 12, refused: 0 });
    expect(corrected.summary.answers[0].missKm).toBeLessThan(free.summary.answers[0].missKm! / 3);
  });

  it('is the same on three threads, bit for bit', async () => {
    const again = await run(survey, given, 3);
    expect(again.summary).toEqual(made.summary);
    for (const name of ['field.nc', 'plume.nc']) {
      const [one, three] = [await readAll(made.pathOf(name)), await readAll(again.pathOf(name))];
      expect(JSON.stringify(three.values) === JSON.stringify(one.values)).toBe(true);
    }
  });
});

describe('off Martha’s Vineyard', () => {
  const SOURCE: Position = [-70.6, 41];
  const survey = simulateSurvey(SOURCE, 0);
  const QUICK = { points: SOURCE.join(), model: 'deterministic', mapHours: 0, mapEvery: 180 };
  const FIXED = { ...QUICK, covariance: 'fixed', lengthKm: 4, durationHours: 4, noiseRatio: 1 };

  /** The displacement is in km east and north, over the three hours. */
  async function blownBy(wind: string) {
    const [calm] = (await run(survey, FIXED)).summary.answers;
    const [blown] = (await run(survey, { ...FIXED, wind, windage: 2 })).summary.answers;
    return [(blown.lon - calm.lon) * kmPerDegreeLon(41), (blown.lat - calm.lat) * KM_PER_DEGREE];
  }
  const table = (hours: number) =>
    saveFile(
      folder,
      'wind.csv',
      `time,speed (m/s),wind from direction\n${iso(-1)},10,W\n${iso(hours)},10,W\n`,
    );

  it('takes its windage from a table', async () =>
    expect(await blownBy(table(4))).toEqual([2.16, 0].map((km) => expect.closeTo(km, 2))));

  it('takes its windage from a Lambert grid, turned to east and north', async () => {
    const axis = (name: string, first: number) => ({
      dimensions: [name],
      values: Array.from({ length: 30 }, (_, i) => first + 12 * i),
      attributes: { units: 'km' },
    });
    const component = (standard_name: string, speed: number) => ({
      dimensions: ['time', 'y', 'x'],
      values: Array<number>(1800).fill(speed),
      attributes: { units: 'm/s', grid_mapping: 'lambert', standard_name },
    });
    const lambert = {
      grid_mapping_name: 'lambert_conformal_conic',
      latitude_of_projection_origin: 25,
      longitude_of_central_meridian: 265,
      standard_parallel: 25,
    };
    const bytes = classicBytes({
      dimensions: { time: 2, y: 30, x: 30 },
      variables: {
        time: {
          dimensions: ['time'],
          values: [-1, 4],
          attributes: { units: `hours since ${iso(0)}` },
        },
        x: axis('x', 1950),
        y: axis('y', 1840),
        lambert: { dimensions: [], values: [0], attributes: lambert },
        u: component('x_wind', 10),
        v: component('y_wind', 0),
      },
    });
    const turn = (Math.sin((25 * Math.PI) / 180) * (SOURCE[0] + 95) * Math.PI) / 180;
    expect(await blownBy(saveFile(folder, 'nam.nc', bytes))).toEqual(
      [Math.cos(turn), -Math.sin(turn)].map((share) => expect.closeTo(2.16 * share, 2)),
    );
  });

  it('refuses a wind that ends too soon', () =>
    expect(run(survey, { ...FIXED, wind: table(1), windage: 2 })).rejects.toThrow(/wind/));

  it.each([
    [{ points: '41,-70.6' }, /starts \d+ km from the ship's track, which begins at/],
    [{ start: '2023-06-02T12:00' }, /more than 30 days from the survey/],
    [{ start: '12:00' }, /start must be a time/],
    [{ points: undefined, start: iso(1) }, /ship's place at .* is not known/],
    [{ hours: undefined, at: iso(-1) }, /must come after the release/],
    [{ box: '1,2,3' }, /is not west,south,east,north/],
    [{ tides: 'M9' }, /tides must be auto, none or some of/],
  ])('refuses %j', (given, message) =>
    expect(run(survey, { ...FIXED, ...given })).rejects.toThrow(message),
  );

  it.each([
    [{ points: '-70.6,40.5' }, /starts 54 km from the ship's track/],
    [{ start: iso(-40) }, /release is 26.1 hours from the nearest ping/],
    [{ hours: 30, every: 600 }, /ends 30.1 hours from the nearest ping/],
  ])('warns of %j', async (given, message) =>
    expect((await run(survey, { ...FIXED, ...given })).summary.warnings).toEqual([
      expect.stringMatching(message),
    ]),
  );
});
