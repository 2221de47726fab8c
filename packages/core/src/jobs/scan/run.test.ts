import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scan } from '../../index.ts';
import { writeClassic } from '../../testing/dataset-spec.ts';
import { hasPython, python, scratchFolder } from '../../testing/environment.ts';
import { disc, makeSquareGrid, seriesSpec, steps, type Flow } from '../../testing/restorations.ts';

const folder = scratchFolder();
const flow: Flow = (x, y, hour) => [Math.sin(x + hour) / 3 + hour / 100, (y * hour) / 500];
const grid = { ...makeSquareGrid(8, 9), lon: steps(9, 178, 0.5), lat: steps(8, 56.5, 1) };
const spec = seriesSpec(
  grid,
  steps(50, 6, 1),
  flow,
  (x, y, hour) => hour === 7 || (hour === 8 && disc(4, 4, 1)(x, y)),
);
const path = writeClassic(join(folder, 'series.nc'), spec);

describe('a scan', () => {
  it('gives times and bounds as strings, across the dateline', async () => {
    const { TimeInfo, SpaceInfo } = await scan(path);
    expect(TimeInfo).toMatchObject({
      InitialTime: { Year: '2020', Month: '01', Day: '01', Hour: '06', Microsecond: '000000' },
      FinalTime: { Day: '03', Hour: '07' },
      TimeDuration: { Day: '2', Hour: '01', Minute: '00', Second: '00' },
      TimeDurationInSeconds: '176400.0',
      DatetimeSize: '50',
    });
    expect(SpaceInfo.DataResolution).toEqual({ LongitudeResolution: '9', LatitudeResolution: '8' });
    expect(SpaceInfo.DataBounds).toMatchObject({
      MinLongitude: '178.0',
      MaxLongitude: '182.0',
      MidLatitude: '60.0',
    });
    // Four degrees at 60°N are as long as two at the equator.
    expect(Number(SpaceInfo.DataRange.LongitudeRange)).toBeCloseTo((2 * Math.PI * 6_378_137) / 180);
  });

  it('counts the measured cells of each frame, and warns of empty ones', async () => {
    const { Coverage, Warnings } = await scan(path);
    expect(Coverage.MeasuredCells.slice(0, 4)).toEqual([72, 0, 67, 72]);
    expect(Coverage.Times[2]).toBe('2020-01-01T08:00:00');
    expect(Warnings).toEqual(['Frames with no measured cell: 1 of the 50 that were read.']);
  });

  it.runIf(hasPython('netCDF4'))('draws the frames that NumPy draws', async () => {
    const script = `
import sys, netCDF4, numpy as np
u = netCDF4.Dataset(sys.argv[1])["u"][:]
np.random.seed(0)
frames = [np.ma.masked_invalid(u[i]) for i in np.random.randint(0, len(u) - 1, 5)]
print(np.mean([f.mean() for f in frames]) + 4 * np.mean([f.std() for f in frames]))`;
    expect(Number((await scan(path)).VelocityInfo.MaxEastVelocity)).toBeCloseTo(
      python(script, path),
      12,
    );
  });

  it('gives the range of another variable, or names those that there are', async () => {
    expect(await scan(path, { otherVariables: 'v' })).toMatchObject({
      v: { VarName: 'v', MinValue: '0.0', MaxValue: '0.77' },
    });
    await expect(scan(path, { otherVariables: 'ftle' })).rejects.toThrow(
      /no map named "ftle"; choose from u, v/,
    );
  });
});
