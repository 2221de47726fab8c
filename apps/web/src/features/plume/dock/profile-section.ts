import type { SurveyView } from '@seamend/core/contracts';
import type { ScaleLinear, ScaleTime } from 'd3-scale';
import { buildColourRamp, type ColourScale } from '../../../map/field/colouring.ts';
import { findRoundLimit, LAYERS } from '../../../map/field/layers.ts';
import type { Context2d } from '../../../ui/canvas.ts';
import type { ProfileComponent } from '../state.ts';

type Profiles = SurveyView['profiles'];

/** A section holds one component of the profiles by time and then by depth, with NaN for gaps. */
export interface Section extends Omit<Profiles, 'u' | 'v'> {
  values: number[][];
  scale: ColourScale;
}

const SHADES = 128;

export function buildSection({ u, v, ...axes }: Profiles, layer: ProfileComponent): Section {
  const values = u.map((row, i) =>
    row.map((cell, k) => {
      const [east, north] = [cell ?? NaN, v[i][k] ?? NaN];
      return { east, north, speed: Math.hypot(east, north) }[layer];
    }),
  );
  const most = findRoundLimit(values.flat().filter(Number.isFinite), 0.985);
  const { label, colours, signed } = LAYERS[layer];
  return {
    ...axes,
    values,
    scale: { layer, label, colours, unit: 'm/s', range: [signed ? -most : 0, most] },
  };
}

/** Each profile reaches halfway to its neighbours, but not across a break in the record. */
export function paintSection(
  ctx: Context2d,
  { time, depth, bottomDepth, values, scale }: Section,
  x: ScaleTime<number, number>,
  y: ScaleLinear<number, number>,
): void {
  const steps = time
    .slice(1)
    .map((next, i) => next - time[i])
    .sort((a, b) => a - b);
  const reach = steps.at(steps.length >> 1) ?? 60_000;
  const halfBin = (depth[1] - depth[0]) / 2 || 0.5;
  const shades = buildColourRamp(scale, SHADES);
  const [least, most] = scale.range;
  for (const [i, profile] of values.entries()) {
    const [left, right] = [-1, 1].map((side) => {
      const half = Math.abs(time[i + side] - time[i]) / 2;
      return Math.round(x(time[i] + side * (half <= 2 * reach ? half : reach / 2)));
    });
    const fill = (colour: string, from: number, to: number): void => {
      const [top, bottom] = [from, to].map((each) => Math.round(y(each)));
      ctx.fillStyle = colour;
      ctx.fillRect(left, top, Math.max(1, right - left), bottom - top);
    };
    for (const [k, value] of profile.entries()) {
      const share = Math.max(0, Math.min(1, (value - least) / (most - least)));
      if (!Number.isNaN(share))
        fill(shades[Math.round(share * (SHADES - 1))], depth[k] - halfBin, depth[k] + halfBin);
    }
    const [floor, deepest] = [bottomDepth[i] ?? Infinity, y.domain()[1]];
    if (floor < deepest) fill('#8a8378', floor, deepest);
  }
}
