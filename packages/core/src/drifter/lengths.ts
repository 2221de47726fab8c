const METRES: [RegExp, number][] = [
  [/\b(m|met(er|re)s?)\b/i, 1],
  [/\b(cm|centimet(er|re)s?)\b/i, 0.01],
  [/\b(mm|millimet(er|re)s?)\b/i, 0.001],
  [/\b(km|kilomet(er|re)s?)\b/i, 1000],
  [/\b(ft|feet|foot)\b/i, 0.3048],
  [/\b(fm|fathoms?)\b/i, 1.8288],
];

/** The metres in a unit of length. Undefined if it names none. */
export const metresIn = (unit: string): number | undefined =>
  METRES.find(([spelling]) => spelling.test(unit))?.[1];

/** The numbers that tables write for a missing level or depth. */
export const isPlaceholder = (value: number): boolean =>
  /^(-?9{4,}(\.9*)?|-?9{2,3}\.9{2,}|-999\.9|-?3276[78])$/.test(String(value)) ||
  Math.abs(value) > 1e6;
