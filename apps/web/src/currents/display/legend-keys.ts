import type { Colouring } from '../../map/field/colouring.ts';
import { BLANK_COLOUR, ORIGIN_COLOURS } from '../../ui/colour-maps.ts';
import type { SceneFrame } from '../scene-frame.ts';

export interface LegendKey {
  text: string;
  swatch?: { colour: string; isHatched?: true };
}

/** Lists the lines below the colour bar, for the page and for an exported picture alike. */
export function listLegendKeys(
  { outline, window, preview }: SceneFrame,
  { colours, layer }: Colouring,
  { hatch, streaks, showsPreview }: Record<'hatch' | 'streaks' | 'showsPreview', boolean>,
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
  if (showsPreview && preview?.cells) {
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
