import { sum } from '@seamend/core/contracts';
import { RADIANS_PER_DEGREE, unwrapLon } from '@seamend/core/geo/sphere';
import { computeLocalOffset, EARTH_RADIUS_M } from './field/cell-grid.ts';
import { sampleCells, type Field } from './field/field.ts';
import type { Position } from './projection.ts';

/** A focus is the part of the Earth that the globe flies to. */
export interface Focus {
  centre: Position;
  widthKm: number;
  heightKm: number;
}

/** Finds the box round the cells that have a value in any field, or round all if none has. */
export function focusOnFields(fields: readonly Field[]): Focus {
  const MOST_CELLS = 2000;
  const { grid, mask } = fields[0];
  const valued = fields.map((field) => field.cells).filter((cells) => cells.length > 1);
  const cells = (valued.length > 0 ? valued : [Uint32Array.from(mask.keys())]).flatMap((all) =>
    sampleCells(all, MOST_CELLS),
  );
  const [x, y] = [0, 1].map((axis) =>
    findMidrange(cells.map((cell) => grid.toGridPoint(cell)[axis])),
  );
  const centre = grid.toPosition([x, y]);
  const cellM = Math.hypot(...grid.measureSteps(grid.findCell(x, y)));
  return encloseInFocus(
    cells.map((cell) => grid.findCentre(cell)),
    centre,
    cellM,
  );
}

/** Finds the box round one or more positions, which may lie across the dateline. */
export function focusOnPositions(lon: ArrayLike<number>, lat: ArrayLike<number>): Focus {
  const [MOST_POINTS, LEAST_KM] = [5000, 0.5];
  const count = Math.min(lon.length, MOST_POINTS);
  const positions = Array.from({ length: count }, (_, k): Position => {
    const i = Math.round((k * (lon.length - 1)) / Math.max(1, count - 1));
    return [lon[i], lat[i]];
  });
  const angles = positions.map(([degrees]) => degrees * RADIANS_PER_DEGREE);
  const meanLon =
    Math.atan2(sum(angles.map(Math.sin)), sum(angles.map(Math.cos))) / RADIANS_PER_DEGREE;
  const centre: Position = [
    findMidrange(positions.map(([degrees]) => unwrapLon(degrees, meanLon))),
    findMidrange(positions.map(([, degrees]) => degrees)),
  ];
  return encloseInFocus(positions, centre, 1000 * LEAST_KM);
}

function encloseInFocus(positions: Position[], centre: Position, marginM: number): Focus {
  const offsets = positions.map((position) => computeLocalOffset(position, centre));
  const [widthKm, heightKm] = [0, 1].map((axis) => {
    const reaches = offsets.map((offset) =>
      offset[2] < 0 ? EARTH_RADIUS_M : Math.abs(offset[axis]),
    );
    return (2 * Math.max(...reaches) + marginM) / 1000;
  });
  return { centre, widthKm, heightKm };
}

const findMidrange = (values: number[]): number => (Math.min(...values) + Math.max(...values)) / 2;
