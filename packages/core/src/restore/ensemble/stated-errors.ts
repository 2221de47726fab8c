import { normaliseName, readStandardName } from '../../field/attributes.ts';
import { createDecoder } from '../../field/decoding.ts';
import { fitsLayout } from '../../field/map-reader.ts';
import { createPairReader, type DecodedVariable } from '../../field/replace-readers.ts';
import type { SeriesFile } from '../../field/series-file.ts';
import type { FrameAddress, Series } from '../../field/series.ts';
import type { OpenContext, Variable } from '../../formats/dataset.ts';

/** The names are in lower case and best first: errors, then dilutions of precision, then their total. */
const NAMES = [
  ['east_err', 'north_err'],
  ['east_error', 'north_error'],
  ['u_err', 'v_err'],
  ['ucur_sd', 'vcur_sd'], // IMOS
  ['ewcs', 'nscs'], // The European HF radar node
  ['dopx', 'dopy'],
  ['gdopx', 'gdopy'],
  ['hdop', 'hdop'],
  ['gdop', 'gdop'],
];

/** Puts the stated errors in the place of the velocity. Returns undefined if a file has none. */
export function findErrorSeries(series: Series, context: OpenContext): Series | undefined {
  const replaced = new Map<SeriesFile, SeriesFile>();
  for (const file of series.files) {
    const components = findErrorVariables(file);
    if (!components) return undefined;
    const pair = components.map((map): DecodedVariable => [
      map,
      createDecoder(map, context).decode,
    ]);
    replaced.set(file, { ...file, components, velocity: createPairReader(file, pair, context) });
  }
  const frames = series.frames.map((frame): FrameAddress => ({
    ...frame,
    file: replaced.get(frame.file) ?? frame.file,
  }));
  return { ...series, files: [...replaced.values()], frames };
}

function findErrorVariables(file: SeriesFile): SeriesFile['components'] | undefined {
  const { dataset, components, layout } = file;
  const maps = [...dataset.variables.values()].filter((variable) => fitsLayout(variable, layout));
  const byStandardName = components.map((component) =>
    maps.find((map) => readStandardName(map) === `${readStandardName(component)} standard_error`),
  );
  const byName = NAMES.map((pair) =>
    pair.map((name) => maps.find((map) => normaliseName(map) === name)),
  );
  return [byStandardName, ...byName].find((pair): pair is [Variable, Variable] =>
    pair.every(Boolean),
  );
}
