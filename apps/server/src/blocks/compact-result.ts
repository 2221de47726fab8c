/** What is stored of a block's result: no more than it takes to write the same output again. */
import type { CurrentField } from '@seamend/core/field/current-field';
import { packMaps, unpackMaps } from '@seamend/core/formats/packed-map';
import type { BlockKind, Task } from '@seamend/core/jobs/blocks';
import type { RestoreBlock, RestoredBlock } from '@seamend/core/restore/restore-block';
import type { RestoredFrame } from '@seamend/core/restore/restored-frame';

export interface BlockOrder {
  task: Task<BlockKind>;
  /** That of the velocities in the output, if restored frames go nowhere else. */
  precision: CurrentField['precision'] | undefined;
}

interface CompactFrame {
  mask: Int8Array;
  /** Whether the velocities hold only the cells that differ from the block's input. */
  isDifference: boolean;
  layers: Uint8Array;
  members: Uint8Array[] | undefined;
}

type CompactBlock = Omit<RestoredBlock, 'frames'> & { frames: CompactFrame[] };

const findRestoreBlock = ({ task }: BlockOrder): RestoreBlock | undefined =>
  task.kind === 'restore' ? (task.block as RestoreBlock) : undefined;

/** Works a block by `run`, and gives its result both whole and as it is to be stored. */
export async function workAndCompact(
  order: BlockOrder,
  run: () => Promise<unknown>,
): Promise<{ result: unknown; compact: unknown }> {
  // They are copied first, since a restoration fills its frames in place.
  const inputs = findRestoreBlock(order)?.frames.map(({ east, north }) => [
    east.slice(),
    north.slice(),
  ]);
  const result = await run();
  if (!inputs) return { result, compact: result };
  const { frames, ...rest } = result as RestoredBlock;
  const compact: CompactBlock = {
    ...rest,
    frames: frames.map((frame, i) => compactFrame(frame, inputs[i], order.precision)),
  };
  return { result, compact };
}

function compactFrame(
  { mask, layers, members }: RestoredFrame,
  input: Float64Array[],
  precision: BlockOrder['precision'],
): CompactFrame {
  const differences = input.flatMap((before, side) => findChanges(before, layers[side]) ?? []);
  const isDifference = differences.length === input.length;
  const toSingle = (map: Float64Array): Float64Array => new Float64Array(new Float32Array(map));
  const roundVelocities = (maps: Float64Array[]): Float64Array[] =>
    precision === 'float32' ? maps.map(toSingle) : maps;
  // Every output holds its errors in single precision.
  const errors = precision ? layers.slice(2).map(toSingle) : layers.slice(2);
  const velocities = roundVelocities(isDifference ? differences : layers.slice(0, 2));
  return {
    mask,
    isDifference,
    layers: packMaps([...velocities, ...errors]),
    members: members?.map((maps) => packMaps(roundVelocities(maps))),
  };
}

/** Gives `after` with NaN where it equals `before`, or nothing if that would not tell it whole. */
function findChanges(before: Float64Array, after: Float64Array): Float64Array | undefined {
  if (before.length !== after.length) return undefined;
  const changes = after.slice();
  for (let cell = 0; cell < after.length; cell++) {
    if (Number.isNaN(before[cell])) continue;
    if (Number.isNaN(after[cell])) return undefined;
    if (Object.is(before[cell], after[cell])) changes[cell] = NaN;
  }
  return changes;
}

/** The inverse of `workAndCompact`, for an order whose block has not been worked in place. */
export function expandResult(order: BlockOrder, compact: unknown): unknown {
  const inputs = findRestoreBlock(order)?.frames;
  if (!inputs) return compact;
  const { frames, ...rest } = compact as CompactBlock;
  const expandFrame = (frame: CompactFrame, i: number): RestoredFrame => {
    const layers = unpackMaps(frame.layers);
    const unchanged = frame.isDifference ? [inputs[i].east, inputs[i].north] : [];
    unchanged.forEach((before, side) => {
      const after = layers[side];
      for (let cell = 0; cell < after.length; cell++) {
        if (Number.isNaN(after[cell])) after[cell] = before[cell];
      }
    });
    return { mask: frame.mask, layers, members: frame.members?.map(unpackMaps) };
  };
  return { ...rest, frames: frames.map(expandFrame) };
}
