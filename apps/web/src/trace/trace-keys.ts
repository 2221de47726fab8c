import { FATE_WORDS, FATES } from '@seamend/core/contracts';
import type { LegendKey } from '../display/legend-keys.ts';
import { FATE_COLOURS, REGION_COLOUR, type Drift } from '../globe/overlay/paths.ts';

export const FTLE_KEYS: LegendKey[] = [
  { text: 'At the release, over the whole trace' },
  { text: 'Black is 0 or less. Blank is where a particle stopped early.' },
];

export function driftKeys({ paths, regions }: Drift): LegendKey[] {
  const keys = FATES.filter((fate) => paths.some((path) => path.fate === fate)).map((fate) => ({
    text: FATE_WORDS[fate],
    swatch: { colour: FATE_COLOURS[fate] },
  }));
  if (regions.length === 0) return keys;
  return [
    ...keys,
    { text: 'Arrival at the end: 50%, and dashed 90%', swatch: { colour: REGION_COLOUR } },
  ];
}
