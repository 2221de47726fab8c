import type { Outline } from '@seamend/core/contracts';
import { scaleLinear } from 'd3-scale';
import { unitText } from '../ui/format.ts';
import type { ColourMapName } from './colour-maps.ts';
import { gradientsOf, mapOf, type Field } from './field.ts';

export type Range = [least: number, most: number];

interface Layer {
  label: string;
  /** Its label where the components follow a model's grid. */
  gridLabel?: string;
  /** The velocity's own, unless it is given. */
  unit?: string;
  /** Without one, the layer tells measured from filled. */
  colours?: ColourMapName;
  signed?: true;
  needs?: 'mask' | 'errors';
  values(field: Field): Float32Array;
}

/** Ocean eddies turn at about this rate, in 1/s. */
const TURN_SCALE = 1e-5;

const gradient = (label: string, part: 'curl' | 'divergence', colours: ColourMapName): Layer => ({
  label,
  unit: '10⁻⁵/s',
  colours,
  signed: true,
  values(field) {
    const gradients = gradientsOf(field);
    return mapOf(field, (cell) => gradients(cell)[part] / TURN_SCALE);
  },
});

const sizeOf = (field: Field, [a, b]: Float32Array[]): Float32Array =>
  mapOf(field, (cell) => Math.sqrt(a[cell] ** 2 + b[cell] ** 2));

const TABLE = {
  speed: {
    label: 'Speed',
    colours: 'viridis',
    values: (field) => sizeOf(field, [field.first, field.second]),
  },
  east: {
    label: 'East velocity',
    gridLabel: 'Velocity along grid x',
    colours: 'blue-red',
    signed: true,
    values: (field) => field.first,
  },
  north: {
    label: 'North velocity',
    gridLabel: 'Velocity along grid y',
    colours: 'blue-red',
    signed: true,
    values: (field) => field.second,
  },
  vorticity: gradient('Vorticity', 'curl', 'blue-red'),
  divergence: gradient('Divergence', 'divergence', 'purple-orange'),
  uncertainty: {
    label: 'Uncertainty',
    colours: 'magma',
    needs: 'errors',
    values: (field) =>
      field.errors.length ? sizeOf(field, field.errors) : mapOf(field, () => NaN),
  },
  origin: {
    label: 'Measured or filled',
    needs: 'mask',
    values: (field) => mapOf(field, (cell) => field.mask[cell]),
  },
} satisfies Record<string, Layer>;

export type LayerName = keyof typeof TABLE;
export const LAYERS: Record<LayerName, Layer> = TABLE;
export const LAYER_NAMES = Object.keys(LAYERS) as LayerName[];

export const labelOf = (name: LayerName, { alongGrid }: Pick<Outline, 'alongGrid'>): string =>
  (alongGrid ? LAYERS[name].gridLabel : undefined) ?? LAYERS[name].label;

export const unitOf = (name: LayerName, { unit }: Pick<Outline, 'unit'>): string =>
  LAYERS[name].unit ?? unitText(unit.label);

/** Round limits that hold nearly all the values of some fields, so that a spike sets no scale. */
export function rangeOf(name: LayerName, fields: readonly Field[]): Range {
  const SHARE_WITHIN = 0.995;
  const maps = fields.map((field) => LAYERS[name].values(field).filter(Number.isFinite));
  const sizes = new Float32Array(maps.reduce((count, map) => count + map.length, 0));
  maps.reduce((at, map) => (sizes.set(map.map(Math.abs), at), at + map.length), 0);
  const typical = sizes.sort().at(Math.floor(SHARE_WITHIN * sizes.length)) || 1;
  const [, most] = scaleLinear().domain([0, typical]).nice(5).domain();
  return [LAYERS[name].signed ? -most : 0, most];
}
