import type { ReadOptions } from '../contracts/options.ts';
import type { Dataset, OpenContext, Variable } from '../formats/dataset.ts';
import { normaliseName, readStandardName, readTextAttribute, readUnits } from './attributes.ts';
import { joinComponentFiles, type VectorFile } from './component-files.ts';
import { mergeEra5Versions } from './era5-versions.ts';
import { findKnownComponents, listGriddedVariables } from './find-velocity.ts';
import { sortByRun, useValidTimes } from './forecast-times.ts';
import { resolveComponents, type PolarConvention } from './speed-and-direction.ts';
import { parseSpeedUnit } from './speed-unit.ts';
import { isUndeclaredMarker } from './velocity-reader.ts';

/** Gives the maps of each dataset one time axis, whatever runs, steps or versions it has. */
export async function assembleFrames(
  datasets: readonly Dataset[],
  timeVariable: string | undefined,
  context: OpenContext,
): Promise<Dataset[]> {
  const assembled: Dataset[] = [];
  for (const dataset of datasets) {
    const merged = await mergeEra5Versions(dataset, context);
    assembled.push(await useValidTimes(merged, timeVariable, context));
  }
  return sortByRun(assembled, context);
}

/** Makes datasets that each hold both components of a current, along one time axis. */
export async function assembleCurrents(
  datasets: readonly Dataset[],
  options: ReadOptions,
  context: OpenContext,
): Promise<Dataset[]> {
  const timed = await assembleFrames(datasets, options.timeVariable, context);
  const files = timed.map((dataset) => findCurrent(dataset, options));
  return (await joinComponentFiles(files, options, context)).map(({ dataset, parts, isPolar }) => {
    const [speed, direction] = parts;
    if (!isPolar || !speed || !direction) return dataset;
    context.warn(
      'derived-values',
      `The components are computed from ${speed.name} and ${direction.name}.`,
    );
    const unit = parseSpeedUnit(options.velocityUnit ?? readUnits(speed) ?? '');
    const convention: PolarConvention = {
      standardNames: ['eastward_sea_water_velocity', 'northward_sea_water_velocity'],
      usualSense: 'towards',
      assumption: 'towards is assumed, as is usual for currents',
      isMarker: (value) => isUndeclaredMarker(value, unit?.metresPerSecond ?? 1),
    };
    return resolveComponents(dataset, [speed, direction], convention, context).dataset;
  });
}

/** These match the standard and the usual names of a current's speed, then of its direction. */
const POLAR_NAMES = [
  [
    /^(surface_)?sea_water_speed$/,
    /^((sea_?)?water_?|(surface_?)?cur(r|rent)?_?|[ch])?(speed|spd)$|^(cspd|hcsp|velo)$/,
  ],
  [
    /^(surface_)?(sea_water_(velocity_)?(to|from)_direction|direction_of_sea_water_velocity)$/,
    /^((sea_?)?water_?|(surface_?)?cur(r|rent)?_?|[ch])?((to|from)_)?dir(ection)?(_(to|from))?$|^(hcdt|head)$/,
  ],
];

function findCurrent(dataset: Dataset, options: ReadOptions): VectorFile {
  const parts = findKnownComponents(dataset, options);
  const components = { dataset, parts, isPolar: false };
  if ((parts[0] && parts[1]) ?? options.eastVariable ?? options.northVariable) return components;
  const maps = listGriddedVariables(dataset);
  const isOtherMotion = (map: Variable): boolean =>
    /wind|wave|swell|\bice\b|sound/i.test(
      `${readStandardName(map)} ${readTextAttribute(map, 'long_name') ?? ''}`.replaceAll('_', ' '),
    );
  const [speed, direction] = POLAR_NAMES.map(([standardName, name]) => {
    const stated = maps.filter((map) => standardName.test(readStandardName(map)));
    const named = (stated.length > 0 ? stated : maps).filter(
      (map) => name.test(normaliseName(map)) && !isOtherMotion(map),
    );
    // If several match, such as a tidal and a total speed, none is chosen.
    return [stated, named].find(({ length }) => length === 1)?.[0];
  });
  const isPolar = (speed && direction) ?? !(parts[0] ?? parts[1]);
  return isPolar ? { dataset, parts: [speed, direction], isPolar: true } : components;
}
