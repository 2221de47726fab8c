import { SeamendError } from '../contracts/errors.ts';
import type { ReadOptions } from '../contracts/options.ts';
import type { Dataset, OpenContext } from '../formats/dataset.ts';
import { checkLimit } from '../formats/limits.ts';
import type { Grid } from '../geo/grid.ts';
import { assembleCurrents } from './assemble.ts';
import { isGregorian } from './calendar.ts';
import { describeGridDifference } from './grid-difference.ts';
import { openSeriesFile, type SeriesFile } from './series-file.ts';
import { blankOutside, uniteOutside } from './outside-cells.ts';
import { unixScale, type TimeScale } from './time-axis.ts';
import { formatTimestamp } from './timestamp.ts';

/** Where one frame of a series is stored. */
export interface FrameAddress {
  time: number;
  file: SeriesFile;
  index: number;
}

/** Members that share a grid and a calendar, with their frames in order of time. */
export interface Series {
  files: SeriesFile[];
  grid: Grid;
  scale: TimeScale;
  frames: FrameAddress[];
}

export async function openSeries(
  stored: readonly Dataset[],
  options: ReadOptions,
  context: OpenContext,
): Promise<Series> {
  return concatenateDatasets(await assembleCurrents(stored, options, context), options, context);
}

/** The series of datasets that each hold both components, along one axis of time. */
export async function concatenateDatasets(
  datasets: readonly Dataset[],
  options: ReadOptions,
  context: OpenContext,
): Promise<Series> {
  const open = (dataset: Dataset, first?: SeriesFile): ReturnType<typeof openSeriesFile> =>
    openSeriesFile(dataset, first?.velocity.unit, options, context).catch((error: unknown) => {
      throw datasets.length > 1 ? nameDatasetInError(dataset, error) : error;
    });
  const opened = await open(datasets[0]);
  const first = opened.member;
  let { grid } = opened;
  const members = [first];
  let frameCount = first.time?.times.length ?? 1;
  for (const dataset of datasets.slice(1)) {
    const other = await open(dataset, first);
    const difference =
      describeGridDifference(other.grid, grid) ?? describeConventionDifference(other.member, first);
    if (difference) {
      throw new SeamendError(
        'members-differ',
        `${dataset.name} cannot be joined to ${first.dataset.name}: ${difference}.`,
      );
    }
    const [own, expected] = [other.member, first].map(({ components }) => components[0].name);
    if (own !== expected) {
      context.warn(
        'assumed-layout',
        `The eastward velocity is ${expected} in some files and ${own} in others.`,
      );
    }
    frameCount += other.member.time?.times.length ?? 1;
    checkLimit(context, 'frames', frameCount, 'The series');
    members.push(other.member);
    grid = uniteOutside(grid, other.grid);
  }
  for (const member of members) member.velocity = blankOutside(member.velocity, grid);
  const scale = first.time?.scale ?? unixScale('standard');
  return { files: members, grid, scale, frames: orderFrames(members, scale, context) };
}

/** Among many files, an error must say which one it is about. */
function nameDatasetInError({ name }: Dataset, error: unknown): unknown {
  if (!(error instanceof SeamendError) || error.message.includes(name)) return error;
  return new SeamendError(error.code, `${name}: ${error.template}`, error.details);
}

function describeConventionDifference(member: SeriesFile, first: SeriesFile): string | undefined {
  if (!member.time || !first.time) return 'one of them has no time';
  const [own, expected] = [member.time.scale.calendar, first.time.scale.calendar];
  if (own !== expected && !(isGregorian(own) && isGregorian(expected))) {
    return `its calendar is ${own}, not ${expected}`;
  }
  return member.alongGrid === first.alongGrid
    ? undefined
    : 'only one has components that follow the grid';
}

function orderFrames(
  members: SeriesFile[],
  { calendar }: TimeScale,
  context: OpenContext,
): FrameAddress[] {
  if (!members[0].time)
    context.warn('assumed-time', 'The map has no time; it is dated 1970-01-01.');
  const stored = members.flatMap((member) =>
    Array.from(member.time?.times ?? [0], (time, index) => ({ time, file: member, index })),
  );
  const dated = stored.filter((frame) => !Number.isNaN(frame.time));
  if (dated.length === 0) {
    throw new SeamendError(
      'no-data',
      `${members[0].dataset.name} has no measured cell: it holds no frame with a time.`,
    );
  }
  if (dated.length < stored.length) {
    context.warn(
      'records-left-out',
      `Frames whose time is missing are left out: ${stored.length - dated.length}.`,
    );
  }
  if (dated.some((frame, i) => i > 0 && frame.time < dated[i - 1].time)) {
    context.warn('times-reordered', 'The times were not in order, and have been sorted.');
    dated.sort((a, b) => a.time - b.time);
  }
  // The later of two frames is the newer forecast or the reprocessed hour.
  const isRepeated = (frame: FrameAddress, i: number): boolean =>
    frame.time === dated.at(i + 1)?.time;
  const repeated = dated.filter(isRepeated);
  if (repeated.length > 0) {
    context.warn(
      'records-left-out',
      `Times are repeated, first at ${formatTimestamp(repeated[0].time, calendar)}; the frame stored last is kept, which leaves out ${repeated.length}.`,
    );
  }
  return dated.filter((frame, i) => !isRepeated(frame, i));
}
