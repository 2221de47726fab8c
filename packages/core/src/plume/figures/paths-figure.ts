import { interpolateYlOrRd } from 'd3-scale-chromatic';
import type {
  Position,
  PredictionView,
  ReleaseSnapshot,
  ReleaseView,
  SurveyView,
} from '../../contracts/plume-view.ts';
import { drawColourBar, drawKey, drawLineMark } from '../../figures/legends.ts';
import { drawPage, drawText, HALO, px, translate } from '../../figures/svg.ts';
import { enclosePlaces, encloseWithMargin } from '../local-grid.ts';
import { formatUtcTime } from '../messages.ts';
import type { Scenario } from '../scenario.ts';
import { drawDrifter, DRIFTER_STYLE, MapFrame, SHIP_STYLE, traceShipTrack } from './map-frame.ts';

const BEST_STYLE = 'fill="none" stroke="#14328c" stroke-width="2.2" stroke-linejoin="round"';
const EARLIER_STYLE = 'fill="none" stroke="#14328c" stroke-width="1" stroke-opacity="0.6"';
const MEMBER_STYLE = 'fill="none" stroke="#14328c" stroke-opacity="0.16"';
const CIRCLE_STYLE = 'fill="none" stroke="#b3261e" stroke-dasharray="5 4"';
const CROSS =
  '<path d="M-6 -6L6 6M-6 6L6 -6" stroke="white" stroke-width="5"/><path d="M-6 -6L6 6M-6 6L6 -6" stroke="black" stroke-width="2"/>';
const START = '<circle r="4" fill="white" stroke="#14328c" stroke-width="2"/>';
/** This many earlier streaklines show how the dye deforms. */
const STREAKS = 6;

const colourContour = (probability: number): string => interpolateYlOrRd(0.85 - 0.85 * probability);

/** Draws the paths up to the time of the answer, the probability then, and the real drifters. */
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
  const frame = new MapFrame(encloseWithMargin(reached, 0.08, 0.05), 860, 680);

  const drifterTracks = drifters.map((drifter) =>
    drawDrifter(frame, drifter, [times[0], times[answer]]),
  );
  // The widest contours are drawn first, so that no release hides the centre of another.
  const contours = finals
    .flatMap((final) => final.contours)
    .sort((a, b) => b.probability - a.probability)
    .map(({ probability, polygons }) => {
      const rings = polygons.flat().map((ring) => `${frame.traceLine(ring)}Z`);
      return `<path d="${rings.join('')}" fill="${colourContour(probability)}" fill-opacity="0.8" fill-rule="evenodd" stroke="#7a2a00" stroke-opacity="0.5" stroke-width="0.6"/>`;
    });
  const map = await frame.draw(
    coastline,
    `<path d="${traceShipTrack(frame, track)}" ${SHIP_STYLE} stroke-opacity="0.5"/>`,
    ...contours,
    ...releases.map((release, i) => drawPaths(frame, release, histories[i], answer)),
    ...drifterTracks,
    ...finals.map((final, i) => {
      const [x, y] = frame.project([final.lon, final.lat]);
      const circle = `<circle r="${px(final.within90Km * frame.pixelsPerKm)}" ${CIRCLE_STYLE}/>`;
      const name = releases.length > 1 ? drawText(9, 16, releases[i].name, HALO) : '';
      return translate(x, y, contours.length > 0 ? '' : circle, CROSS, name);
    }),
  );

  const isStochastic = contours.length > 0;
  const marks: [string, string][] = [
    [START, 'Release'],
    [drawLineMark(BEST_STYLE), 'In the best estimate'],
    [CROSS, 'Most likely'],
    isStochastic
      ? [drawLineMark(MEMBER_STYLE.replace('0.16', '0.4')), 'Members']
      : [drawLineMark(CIRCLE_STYLE), '90% distance'],
    [drawLineMark(SHIP_STYLE), 'Ship'],
  ];
  if (drifterTracks.some(Boolean)) marks.push([drawLineMark(DRIFTER_STYLE), 'Real drifters']);
  const bands = (share: number): string => colourContour(Math.ceil(9 * share) / 10);
  const legend = drawColourBar(bands, 'Probability within the contour', '10%', '90%');
  return drawPage(
    970,
    isStochastic ? 880 : 810,
    `The plume ${layer}, at ${formatUtcTime(times[answer])}`,
    translate(80, 54, map),
    translate(80, 784, drawKey(marks)),
    isStochastic ? translate(350, 832, legend) : '',
  );
}

function drawPaths(
  frame: MapFrame,
  { kind, paths }: ReleaseView,
  history: readonly ReleaseSnapshot[],
  answer: number,
): string {
  const drawLine = (positions: readonly Position[], style: string): string =>
    `<path d="${frame.traceLine(positions)}" ${style}/>`;
  const members = paths
    .map((each) => each.slice(0, answer + 1).filter((at) => at !== null))
    .map((positions) => drawLine(positions, MEMBER_STYLE));
  const start = translate(...frame.project(history[0].best[0]), START);
  if (kind !== 'dye') {
    const trajectory = history.flatMap(({ best }) => best);
    return [...members, drawLine(trajectory, BEST_STYLE), start].join('');
  }
  const final = history[history.length - 1].best;
  const complete = history.filter(({ best }) => best.length === final.length);
  const earlier = complete.filter((_, i) => i % Math.ceil(complete.length / STREAKS) === 0);
  const streaklines = earlier.map(({ best }) => drawLine(best, EARLIER_STYLE));
  return [...members, ...streaklines, drawLine(final, BEST_STYLE), start].join('');
}
