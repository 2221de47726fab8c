// Maps other than the velocity itself, read as if they were: by a series whose frames are theirs.
import { SeamendError } from '../contracts/errors.ts';
import { MASK } from '../contracts/mask.ts';
import type { TraceOptions } from '../contracts/trace-options.ts';
import { decodingOf } from '../field/decoding.ts';
import { fitsLayout, mapReader } from '../field/map-reader.ts';
import type { Member } from '../field/member.ts';
import type { Series } from '../field/series.ts';
import { velocityReader, type VelocityReader } from '../field/velocity-reader.ts';
import type { OpenContext, Variable } from '../formats/dataset.ts';

type Decode = (stored: number) => number;

export function withReaders(series: Series, readerOf: (member: Member) => VelocityReader): Series {
  const replaced = new Map(
    series.members.map((member) => [member, { ...member, velocity: readerOf(member) }]),
  );
  const frames = series.frames.map((frame) => ({
    ...frame,
    member: replaced.get(frame.member) ?? frame.member,
  }));
  return { ...series, members: [...replaced.values()], frames };
}

/** Reads any two maps of a member as `east` and `north`. */
export function pairReader(
  member: Member,
  pair: [Variable, Decode][],
  context: OpenContext,
): VelocityReader {
  const readers = pair.map(([variable, decode]) =>
    mapReader(variable, decode, member.layout, context),
  );
  return {
    ...member.velocity,
    async read(frames, window) {
      const [easts, norths] = await Promise.all(readers.map((read) => read(frames, window)));
      return easts.map((east, i) => ({ east, north: norths[i] }));
    },
  };
}

/** Of a restoration: `east` is 1 on filled cells and `north` is 1 on land. Otherwise undefined. */
export function maskSeries(series: Series, context: OpenContext): Series | undefined {
  const masks = new Map<Member, Variable>();
  for (const member of series.members) {
    const { attributes, variables } = member.dataset;
    const mask = variables.get('mask');
    if (!attributes.has('seamend_version') || !mask || !fitsLayout(mask, member.layout))
      return undefined;
    masks.set(member, mask);
  }
  return withReaders(series, (member) => {
    const mask = masks.get(member) as Variable;
    const { decode } = decodingOf(mask, context);
    const flag = (kind: number): [Variable, Decode] => [
      mask,
      (stored) => Number(decode(stored) === kind),
    ];
    return pairReader(member, [flag(MASK.filled), flag(MASK.land)], context);
  });
}

function ensembleOf({ dataset }: Member): [Variable, Variable] {
  const [east, north] = ['east_vel_ensembles', 'north_vel_ensembles'].map((name) =>
    dataset.variables.get(name),
  );
  if (east && north) return [east, north];
  throw new SeamendError(
    'variable-not-found',
    `${dataset.name} holds no ensemble; restore it with --uncertainty and --write-members.`,
    { option: 'ensemble' },
  );
}

/** How many members to trace through, the unperturbed one included. */
export function memberCount(series: Series, { ensemble, members }: TraceOptions): number {
  if (!ensemble) return 1;
  const stored = series.members.reduce(
    (least, member) => Math.min(least, ensembleOf(member)[0].shape[0]),
    Infinity,
  );
  if (members === undefined) return stored;
  if (members < stored) return members + 1;
  throw new SeamendError(
    'invalid-option',
    `The ensemble has only ${stored - 1} perturbed members, not ${members}.`,
    { option: 'members' },
  );
}

export function memberSeries(
  series: Series,
  index: number,
  options: TraceOptions,
  context: OpenContext,
): Series {
  return withReaders(series, (member) => {
    const components = ensembleOf(member);
    const levels = new Map([...member.layout.levels, [components[0].dimensions[0], index]]);
    return velocityReader(
      member.dataset,
      components,
      { ...member.layout, levels },
      member.velocity.unit,
      options,
      context,
    );
  });
}
