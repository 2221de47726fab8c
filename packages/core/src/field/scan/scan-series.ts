import type { DatasetInfo, ScanReport, VariableRange } from '../../contracts/scan-report.ts';
import type { Warnings } from '../../contracts/warnings.ts';
import type { OpenContext } from '../../formats/dataset.ts';
import { cellCount, cellSizeKm } from '../../geo/grid.ts';
import { unitsOf } from '../attributes.ts';
import { fieldOf, nothingMeasured, type CurrentField } from '../current-field.ts';
import { decodingOf } from '../decoding.ts';
import { griddedVariables, pleaseChoose } from '../find-velocity.ts';
import { countMeasured } from '../frame.ts';
import { mapReader } from '../map-reader.ts';
import { removeFills } from '../provenance.ts';
import type { Series } from '../series.ts';
import { formatTimestamp } from '../timestamp.ts';
import { spaceInfoOf, timeInfoOf } from './extent.ts';
import { drawnFrames, scannedRanges } from './sampling.ts';
import { momentsOf, rangeOf, velocityInfoOf, type Moments } from './statistics.ts';

/** @param otherVariables Names of further variables, whose ranges are wanted. */
export async function scanSeries(
  series: Series,
  otherVariables: readonly string[],
  context: OpenContext,
  warnings: Warnings,
): Promise<ScanReport> {
  const field = fieldOf(series, {}, context);
  const unfilled = removeFills(series, context);
  const { grid, times, timeScale } = field;
  const drawn = drawnFrames(field);
  const measured = new Array<number | null>(times.length).fill(null);
  const moments = new Map<number, Moments[]>();
  for (const range of scannedRanges(field, drawn)) {
    context.signal?.throwIfAborted();
    for (const [i, frame] of (await field.read(range)).entries()) {
      const index = range.start + i;
      measured[index] = countMeasured(frame);
      // The first frame with data stands in, should all the drawn ones be empty.
      if (measured[index] > 0 && (drawn.includes(index) || moments.size === 0)) {
        moments.set(index, [frame.east, frame.north].map(momentsOf));
      }
    }
  }
  if (measured.every((count) => count === 0)) throw nothingMeasured(field, warnings);
  // The ranges above are those of all that the file shows, but a fill is not counted as measured.
  if (unfilled !== series) {
    const measurements = fieldOf(unfilled, {}, context);
    for (const range of scannedRanges(field, drawn)) {
      for (const [i, frame] of (await measurements.read(range)).entries())
        measured[range.start + i] = countMeasured(frame);
    }
  }
  const empty = measured.filter((count) => count === 0).length;
  const read = measured.filter((count) => count !== null).length;
  if (empty > 0)
    context.warn(
      'incomplete-coverage',
      `Frames with no measured cell: ${empty} of the ${read} that were read.`,
    );

  const sample = drawn.flatMap((index) => (moments.has(index) ? [moments.get(index) ?? []] : []));
  const others: Record<string, VariableRange> = {};
  for (const name of otherVariables) others[name] = await variableRange(series, name, context);
  const own: ScanReport = {
    Scan: { ScanStatus: true, Message: '' },
    TimeInfo: timeInfoOf(times, timeScale.calendar),
    SpaceInfo: spaceInfoOf(grid),
    VelocityInfo: velocityInfoOf(
      field.origin.components,
      sample.length > 0 ? sample : [...moments.values()],
    ),
    Dataset: datasetInfoOf(field, series.members.length),
    Coverage: {
      Cells: cellCount(grid),
      Times: Array.from(times, (time) => formatTimestamp(time, timeScale.calendar)),
      MeasuredCells: measured,
    },
    Warnings: [...warnings],
    WarningReports: warnings.reports,
  };
  return { ...own, ...others, ...own };
}

function datasetInfoOf(
  { origin, grid, unit, timeScale }: CurrentField,
  files: number,
): DatasetInfo {
  const { name, attributes, variables } = origin.dataset;
  return {
    Name: name,
    Files: files,
    VelocityUnit: unit.label,
    Calendar: timeScale.calendar,
    Curvilinear: grid.curvilinear,
    CellSizeKm: cellSizeKm(grid),
    Attributes: Object.fromEntries(
      Array.from(attributes, ([key, value]) => [
        key,
        typeof value === 'string' ? value : value.values.join(', '),
      ]),
    ),
    Variables: Array.from(variables.values(), (variable) => ({
      Name: variable.name,
      Dimensions: [...variable.dimensions],
      Shape: [...variable.shape],
      Units: unitsOf(variable) ?? '',
    })),
  };
}

/** From the first frame and the last. */
async function variableRange(
  { frames, grid }: Series,
  name: string,
  context: OpenContext,
): Promise<VariableRange> {
  const window = {
    rows: { start: 0, count: grid.rows },
    columns: [{ start: 0, count: grid.columns }],
  };
  const maps: Float64Array[] = [];
  for (const { member, index } of new Set([frames[0], frames[frames.length - 1]])) {
    const offered = griddedVariables(member.dataset);
    const variable = offered.find((each) => each.name.toLowerCase() === name.toLowerCase());
    if (!variable) {
      throw pleaseChoose(
        `${member.dataset.name} has no map named "${name}"`,
        'otherVariables',
        offered,
      );
    }
    const read = mapReader(variable, decodingOf(variable, context).decode, member.layout, context);
    maps.push(...(await read({ start: index, count: 1 }, window)));
  }
  return rangeOf(name, maps);
}
