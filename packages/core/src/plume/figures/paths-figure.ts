import { interpolateYlOrRd } from 'd3-scale-chromatic';
import type {
  ReleaseSnapshot,
  Position,
  PredictionView,
  ReleaseView,
  SurveyView,
} from '../../contracts/plume-view.ts';
import { formatUtcTime } from '../schedule.ts';
import { enclosePlaces, measureSidesKm } from '../local-grid.ts';
import type { Scenario } from '../scenario.ts';
import { colourBar, HALO, key, label, lineMark, page, placed, px } from './drawing.ts';
import { drawDrifter, DRIFTER_STYLE, MapFrame, SHIP_STYLE, traceShipTrack } from './map-frame.ts';

const BEST = 'fill="none" stroke="#14328c" stroke-width="2.2" stroke-linejoin="round"';
const EARLIER = 'fill="none" stroke="#14328c" stroke-width="1" stroke-opacity="0.6"';
const MEMBER = 'fill="none" stroke="#14328c" stroke-opacity="0.16"';
const CIRCLE = 'fill="none" stroke="#b3261e" stroke-dasharray="5 4"';
const CROSS =
  '<path d="M-6 -6L6 6M-6 6L6 -6" stroke="white" stroke-width="5"/><path d="M-6 -6L6 6M-6 6L6 -6" stroke="black" stroke-width="2"/>';
const START = '<circle r="4" fill="white" stroke="#14328c" stroke-width="2"/>';
/** How many earlier streaklines show the dye deform. */
const STREAKS = 6;

const shade = (probability: number): string => interpolateYlOrRd(0.85 - 0.85 * probability);

/** The paths up to the time of the answer, the probability then, and the real drifters. */
export async function drawPathsFigure(
  { times, answer, releases }: PredictionView,
  { track, drifters }: SurveyView,
  layer: string,
  coastline: Scenario['coastline'],
): Promise<string> {
  const histories = releases.map(({ moments }) =>
    moments.slice(0, answer + 1).filter((each) => each !== null),
  );
  const finals = histories.map((history) => history[history.length - 1]);
  const reached = [
    ...histories.flat().flatMap(({ best }) => best),
    ...finals.flatMap(({ contours }) => contours.at(-1)?.polygons.flat(2) ?? []),
  ].map(([lon, lat]) => ({ lon, lat }));
  for (const final of finals) {
    const { west, east, south, north } = enclosePlaces([final], final.within90Km);
    reached.push({ lon: west, lat: south }, { lon: east, lat: north });
  }
  const margin = Math.max(0.05, 0.08 * Math.max(...measureSidesKm(enclosePlaces(reached))));
  const frame = new MapFrame(enclosePlaces(reached, margin), 860, 680);

  const real = drifters.map((drifter) => drawDrifter(frame, drifter, [times[0], times[answer]]));
  // The widest first, so that no release hides the heart of another.
  const contours = finals
    .flatMap((final) => final.contours)
    .sort((a, b) => b.probability - a.probability)
    .map(({ probability, polygons }) => {
      const rings = polygons.flat().map((ring) => `${frame.line(ring)}Z`);
      return `<path d="${rings.join('')}" fill="${shade(probability)}" fill-opacity="0.8" fill-rule="evenodd" stroke="#7a2a00" stroke-opacity="0.5" stroke-width="0.6"/>`;
    });
  const map = await frame.draw(
    coastline,
    `<path d="${traceShipTrack(frame, track)}" ${SHIP_STYLE} stroke-opacity="0.5"/>`,
    ...contours,
    ...releases.map((release, i) => drawPaths(frame, release, histories[i], answer)),
    ...real,
    ...finals.map((final, i) => {
      const [x, y] = frame.at([final.lon, final.lat]);
      const circle = `<circle r="${px(final.within90Km * frame.pixelsPerKm)}" ${CIRCLE}/>`;
      const name = releases.length > 1 ? label(9, 16, releases[i].name, HALO) : '';
      return placed(x, y, contours.length > 0 ? '' : circle, CROSS, name);
    }),
  );

  const isStochastic = contours.length > 0;
  const marks: [string, string][] = [
    [START, 'Release'],
    [lineMark(BEST), 'In the best estimate'],
    [CROSS, 'Most likely'],
    isStochastic
      ? [lineMark(MEMBER.replace('0.16', '0.4')), 'Members']
      : [lineMark(CIRCLE), '90% distance'],
    [lineMark(SHIP_STYLE), 'Ship'],
  ];
  if (real.some(Boolean)) marks.push([lineMark(DRIFTER_STYLE), 'Real drifters']);
  const bands = (share: number): string => shade(Math.ceil(9 * share) / 10);
  return page(
    970,
    isStochastic ? 880 : 810,
    `The plume ${layer}, at ${formatUtcTime(times[answer])}`,
    placed(80, 54, map),
    placed(80, 784, key(marks)),
    isStochastic
      ? placed(350, 832, colourBar(bands, 'Probability within the contour', ['10%', '90%']))
      : '',
  );
}

function drawPaths(
  frame: MapFrame,
  { kind, paths }: ReleaseView,
  history: readonly ReleaseSnapshot[],
  answer: number,
): string {
  const path = (positions: readonly Position[], style: string): string =>
    `<path d="${frame.line(positions)}" ${style}/>`;
  const members = paths.map((each) =>
    path(
      each.slice(0, answer + 1).filter((at) => at !== null),
      MEMBER,
    ),
  );
  const start = placed(...frame.at(history[0].best[0]), START);
  if (kind !== 'dye')
    return [
      ...members,
      path(
        history.flatMap(({ best }) => best),
        BEST,
      ),
      start,
    ].join('');
  const final = history[history.length - 1].best;
  const whole = history.filter(({ best }) => best.length === final.length);
  const earlier = whole.filter((_, i) => i % Math.ceil(whole.length / STREAKS) === 0);
  return [
    ...members,
    ...earlier.map(({ best }) => path(best, EARLIER)),
    path(final, BEST),
    start,
  ].join('');
}
