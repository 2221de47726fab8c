import { BLANK_COLOUR, ORIGIN_COLOURS } from '../scene/colour-maps.ts';
import type { Colouring, ColourScale } from '../scene/colouring.ts';
import type { Picture } from '../scene/picture.ts';
import type { SharedState } from '../session/session.ts';
import { valueText } from '../ui/format.ts';

/** A line of the legend below its colour bar. */
export interface LegendKey {
  text: string;
  swatch?: { colour: string; isHatched?: true };
}

/** The ends and the middle of the colour bar. Values beyond an end get the colour of that end. */
export function legendTicks({ range: [least, most] }: ColourScale): string[] {
  const [low, middle, high] = [least, (least + most) / 2, most].map(valueText);
  return [least === 0 ? low : `≤ ${low}`, middle, `≥ ${high}`];
}

/** What the legend says, on the page and in an exported picture alike. */
export function legendKeys(
  { outline, window, plan }: Picture,
  { colours, layer }: Colouring,
  { hatch, streaks }: Pick<SharedState, 'hatch' | 'streaks'>,
): LegendKey[] {
  const keys: LegendKey[] = [];
  if (!colours) {
    keys.push({ text: 'Measured', swatch: { colour: ORIGIN_COLOURS.measured } });
    keys.push({ text: 'Filled', swatch: { colour: ORIGIN_COLOURS.filled } });
  } else if (hatch && outline.restored) {
    keys.push({
      text: 'Hatched cells were filled',
      swatch: { colour: '#6b7a86', isHatched: true },
    });
  }
  if (layer === 'uncertainty')
    keys.push({ text: 'No error is known', swatch: { colour: BLANK_COLOUR } });
  if (plan && 'cells' in plan && plan.cells) {
    keys.push({
      text: 'Would be filled',
      swatch: { colour: ORIGIN_COLOURS.filled, isHatched: true },
    });
  }
  if (streaks) keys.push({ text: 'Streaks show this instant’s flow. They are not drift paths.' });
  if (window.stride > 1) {
    keys.push({ text: `1 in ${window.stride} rows and columns shown. Zoom in for all.` });
  }
  return keys;
}
