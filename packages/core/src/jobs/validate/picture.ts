import type { MethodScore, ValidationReport } from '../../restore/validation/validation-report.ts';
import { KM_PER_DEGREE, unwrapLon, RADIANS_PER_DEGREE } from '../../geo/sphere.ts';
import { interpolateViridis } from 'd3-scale-chromatic';
import { drawLegend, topOf } from '../png.ts';

const [SIDE, MARGIN] = [380, 64];

/** A column for each method, with its scatter plot above its map of errors. */
export function drawValidation({ methods, map, unit }: ValidationReport): string {
  const reach = topOf(Float64Array.from(methods[0].scatter.measured, Math.abs));
  const top = topOf(Float64Array.from(methods.flatMap(({ errorMap }) => errorMap)));
  const columns = methods.map(
    (score, i) => `<g transform="translate(${MARGIN + i * (SIDE + 1.5 * MARGIN)} ${MARGIN})">
      <text y="-14" font-size="18">${score.method}: error ${score.error.toPrecision(3)} ${unit}</text>
      ${drawScatter(score, reach, unit)}
      <g transform="translate(0 ${SIDE + MARGIN})">${drawMap(score, map, top)}</g>
    </g>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${methods.length * (SIDE + 1.5 * MARGIN)}" height="${2 * SIDE + 3.5 * MARGIN}" font-size="13">
    ${columns.join('')}${drawLegend(MARGIN, 2 * SIDE + 2.6 * MARGIN, `RMS error (${unit})`, top)}
  </svg>`;
}

const FRAME = `<rect width="${SIDE}" height="${SIDE}" fill="#f3f6f9"/>`;

function drawScatter(
  { scatter: { measured, filled } }: MethodScore,
  reach: number,
  unit: string,
): string {
  const place = (value: number): number => (SIDE / 2) * (1 + value / reach);
  const dots = measured.map(
    (value, i) => `<circle cx="${place(value)}" cy="${place(-filled[i])}" r="1.8"/>`,
  );
  return `<svg width="${SIDE}" height="${SIDE}">${FRAME}
      <g fill="#1f5f99" fill-opacity="0.35">${dots.join('')}</g><path d="M0 ${SIDE}L${SIDE} 0" stroke="#555"/>
    </svg>
    <text y="${SIDE + 18}">−${reach}</text><text x="${SIDE}" y="${SIDE + 18}" text-anchor="end">${reach}</text>
    <text x="${SIDE / 2}" y="${SIDE + 18}" text-anchor="middle">Measured component (${unit})</text>
    <text transform="translate(-10 ${SIDE / 2}) rotate(-90)" text-anchor="middle">Filled, on the same scale</text>`;
}

function drawMap(
  { errorMap }: MethodScore,
  { lon, lat, spacingKm }: ValidationReport['map'],
  top: number,
): string {
  const lons = lon.map((value) => unwrapLon(value, lon[0]));
  const [west, east, south, north] = [
    Math.min(...lons),
    Math.max(...lons),
    Math.min(...lat),
    Math.max(...lat),
  ];
  const squeeze = Math.cos(((south + north) / 2) * RADIANS_PER_DEGREE);
  const spacing = spacingKm / KM_PER_DEGREE;
  const scale = SIDE / (Math.max((east - west) * squeeze, north - south) + 2 * spacing);
  const squares = errorMap.map((error, i) => {
    const x = SIDE / 2 + scale * ((lons[i] - (west + east) / 2) * squeeze - spacing / 2);
    const y = SIDE / 2 - scale * (lat[i] - (south + north) / 2 + spacing / 2);
    return `<rect x="${x}" y="${y}" width="${scale * spacing}" height="${scale * spacing}" fill="${interpolateViridis(error / top)}"/>`;
  });
  return `${FRAME}<g shape-rendering="crispEdges">${squares.join('')}</g>
    <text y="${SIDE + 18}">${west.toFixed(2)} to ${east.toFixed(2)}°E, ${south.toFixed(2)} to ${north.toFixed(2)}°N</text>`;
}
