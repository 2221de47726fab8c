export interface SpeedUnit {
  /** The label is spelt as in UDUNITS, such as `cm s-1`. */
  label: string;
  metresPerSecond: number;
}

export const METRES_PER_SECOND: SpeedUnit = { label: 'm s-1', metresPerSecond: 1 };

type Spelling = [pattern: string, symbol: string, si: number];

const METRE = 'met(?:er|re)s?';
const LENGTHS: Spelling[] = [
  [`m|${METRE}`, 'm', 1],
  [`cm|centi${METRE}`, 'cm', 0.01],
  [`mm|milli${METRE}`, 'mm', 0.001],
  [`km|kilo${METRE}`, 'km', 1000],
  ['ft|foot|feet', 'ft', 0.3048],
];
const DURATIONS: Spelling[] = [
  ['s|sec(?:ond)?s?', 's', 1],
  ['min(?:ute)?s?', 'min', 60],
  ['h|hrs?|hours?', 'h', 3600],
  ['d|days?', 'day', 86_400],
];

/** Reads `m/s`, `cm s-1`, `meter second-1`, `m.s^-1`, `metres per second`, `knots` and the like. */
export function parseSpeedUnit(text: string): SpeedUnit | undefined {
  const plain = text
    .toLowerCase()
    .replace(/[⁻−–]/g, '-')
    .replace(/¹/g, '1')
    .replace(/per|(?<=^[cm]?m)p(?=s$)/, '/')
    .replace(/[\s_.·*^(){}[\]]/g, '');
  if (/^(knots?|kts?|kn)$/.test(plain)) return { label: 'knot', metresPerSecond: 1852 / 3600 };
  for (const [length, lengthSymbol, metres] of LENGTHS) {
    for (const [duration, durationSymbol, seconds] of DURATIONS) {
      if (new RegExp(`^(?:${length})(?:/(?:${duration})|(?:${duration})-1)$`).test(plain)) {
        return { label: `${lengthSymbol} ${durationSymbol}-1`, metresPerSecond: metres / seconds };
      }
    }
  }
  return undefined;
}
