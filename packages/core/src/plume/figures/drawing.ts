// The parts that a plume's figures share. Sizes are in pixels.

export type Colours = (share: number) => string;

export const escaped = (text: string): string =>
  text.replace(/[&<>"]|\p{Cc}/gu, (character) =>
    character < ' ' ? ' ' : `&#${character.charCodeAt(0)};`,
  );

export const px = (value: number): string => value.toFixed(1);

export const label = (x: number, y: number, text: string, more = ''): string =>
  `<text x="${px(x)}" y="${px(y)}" ${more}>${escaped(text)}</text>`;

export const MIDDLE = 'text-anchor="middle"';
export const END = 'text-anchor="end"';
export const HALO = 'stroke="white" stroke-width="3" paint-order="stroke"';

export const placed = (x: number, y: number, ...parts: string[]): string =>
  `<g transform="translate(${px(x)} ${px(y)})">${parts.join('')}</g>`;

export const page = (width: number, height: number, title: string, ...parts: string[]): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Inter, Helvetica, Arial, sans-serif" font-size="13" fill="#1c2733">
<title>${escaped(title)}</title><rect width="${width}" height="${height}" fill="white"/>
${label(24, 34, title, 'font-size="18"')}
${parts.join('\n')}
</svg>
`;

/** The least of 1, 2 or 5 times a power of ten that is not below a value. */
export function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value || 1));
  return Number((power * ([1, 2, 5].find((step) => step * power >= value) ?? 10)).toPrecision(1));
}

/** The multiples of a step between two values. */
export function multiples(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step);
  const length = Math.max(0, Math.floor(to / step) - first + 1);
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(12)));
}

/** A round number that 99% of the magnitudes are below. */
export function topOf(values: readonly (number | null)[]): number {
  const sorted = Float64Array.from(
    values.filter((value) => value !== null),
    Math.abs,
  ).sort();
  return Number((sorted[Math.floor(0.99 * sorted.length)] || 1).toPrecision(2));
}

export function colourBar(colours: Colours, title: string, [low, high]: [string, string]): string {
  const [WIDTH, STEPS] = [320, 64];
  const steps = Array.from(
    { length: STEPS },
    (_, i) =>
      `<rect x="${(i * WIDTH) / STEPS}" width="${WIDTH / STEPS}" height="12" fill="${colours((i + 0.5) / STEPS)}"/>`,
  );
  return `<g shape-rendering="crispEdges">${steps.join('')}</g>${label(0, 29, low)}${label(WIDTH / 2, -7, title, MIDDLE)}${label(WIDTH, 29, high, END)}`;
}

/** A row of marks, each drawn about its own origin, with their meanings. */
export function key(entries: readonly [mark: string, meaning: string][]): string {
  let x = 12;
  return entries
    .map(([mark, meaning]) => {
      const entry = placed(x, 0, mark, label(17, 4, meaning));
      x += 46 + 6.8 * meaning.length;
      return entry;
    })
    .join('');
}

export const lineMark = (style: string): string => `<path d="M-11 0H11" ${style}/>`;
