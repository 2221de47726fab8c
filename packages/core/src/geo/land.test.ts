import { describe, expect, it } from 'vitest';
import { steps } from '../testing/restorations.ts';
import { landOf } from './land.ts';

const PLACES: [name: string, lon: number, lat: number, isLand: number][] = [
  ['Salinas', -121.65, 36.68, 1],
  ['Monterey Bay', -121.95, 36.8, 0],
  ['Monterey Bay, east of Greenwich', 238.05, 36.8, 0],
  ['the Sahara', 0, 22.5, 1],
  ['the Gulf of Guinea', 0, 0, 0],
  ['Mallorca', 3, 39.6, 1],
  ['Chukotka, on the dateline', 180, 67, 1],
  ['Chukotka, beyond it', -177, 67, 1],
  ['the Bering Sea', -179.9, 60, 0],
  ['Viti Levu', 178, -17.8, 1],
  ['the Antarctic plateau', 100, -80, 1],
  ['the Drake Passage', -65, -59, 0],
  ['the North Pole', 0, 90, 0],
];

describe.each(['fast', 'accurate'] as const)('the %s coastline', (coastline) => {
  it.each(PLACES)('knows %s', async (_, lon, lat, isLand) => {
    const point = { lon: Float64Array.of(lon), lat: Float64Array.of(lat) };
    const grid = { rows: 1, columns: 1, curvilinear: false, wraps: false, ...point };
    expect([...(await landOf(grid, coastline))]).toEqual([isLand]);
  });

  it('makes 29% of the Earth land', async () => {
    const lat = steps(90, -1 + 1 / 90, 2 / 90).map((sine) => (Math.asin(sine) * 180) / Math.PI);
    const grid = {
      rows: 90,
      columns: 72,
      lon: steps(72, -177.3, 5),
      lat,
      curvilinear: false,
      wraps: true,
    };
    const land = await landOf(grid, coastline);
    expect(land.reduce((sum, each) => sum + each, 0) / land.length).toBeCloseTo(0.29, 1.7);
  });
});
