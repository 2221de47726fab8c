import {
  decodeFrame,
  toErrorReport,
  type ErrorReport,
  type Options,
  type Outline,
  type Question,
} from '@seamend/core/contracts';
import { ask } from '../server/socket.ts';
import type { Field } from './field.ts';
import { loadField } from './frames.ts';
import { unrefined } from './windows.ts';

export interface PictureOrder extends Question<'frame'> {
  /** Whether the original is wanted beside the result. */
  compare: boolean;
  /** The options whose fill is to be previewed. */
  planning: Options | undefined;
}

/** What a restoration would do to a frame, or why it would be refused. */
export type Plan =
  | { cells: Uint32Array | undefined; filledCells: number; warnings: string[] }
  | { error: ErrorReport };

/** All that is on the globe for one frame. It arrives whole, so that its parts always agree. */
export interface Picture extends PictureOrder {
  outline: Outline;
  field: Field;
  original: Field | undefined;
  plan: Plan | undefined;
}

export async function loadPicture(order: PictureOrder, outline: Outline): Promise<Picture> {
  const { subject, window, index } = order;
  const coarse = { subject, index, window: unrefined(window, outline.refinement) };
  const [field, original, plan] = await Promise.all([
    loadField({ subject, window, index }, outline),
    order.compare ? loadField(coarse, outline, 'measured') : undefined,
    loadPlan(order),
  ]);
  return { ...order, outline, field, original, plan };
}

async function loadPlan({
  subject,
  window,
  index,
  planning,
}: PictureOrder): Promise<Plan | undefined> {
  if (!planning || 'job' in subject) return undefined;
  try {
    const { frame, ...rest } = await ask('preview', { subject, window, index, options: planning });
    return { ...rest, cells: frame && decodeFrame(frame).cells };
  } catch (error) {
    return { error: toErrorReport(error) };
  }
}
