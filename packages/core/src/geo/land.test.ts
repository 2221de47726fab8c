import { describe, expect, it } from 'vitest';
import { steps } from '../testing/restorations.ts';
import { flagLandPoints, readLandMask } from './land.ts';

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
  ['Lake Superior', -87.5, 47.7, 0],
  ['Lake Michigan', -87, 43.5, 0],
  ['Lake Huron', -82.3, 44.8, 0],
  ['Lake Erie', -81.2, 42.2, 0],
  ['Lake Ontario', -77.8, 43.65, 0],
  ['the Straits of Mackinac', -84.75, 45.815, 0],
  ['Chesapeake Bay off Baltimore', -76.35, 39.1, 0],
  ['Chesapeake Bay off Tangier', -76.15, 37.8, 0],
  ['the Choptank', -76.25, 38.65, 0],
  ['Delaware Bay', -75.2, 39.1, 0],
  ['Pamlico Sound', -75.9, 35.35, 0],
  ['San Francisco Bay', -122.3, 37.7, 0],
  ['Puget Sound', -122.45, 47.7, 0],
  ['the St Lawrence off Tadoussac', -69.5, 48.15, 0],
  ['the St Lawrence at Lac Saint-Pierre', -72.82, 46.2, 0],
  ['the Río de la Plata', -58.2, -34.45, 0],
  ['the Caspian', 50.5, 42, 0],
  ['Lake Victoria', 33, -1, 0],
  ['the IJsselmeer', 5.35, 52.85, 0],
  ['Lagoa dos Patos', -51.3, -31.1, 0],
  ['Lake Pontchartrain', -90.1, 30.2, 0],
  ['Isle Royale', -88.85, 48, 1],
  ['Manitoulin Island', -82.1, 45.85, 1],
  ['Beaver Island', -85.55, 45.66, 1],
  ['Ukerewe', 33.02, -2.05, 1],
  ['Flevoland', 5.55, 52.48, 1],
  ['the Delmarva Peninsula', -75.6, 38.6, 1],
  ['Lansing', -84.55, 42.73, 1],
  ['Prince of Wales Island, Nunavut', -99, 72.6, 1],
];

describe.each(['fast', 'accurate'] as const)('the %s coastline', (coastline) => {
  it.each(PLACES)('knows %s', async (_, lon, lat, isLand) => {
    const point = { lon: Float64Array.of(lon), lat: Float64Array.of(lat) };
    const grid = { rows: 1, columns: 1, curvilinear: false, wraps: false, ...point };
    expect([...(await readLandMask(grid, coastline))]).toEqual([isLand]);
  });

  it.each([
    ['the Río de la Plata', [-57, -35.2], [-54.5, -36]],
    ['the Rappahannock', [-76.4, 37.6], [-76.2, 37.58]],
    ['the Choptank', [-76.25, 38.65], [-76.42, 38.64]],
    ['the Neuse', [-76.6, 35.03], [-76.35, 35.2]],
  ])('has no sliver of land across the mouth of %s', async (_, from, to) => {
    const [lon, lat] = [0, 1].map((axis) =>
      steps(20_000, from[axis], (to[axis] - from[axis]) / 20_000),
    );
    expect((await flagLandPoints({ lon, lat }, coastline)).indexOf(1)).toBe(-1);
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
    const land = await readLandMask(grid, coastline);
    expect(land.reduce((sum, each) => sum + each, 0) / land.length).toBeCloseTo(0.29, 1.7);
  });
});
