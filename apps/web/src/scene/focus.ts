import type { Position } from '../session/session.ts';
import { someCells, type Field } from './field.ts';
import { EARTH_RADIUS_M, offsetOf } from './lattice.ts';

/** The part of the Earth that the globe flies to. */
export interface Focus {
  centre: Position;
  widthKm: number;
  heightKm: number;
}

/** The box round the cells that have a value in any of some fields, or round all if none has. */
export function focusOf(fields: readonly Field[]): Focus {
  const MOST_CELLS = 2000;
  const { lattice, mask } = fields[0];
  const valued = fields.map((field) => field.cells).filter((cells) => cells.length > 1);
  const cells = (valued.length > 0 ? valued : [Uint32Array.from(mask.keys())]).flatMap((all) =>
    someCells(all, MOST_CELLS),
  );
  const middleOf = (values: number[]): number => (Math.min(...values) + Math.max(...values)) / 2;
  const [x, y] = [0, 1].map((axis) => middleOf(cells.map((cell) => lattice.spotOf(cell)[axis])));
  const centre = lattice.positionOf([x, y]);
  const offsets = cells.map((cell) => offsetOf(lattice.centreOf(cell), centre));
  const cellM = Math.hypot(...lattice.stepsAt(lattice.cellAt(x, y)));
  const [widthKm, heightKm] = [0, 1].map((axis) => {
    const reaches = offsets.map((offset) =>
      offset[2] < 0 ? EARTH_RADIUS_M : Math.abs(offset[axis]),
    );
    return (2 * Math.max(...reaches) + cellM) / 1000;
  });
  return { centre, widthKm, heightKm };
}
