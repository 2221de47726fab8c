/** This matches a power of ten, such as `10`, `1000`, `0.01`, `1e5` or `10^-3`. */
const POWER = String.raw`(1e[+-]?\d+|10\^[+-]?\d+|10+|0[.,]0*1)(?![.,]?\d)`;
const UNIT = String.raw`(?=\s*(°|deg|min|[cmk]?m\b|mps|met[er]|k[nt]|f[et]))`;
/** A period or a height, as in "m/s / 10 min", is not a scale, and neither is a tolerance. */
const NO_PERIOD = String.raw`(?!\s*(min|s\b|sec|h\b|m\b(?![ /]s)))`;
const TOLERANCE = /resolution|precision|accura|nearest|±|above|below/;

const parsePower = (text: string): number => Number(text.replace(',', '.').replace('10^', '1e'));

const SCALES: [pattern: RegExp, factor: (power: string) => number][] = [
  [/\b(10['’]?s|tens|dizaines)\b(?=( of| de)?\s*(°|deg))|\bde[ck]adeg/, () => 10],
  [/\b(tenths?|10ths|dixi[eè]mes|zehntel|decideg)/, () => 0.1],
  [/\b(hundredths?|100ths|centideg)/, () => 0.01],
  [/\b(thousandths?|1000ths|millideg)/, () => 0.001],
  [/\b(micro[ -]?|[µμu])deg/, () => 1e-6],
  [new RegExp(String.raw`\b1/${POWER}`), (power) => 1 / parsePower(power)],
  // In "deg*1000" and "deg/10", the stored number is the quantity times or over the power.
  [
    new RegExp(String.raw`[a-z°)\]1]\s*(?:[*×]|(?<!ma)x)\s*${POWER}${NO_PERIOD}`),
    (power) => 1 / parsePower(power),
  ],
  [new RegExp(String.raw`[a-z°)\]]\s*/\s*${POWER}${NO_PERIOD}`), parsePower],
  [new RegExp(String.raw`(?:^|[([])\s*[x×*]?\s*(0[.,]0*1|1e-\d+|10\^-\d+)${UNIT}`), parsePower],
  [/(?:^|[([])\s*[x×*]?\s*(10)\s*(?=°|deg)/, parsePower],
  [/(?:lat(?:itude)?|lo?ng?(?:itude)?|deg) ?e([5-7])\b/, (exponent) => 10 ** -Number(exponent)],
];

/**
 * Finds the factor that turns stored numbers into the plain unit, where a unit or a heading states
 * one: 10 for "10s deg", 0.1 for "tenths of m/s", and 1e-5 for "min*1e5". It is 1 otherwise.
 */
export function parseScale(...texts: string[]): number {
  for (const text of texts) {
    const words = text.toLowerCase().replaceAll('_', ' ').replaceAll('−', '-');
    if (TOLERANCE.test(words)) continue;
    for (const [pattern, factor] of SCALES) {
      const match = pattern.exec(words);
      if (match) return factor(match[1]);
    }
  }
  return 1;
}

/**
 * Finds that factor for a speed or a length. Those are scaled to keep decimals in whole numbers,
 * and people write both "m/s*10" and "m/s/10" for tenths, so the factor is never above 1.
 */
export function parseFraction(...texts: string[]): number {
  const scale = parseScale(...texts);
  return Math.min(scale, 1 / scale);
}
