import { describe, expect, it } from 'vitest';
import type { PredictionView, SurveyView } from '../../contracts/plume-view.ts';
import { drawFieldFigure } from './field-figure.ts';
import { MapFrame } from './map-frame.ts';
import { drawPathsFigure } from './paths-figure.ts';
import { drawProfilesFigure, drawTrackFigure } from './survey-figures.ts';

const HOUR = 3_600_000;
const KM_PER_DEGREE = 111.195;
const time = [0, HOUR, 2 * HOUR];
const survey: SurveyView = {
  format: 1,
  track: {
    time,
    lon: [179.9, 180, 180.1],
    lat: [60, 60, 60],
    u: [0.3, 0, -0.5],
    v: [0.4, -0.5, 0],
  },
  profiles: {
    time,
    depth: [10, 20],
    u: [
      [0.5, null],
      [0, 0],
      [-0.5, null],
    ],
    v: [
      [0, null],
      [0, 0],
      [0, null],
    ],
    bottomDepth: [18, null, null],
  },
  drifters: [{ id: '<7> & "8"', time: [0, 4 * HOUR], lon: [180, 180.2], lat: [60, 60] }],
};
const square = (lon: number, half: number) => [
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([x, y]) => [lon + 2 * half * x, 60 + half * y]),
];
const makePrediction = (isStochastic: boolean): PredictionView => ({
  format: 1,
  times: time,
  answer: 2,
  lastPing: HOUR,
  releases: [
    {
      name: 'Point 1',
      kind: 'point',
      paths: [],
      moments: [180, 180.05, 180.1].map((lon) => ({
        lon,
        lat: 60,
        within90Km: 2,
        best: [[lon, 60]],
        contours: (isStochastic ? [0.1, 0.9] : []).map((probability) => ({
          probability,
          polygons: [square(lon, 0.02 * probability)],
        })),
      })),
    },
  ],
  field: {
    time: 2 * HOUR,
    lon: [179.9, 180.1],
    lat: [59.95, 60.05],
    u: [0, 0, 0, null],
    v: [1, 1, 1, null],
    error: [0.1, 0.1, 0.2, null],
  },
});

const matchNumbers = (svg: string, pattern: RegExp) =>
  [...svg.matchAll(pattern)].map((found) => found.slice(1).map(Number));
const CROSS = /translate\((\S+) (\S+)\)">(?:<circle[^>]*>)?<path d="M-6 -6/g;
const START = /translate\((\S+) (\S+)\)"><circle r="4"/g;

describe('a map', () => {
  it('has north up and one scale both ways, and names longitudes past the dateline', async () => {
    const frame = new MapFrame({ west: 179.8, east: 180.2, south: 59.9, north: 60.1 }, 400, 400);
    const [x, y] = frame.project([180 + 10 / KM_PER_DEGREE, 60 + 5 / KM_PER_DEGREE]);
    expect([x - 200, 200 - y]).toEqual(Array(2).fill(expect.closeTo(5 * frame.pixelsPerKm, 1)));
    expect(await frame.draw('off')).toMatch(/>179\.9°E<.*>179\.9°W<.*>60°N</s);
  });

  it('points each stick downstream, to the scale of its key', async () => {
    const svg = await drawTrackFigure(survey, 'at 5 m', 'off');
    const [[length, speed]] = matchNumbers(svg, /d="M0 0h([\d.]+)".*?>([\d.]+) m\/s/g);
    const sticks = matchNumbers(svg, /d="M[\d. ]+l(\S+) (\S+)" stroke/g);
    expect(
      sticks.map(([right, down]) => [(right * speed) / length, (-down * speed) / length]),
    ).toEqual(
      survey.track.u.map((u, i) => [expect.closeTo(u, 2), expect.closeTo(survey.track.v[i], 2)]),
    );
    expect(svg).toContain('>&#60;7&#62; &#38; &#34;8&#34;<');
  });

  it('shows a real drifter where it is at the time of the answer, between its fixes', async () => {
    const svg = await drawPathsFigure(makePrediction(true), survey, 'at 5 m', 'off');
    const [drifter] = matchNumbers(svg, /translate\((\S+) (\S+)\)"><circle r="3.5"/g);
    expect(drifter).toEqual(matchNumbers(svg, CROSS)[0]);
    // The narrow contour lies on the wide one, and both round the cross.
    const [wide, narrow] = matchNumbers(svg, /d="M(\S+) \S+L(\S+) [^"]+Z" fill="rgb/g);
    expect((wide[1] - wide[0]) / (narrow[1] - narrow[0])).toBeCloseTo(9, 1);
    expect((wide[0] + wide[1]) / 2).toBeCloseTo(drifter[0], 0);
  });

  it('draws the 90% distance of a deterministic answer to scale', async () => {
    const svg = await drawPathsFigure(makePrediction(false), survey, 'at 5 m', 'off');
    const [[radius]] = matchNumbers(svg, /<circle r="([\d.]+)" fill="none"/g);
    const way = matchNumbers(svg, CROSS)[0][0] - matchNumbers(svg, START)[0][0];
    expect(radius / way).toBeCloseTo(2 / (0.05 * KM_PER_DEGREE), 2);
  });

  it('turns the arrows with the current, leaves land blank, and calls a forecast one', async () => {
    const svg = await drawFieldFigure(makePrediction(true), survey, 'at 5 m', 'off');
    expect(matchNumbers(svg, /rotate\((\S+)\)/g)).toEqual([[-90], [-90], [-90]]);
    expect(svg).toContain('The forecast current at 5 m, at 1970-01-01 02:00 UTC');
    expect(svg).not.toMatch(/NaN|undefined|Infinity/);
  });
});

describe('the profiles', () => {
  it('are red where the current is eastward, and blue where it is westward', () => {
    const [east] = drawProfilesFigure(survey).split('Northward');
    const cells = matchNumbers(east, /d="M(\S+) [^"]+" fill="rgb\((\d+), \d+, (\d+)\)"/g);
    const [first, , last] = cells.sort(([a], [b]) => a - b).map(([, red, blue]) => red - blue);
    expect([first > 50, last < -50]).toEqual([true, true]);
  });

  it('and the track can be drawn of a single ensemble', async () => {
    const one = (table: object) =>
      Object.fromEntries(Object.entries(table).map(([name, values]) => [name, values.slice(0, 1)]));
    const brief = { ...survey, track: one(survey.track), profiles: one(survey.profiles) };
    expect(drawProfilesFigure(brief) + (await drawTrackFigure(brief, '', 'off'))).not.toMatch(
      /NaN|undefined|Infinity/,
    );
  });
});
