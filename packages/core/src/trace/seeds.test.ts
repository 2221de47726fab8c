import { describe, expect, it } from 'vitest';
import { parseOptions } from '../contracts/option-table.ts';
import { traceOptions } from '../contracts/trace-options.ts';
import { makeSquareGrid } from '../testing/restorations.ts';
import { placeSeeds } from './seeds.ts';

const seeds = (options: object) =>
  placeSeeds(parseOptions(traceOptions, options), makeSquareGrid(11, 21));

describe('a table of seeds', () => {
  it.each([
    'lon,lat\n-122.5,36.25\n10,-5\n',
    '-122.5,36.25\r\n10,-5',
    '  -122.5   36.25\n 10  -5\n',
    '\uFEFFname,Latitude (°N),Longitude (°E)\n"Buoy, red",36.25,-122.5\n,,\nB,-5,1e1\n',
    'Release of May; draft\n\nlat;lon\n36,25;−122,5\n-5;10\n',
    '# Each line has lon lat in degrees\n# lat lon\n36.25 -122.5\n# a note\n-5 10\n',
    'lon\tlat\n-122.5\t36.25\nlon\tlat\n10\t-5\n',
    'longitude,latitude\ndegrees_east,degrees_north\n-122.5,36.25\n10,-5\n',
    'name;lat;lon\n;(°N);(°W)\nA;36,25;122,5 W\nA;-5;10 E\n',
    'name,lon,lat\n,-,-\nA,-122.5,36.25\nB,10,-5\nTotal,-112.5,31.25\n',
    'lon lat\n[deg] [deg]\n--- ---\n-122.5 36.25\n10 -5\n',
    'Longitude (positive west),Latitude (degrees)\n122.5,36.25\n-10,-5\n',
    'lat_deg,lat_min,lon_deg,lon_min\n36,15,-122,30\n-5,0,10,0\n',
  ])('is read from %j', (text) => {
    expect(seeds({ seeds: text })).toEqual({
      lon: Float64Array.of(-122.5, 10),
      lat: Float64Array.of(36.25, -5),
    });
  });

  it('heeds a row of units that counts westward', () =>
    expect(seeds({ seeds: 'lon,lat\ndegrees_west,degrees_south\n122.5,36\n' })).toEqual({
      lon: Float64Array.of(-122.5),
      lat: Float64Array.of(-36),
    }));

  it.each([
    ['lon,lat\n', /hold no point/],
    ['x,y\n1,2', /Line 1 .* neither a header/],
    ['1,2,3', /Line 1 .* neither a header/],
    ['lon,lat,longitude\n1,2,3', /More than one column .* longitude/],
    ['lon,lat\n1,2\n3,', /Line 3 of the seeds has no latitude/],
    ['lon,lat\n122.5N,36', /Line 2 .* "122.5N"/],
    ['lon,lat\n#N/A,#N/A\n1,2', /Line 2 .* no longitude/],
    ['lon,lat\nto,come\n1,2', /Line 2 .* no longitude/],
    ['position,n\n"10.5, 20.5",1', /comes first.*head one column lon/],
    ['lon,lat\n-122,5,36,25', /Line 2 .* 4 cells/],
    ['lon,lat\n1,2\n#N/A,3', /Line 3 .* "#N\/A/],
    ['lon,lat\n36,-122', /no place on Earth/],
    ['lon,lat,name\n1,2,"A\n3,4,B', /Line 2 .* quotation mark/],
  ])('is refused as %j', (text, message) => {
    expect(() => seeds({ seeds: text })).toThrow(message);
  });
});

it('lays a grid over a box, across the dateline, or over the whole domain', () => {
  expect(seeds({ box: '179,-1,-178,1', spacingKm: 111 })).toEqual({
    lon: Float64Array.of(179.5, 180.5, 181.5, 179.5, 180.5, 181.5),
    lat: Float64Array.of(-0.5, -0.5, -0.5, 0.5, 0.5, 0.5),
    shape: [2, 3],
  });
  expect(seeds({}).shape).toEqual([10, 20]);
});

it.each([
  [{ points: '1' }, /"1" is not lon,lat/],
  [{ points: '1,2;3,' }, /"3," is not lon,lat/],
  [{ points: '36,-122' }, /latitudes from -90 to 90/],
  [{ box: '0,2,1,1' }, /has no area/],
  [{ spacingKm: 1e-4 }, /passes the limit of 20000000 particles/],
  [{ points: '1,2', box: '0,0,1,1' }, /cannot be combined with --points/],
])('refuses %j', (options, message) => {
  expect(() => seeds(options)).toThrow(message);
});
