import { interpolateViridis } from 'd3-scale-chromatic';
import { CENTRED, drawText, groupCells, RIGHT, translate } from './svg.ts';

/** A colour map turns a share from 0 to 1 into a CSS colour. */
export type ColourMap = (share: number) => string;

/** Draws a colour bar in steps, with its title above it. */
export function drawColourBar(
  colours: ColourMap,
  title: string,
  low: string,
  high: string,
): string {
  const [WIDTH, STEPS] = [320, 64];
  const steps = Array.from(
    { length: STEPS },
    (_, i) =>
      `<rect x="${(i * WIDTH) / STEPS}" width="${WIDTH / STEPS}" height="12" fill="${colours((i + 0.5) / STEPS)}"/>`,
  );
  return `${groupCells(steps)}${drawText(0, 29, low)}${drawText(WIDTH / 2, -7, title, CENTRED)}${drawText(WIDTH, 29, high, RIGHT)}`;
}

/** Draws a smooth bar from 0 to `limit`, with its title below it. Its id allows one to a page. */
export function drawViridisBar(title: string, limit: number): string {
  const stops = Array.from(
    { length: 11 },
    (_, i) => `<stop offset="${i / 10}" stop-color="${interpolateViridis(i / 10)}"/>`,
  );
  return `<linearGradient id="legend">${stops.join('')}</linearGradient>
    <rect width="300" height="14" fill="url(#legend)"/>
    ${drawText(0, 32, '0')}${drawText(150, 32, title, CENTRED)}${drawText(300, 32, String(limit), RIGHT)}`;
}

/** Draws a row of marks with their meanings. Each mark is drawn about its own origin. */
export function drawKey(entries: readonly [mark: string, meaning: string][]): string {
  let x = 12;
  return entries
    .map(([mark, meaning]) => {
      const entry = translate(x, 0, mark, drawText(17, 4, meaning));
      x += 46 + 6.8 * meaning.length;
      return entry;
    })
    .join('');
}

export const drawLineMark = (style: string): string => `<path d="M-11 0H11" ${style}/>`;
