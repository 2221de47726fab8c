import { MASK, type CellSeries, type Outline } from '@seamend/core/contracts';
import { formatPosition } from '../../ui/format.ts';
import { saveFile } from '../../ui/save-file.ts';

export function saveSeries(series: CellSeries, outline: Outline): void {
  const place = formatPosition([series.lon, series.lat]).replaceAll('°', '').replace(' ', '_');
  saveFile(
    `series_${place}.csv`,
    new Blob([formatSeriesCsv(series, outline)], { type: 'text/csv' }),
  );
}

/** Writes a row for each frame, with the velocity's unit in the names of the columns. */
function formatSeriesCsv({ lon, lat, start, entries }: CellSeries, outline: Outline): string {
  const unit = outline.unit.label.replace(' ', '_');
  const sides = outline.alongGrid ? ['grid_x', 'grid_y'] : ['east', 'north'];
  const hasErrors = entries.some((entry) => entry && entry.values.length > 2);
  const names = (hasErrors ? ['vel', 'err'] : ['vel']).flatMap((kind) =>
    sides.map((side) => `${side}_${kind}_${unit}`),
  );
  const rows = entries.map((entry, i) => [
    `${outline.times[start + i]}Z`,
    formatFloat32(lon),
    formatFloat32(lat),
    entry ? (entry.mask === MASK.measured ? 'measured' : 'filled') : 'missing',
    ...names.map((_, layer) => formatFloat32(entry?.values[layer] ?? null)),
  ]);
  return [['time', 'lon', 'lat', 'origin', ...names], ...rows]
    .map((row) => `${row.join()}\n`)
    .join('');
}

/** Writes the fewest digits that give the same single-precision number. */
function formatFloat32(value: number | null): string {
  if (value === null || Number.isNaN(value)) return '';
  for (let digits = 1; ; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === Math.fround(value)) return String(rounded);
  }
}
