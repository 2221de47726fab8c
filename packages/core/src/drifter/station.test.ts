import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseOptions } from '../contracts/option-table.ts';
import { plumeOptions } from '../contracts/plume-options.ts';
import { describeCoverage } from '../contracts/track.ts';
import { withOpenContext } from '../formats/open-context.ts';
import { drifter, type DrifterOptions } from '../jobs/library.ts';
import { readRealDrifters } from '../plume/real-drifters.ts';
import type { DatasetSpec } from '../testing/dataset-spec.ts';
import { scratchFolder } from '../testing/environment.ts';
import { catchRefusal, writeTestFolder } from '../testing/reading.ts';
import { DEGREE } from '../testing/traces.ts';
import { findStation } from './station.ts';

const scratch = scratchFolder();
const START = Date.UTC(2020, 0, 1);

/** Gives the metres east and north of 150° W on the equator, at some hours from the start. */
type Course = (hours: number) => number[];
const drift =
  (speed: number): Course =>
  (hours) => [3600 * speed * hours, 0];
/** This course goes round a circle with the M2 tide. */
const swing =
  (radius: number): Course =>
  (hours) =>
    [Math.cos, Math.sin].map((wave) => radius * wave((2 * Math.PI * hours) / 12.42));
const jitter =
  (size: number): Course =>
  (hours) =>
    [1e4, 1.7e4].map((rate) => size * Math.sin(rate * hours ** 2));

function trackAlong(course: Course, last: number, first = 0) {
  const hours = Float64Array.from({ length: 6 * (last - first) + 1 }, (_, i) => first + i / 6);
  return {
    name: 'buoy',
    time: hours.map((each) => START + Math.round(3_600_000 * each)),
    lon: hours.map((each) => -150 + course(each)[0] / DEGREE),
    lat: hours.map((each) => course(each)[1] / DEGREE),
  };
}

function makeTable(tracks: Record<string, ReturnType<typeof trackAlong>>) {
  const rows = Object.entries(tracks).flatMap(([id, { time, lon, lat }]) =>
    Array.from(time, (at, i) => [id, new Date(at).toISOString(), lon[i], lat[i]].join()),
  );
  return save('buoys.csv', ['id,time,lon,lat', ...rows].join('\n'));
}

const save = (name: string, content: string | DatasetSpec) =>
  join(writeTestFolder(scratch, { [name]: content }), name);

const axis = (dimension: string, values: ArrayLike<number>, units: string) => ({
  dimensions: [dimension],
  values,
  attributes: { units },
});

/** Makes a current of 0.1 m/s eastward for some hours, from 150.1° W up to a longitude. */
function makeCurrents(hours: number, east = -149) {
  const component = (speed: number) => ({
    dimensions: ['time', 'lat', 'lon'],
    values: Array<number>(8).fill(speed),
    attributes: { units: 'm/s' },
  });
  return save('currents.nc', {
    dimensions: { time: 2, lat: 2, lon: 2 },
    variables: {
      time: axis('time', [0, hours], 'hours since 2020-01-01'),
      lat: axis('lat', [-0.1, 0.1], 'degrees_north'),
      lon: axis('lon', [-150.1, east], 'degrees_east'),
      u: component(0.1),
      v: component(0),
    },
  });
}

async function compare(input: string, options: DrifterOptions) {
  const output = mkdtempSync(join(scratch, 'out-'));
  return { output, ...(await drifter(input, output, options)) };
}

test.each<[string, Course, number, boolean]>([
  ['a nominal position', drift(0), 6, true],
  ['a receiver on a pier', jitter(10), 1, true],
  ['a buoy that swings with the tide', swing(150), 12, true],
  ['a buoy with Argos’s noise', jitter(300), 48, true],
  ['a deep mooring', (hours) => swing(2000)(hours / 10), 480, true],
  ['a mooring with its passage out', (hours) => [Math.min(0, hours - 3) * 15_000, 0], 240, true],
  ['a drifter at 1 cm/s', drift(0.01), 48, false],
  ['a drifter for an hour', drift(0.05), 1, false],
  ['a drifter in a tide of 0.2 m/s', swing(1400), 120, false],
  ['a drifter in an eddy', (hours) => swing(20_000)(hours / 10), 2400, false],
])('%s: a station or not', (_, course, hours, isStation) => {
  expect(findStation(trackAlong(course, hours)) !== undefined).toBe(isStation);
});

describe('a mooring', () => {
  const [moored, adrift] = [trackAlong(swing(150), 48), trackAlong(drift(0.1), 48)];
  const REASON = /moored or aground, since it stays within 1[56]\d m of one place for 48 h/;

  test('gets no score against a field, or on either side of two tracks', async () => {
    const both = makeTable({ moored, adrift });
    for (const observed of ['moored', 'adrift']) {
      expect(await catchRefusal(compare(both, { observed }))).toMatch(REASON);
    }
    const currents = makeCurrents(48);
    expect(await catchRefusal(compare(makeTable({ moored }), { currents }))).toMatch(REASON);
    const { comparisons, warnings } = await compare(both, { currents });
    expect(comparisons.map(({ observed }) => observed)).toEqual(['buoys_adrift_000']);
    expect(warnings).toEqual([expect.stringMatching(REASON)]);
    expect((await compare(both, { currents, assumeAdrift: true })).comparisons).toHaveLength(2);
  });

  test('is known by its featureType, unless it plainly drifts', async () => {
    const asTimeSeries = ({ time, lon, lat }: typeof moored) =>
      save('station.nc', {
        dimensions: { time: time.length },
        attributes: { featureType: 'timeSeries' },
        variables: {
          time: axis('time', time, 'milliseconds since 1970-01-01'),
          lon: axis('time', lon, 'degrees_east'),
          lat: axis('time', lat, 'degrees_north'),
        },
      });
    const currents = makeCurrents(48);
    const wide = asTimeSeries(trackAlong(swing(1400), 48));
    expect(await catchRefusal(compare(wide, { currents }))).toMatch(/featureType timeSeries/);
    expect(await catchRefusal(compare(makeTable({ adrift }), { currents: wide }))).toMatch(
      /fixed station.*only with maps/,
    );
    const far = asTimeSeries(trackAlong(drift(0.3), 48));
    expect((await compare(far, { currents })).comparisons).toHaveLength(1);
  });

  test.each([true, false])('is no real drifter of a plume (cleaning: %s)', async (clean) => {
    const read = (drifters: string, given: object) =>
      withOpenContext({}, async (context, warnings) => {
        const options = parseOptions(plumeOptions, { drifters, clean, ...given });
        const found = await readRealDrifters([drifters], options, -150, context);
        return { ids: found.map(({ id }) => id), warnings: [...warnings] };
      });
    const both = makeTable({ moored, adrift });
    expect(await read(both, { assimilate: true })).toEqual({
      ids: ['adrift'],
      warnings: [expect.stringMatching(REASON)],
    });
    expect(await catchRefusal(read(both, { fromDrifter: 'moored' }))).toMatch(REASON);
    expect(await catchRefusal(read(makeTable({ moored }), { assimilate: true }))).toMatch(REASON);
  });
});

describe('a score says what it covers', () => {
  const adrift = trackAlong(drift(0.1), 48);
  const QUARTER = '25% of the track’s 48 hours, from 2020-01-01 00:00 to 2020-01-01 12:00 UTC';

  test('when the field ends early, in the summary and in the file', async () => {
    const { output, comparisons, warnings } = await compare(makeTable({ adrift }), {
      currents: makeCurrents(12),
    });
    const [{ coverage, velocity }] = comparisons;
    expect([coverage!, velocity!.coverage].map(describeCoverage)).toEqual([QUARTER, QUARTER]);
    expect(warnings.filter((warning) => warning.includes(`only ${QUARTER}`))).toHaveLength(2);
    const file = JSON.parse(readFileSync(join(output, 'buoys_comparison.json'), 'utf8'));
    expect(file.comparisons[0].coverage.share).toBe(0.25);
  });

  test('when the virtual drifter leaves a field that the real one stays in', async () => {
    const currents = makeCurrents(48, -150 + (12.5 * 360) / DEGREE);
    const { comparisons, warnings } = await compare(
      makeTable({ slow: trackAlong(drift(0.02), 48) }),
      { currents },
    );
    expect([comparisons[0].coverage?.share, comparisons[0].velocity?.coverage.share]).toEqual([
      0.25, 1,
    ]);
    expect(warnings.join()).toMatch(/The skill of .* covers only 25%/);
  });

  test('when two drifters overlap briefly, or not at all', async () => {
    const [brief, late] = [trackAlong(drift(0.1), 12), trackAlong(drift(0.1), 60, 50)];
    const { warnings } = await compare(makeTable({ adrift, brief, late }), { observed: 'adrift' });
    expect(warnings).toEqual([
      expect.stringContaining('have no score: buoys_late_000'),
      expect.stringContaining(QUARTER),
    ]);
  });

  test('and has no warning when that is the whole', async () => {
    const options = { currents: makeCurrents(48), restartHours: 6 };
    const { comparisons, warnings } = await compare(makeTable({ adrift }), options);
    expect([comparisons[0].coverage?.share, warnings]).toEqual([1, []]);
  });
});
