import { unwrapLon, RADIANS_PER_DEGREE } from '@seamend/core/geo/sphere';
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
  const [x, y] = [0, 1].map((axis) => middleOf(cells.map((cell) => lattice.spotOf(cell)[axis])));
  const centre = lattice.positionOf([x, y]);
  const cellM = Math.hypot(...lattice.stepsAt(lattice.cellAt(x, y)));
  return boxAround(
    cells.map((cell) => lattice.centreOf(cell)),
    centre,
    cellM,
  );
}

/** The box round some positions, of which there must be one. They may lie across the date line. */
export function focusAround(lon: ArrayLike<number>, lat: ArrayLike<number>): Focus {
  const [MOST_POINTS, LEAST_KM] = [5000, 0.5];
  const count = Math.min(lon.length, MOST_POINTS);
  const positions = Array.from({ length: count }, (_, k): Position => {
    const i = Math.round((k * (lon.length - 1)) / Math.max(1, count - 1));
    return [lon[i], lat[i]];
  });
  const sumOf = (part: (radians: number) => number): number =>
    positions.reduce((sum, [degrees]) => sum + part(degrees * RADIANS_PER_DEGREE), 0);
  const meanLon = Math.atan2(sumOf(Math.sin), sumOf(Math.cos)) / RADIANS_PER_DEGREE;
  const centre: Position = [
    middleOf(positions.map(([degrees]) => unwrapLon(degrees, meanLon))),
    middleOf(positions.map(([, degrees]) => degrees)),
  ];
  return boxAround(positions, centre, 1000 * LEAST_KM);
}

function boxAround(positions: Position[], centre: Position, marginM: number): Focus {
  const offsets = positions.map((position) => offsetOf(position, centre));
  const [widthKm, heightKm] = [0, 1].map((axis) => {
    const reaches = offsets.map((offset) =>
      offset[2] < 0 ? EARTH_RADIUS_M : Math.abs(offset[axis]),
    );
    return (2 * Math.max(...reaches) + marginM) / 1000;
  });
  return { centre, widthKm, heightKm };
}

const middleOf = (values: number[]): number => (Math.min(...values) + Math.max(...values)) / 2;
