import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { checkCount } from '../packages/core/src/numerics/arguments.ts';
import { product } from '../packages/core/src/numerics/dense.ts';
import { loggdet, LOGGDET_METHODS } from '../packages/core/src/numerics/loggdet.ts';
import { tabulate, viewRows } from '../packages/core/src/numerics/matrix.ts';
import { Random } from '../packages/core/src/numerics/random.ts';
import { mean } from '../packages/core/src/numerics/statistics.ts';
import { timeFastestRun } from './measure.ts';

const SIZE = 512;
const RATIOS = Array.from({ length: 30 }, (_, j) => (j + 1) / 30);
const CASES = [true, false].flatMap((positiveDefinite) =>
  [true, false].map((orthonormal) => ({ positiveDefinite, orthonormal })),
);
/** The methods' logarithms may differ by at most this. */
const AGREEMENT = 1e-8;

interface Outcome {
  title: string;
  /** Times run by method and ratio. */
  seconds: number[][];
  disagreement: number;
}

function measure(claims: (typeof CASES)[number], earlier?: Outcome): Outcome {
  const random = new Random(0);
  const A = viewRows(
    tabulate(SIZE, SIZE, (i, j) =>
      claims.positiveDefinite
        ? Math.exp(-Math.abs(i - j) / 20) * Math.cos((i - j) / 4)
        : random.normal(),
    ),
  );
  const cosine = (i: number, j: number): number =>
    Math.sqrt((j === 0 ? 1 : 2) / SIZE) * Math.cos((Math.PI * (i + 0.5) * j) / SIZE);
  const seconds = LOGGDET_METHODS.map((): number[] => []);
  let disagreement = 0;
  for (const [j, ratio] of RATIOS.entries()) {
    const columns = Math.round(ratio * SIZE);
    const X = viewRows(
      tabulate(SIZE, columns, claims.orthonormal ? cosine : () => random.normal()),
    );
    const results = LOGGDET_METHODS.flatMap((method, m) => {
      const found: ReturnType<typeof loggdet>[] = [];
      const time = timeFastestRun(1, () => found.push(loggdet(A, X, { method, ...claims })));
      seconds[m].push(Math.min(time, earlier?.seconds[m][j] ?? Infinity));
      return found;
    });
    const logdets = results.map(({ logdet }) => logdet);
    disagreement = Math.max(disagreement, Math.max(...logdets) - Math.min(...logdets));
    if (!(disagreement < AGREEMENT) || results.some(({ sign }) => sign !== results[0].sign)) {
      throw new Error(`The methods disagree at p = ${columns}: ${JSON.stringify(results)}`);
    }
  }
  const title = `${claims.positiveDefinite ? 'Positive-definite' : 'General'} A, ${claims.orthonormal ? 'orthonormal' : 'general'} X`;
  return { title, seconds, disagreement };
}

/** Draws four panels on one scale. Each method has a colour and a dash of its own. */
function plot(outcomes: Outcome[], unit: number): string {
  const [width, height] = [320, 190];
  const strokes = [
    'stroke="#d55e00" stroke-dasharray="7 3"',
    'stroke="#0072b2"',
    'stroke="#009e73" stroke-dasharray="2 3"',
  ];
  const top = Math.ceil(Math.max(...outcomes.flatMap(({ seconds }) => seconds.flat())) / unit);
  const y = (value: number): string => (height * (1 - value / top)).toFixed(1);
  const text = (
    x: number,
    at: number | string,
    label: string | number,
    anchor = 'middle',
  ): string => `<text x="${x}" y="${at}" dy="0.35em" text-anchor="${anchor}">${label}</text>`;
  const panels = outcomes.flatMap(({ title, seconds }, k) => [
    `<g transform="translate(${50 + (k % 2) * (width + 50)} ${70 + (k >> 1) * (height + 70)})">`,
    text(width / 2, -16, title),
    ...Array.from(
      { length: top + 1 },
      (_, tick) =>
        `<path d="M0 ${y(tick)}h${width}" stroke="#ddd"/>${text(-8, y(tick), tick, 'end')}`,
    ),
    ...[0, 0.25, 0.5, 0.75, 1].map((ratio) => text(ratio * width, height + 12, ratio)),
    text(width / 2, height + 30, 'p / n'),
    ...seconds.map((times, m) => {
      const points = times.map((time, j) => `${(RATIOS[j] * width).toFixed(1)},${y(time / unit)}`);
      return `<polyline points="${points.join(' ')}" fill="none" stroke-width="2" ${strokes[m]}/>`;
    }),
    '</g>',
  ]);
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 760 570" font-family="sans-serif" font-size="13">',
    '<rect width="760" height="570" fill="#fff"/>',
    text(30, 20, `Time of loggdet at n = ${SIZE}, in n × n matrix products`, 'start'),
    ...LOGGDET_METHODS.map(
      (method, m) =>
        `<path d="M${480 + 90 * m} 20h28" stroke-width="2" ${strokes[m]}/>${text(514 + 90 * m, 20, method, 'start')}`,
    ),
    ...panels,
    '</svg>\n',
  ].join('\n');
}

/** Times the three methods as X widens. Takes `--runs N`, and `--plot FILE` for an SVG. */
export function run(args: string[]): void {
  const { values } = parseArgs({
    args,
    options: { runs: { type: 'string', default: '2' }, plot: { type: 'string' } },
  });
  const runs = checkCount('--runs', Number(values.runs));
  const square = tabulate(SIZE, SIZE, (i, j) => Math.sin(i + j));
  let outcomes: Outcome[] = [];
  let unit = Infinity;
  // Each time is the best of whole sweeps, so that a busy spell on the machine leaves no bump.
  for (let sweep = 0; sweep < runs; sweep++) {
    outcomes = CASES.map((claims, k) => measure(claims, outcomes[k]));
    const productSeconds = timeFastestRun(10, () => product(square, square));
    unit = Math.min(unit, productSeconds);
  }
  console.log(
    `loggdet at n = ${SIZE}: mean time over ${RATIOS.length} ratios p/n, in n × n products of ${(1000 * unit).toFixed(1)} ms`,
  );
  const rows = outcomes.map(({ title, seconds, disagreement }) => {
    const means = seconds.map((times) => mean(times) / unit);
    const costs = LOGGDET_METHODS.map(
      (method, m) => [method, Number(means[m].toFixed(2))] as const,
    );
    return {
      case: title,
      ...Object.fromEntries(costs),
      'largest difference': Number(disagreement.toPrecision(2)),
    };
  });
  console.table(rows);
  if (values.plot) writeFileSync(values.plot, plot(outcomes, unit));
}
