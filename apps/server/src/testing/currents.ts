import { withOpenContext } from '@seamend/core/formats/open-context';
import { selectWhole } from '@seamend/core/formats/dataset';
import { openSource } from '@seamend/core/formats/source/open-source';
import type { DatasetSpec } from '@seamend/core/testing/dataset-spec';

export interface CurrentsSpec {
  frames?: number;
  firstHour?: number;
  /** An axis is given by its first value, its step and its count. */
  lon?: [number, number, number];
  lat?: [number, number, number];
  names?: [string, string];
  /** Gives the velocity of a cell, or undefined in a gap. */
  at?: (column: number, row: number, frame: number) => [number, number] | undefined;
  attributes?: Record<string, string>;
}

/** This smooth flow has a hole of 3 × 3 cells round column 8 and row 6 in every other frame. */
export const holedFlow: NonNullable<CurrentsSpec['at']> = (column, row, frame) =>
  frame % 2 === 0 && Math.abs(column - 8) <= 1 && Math.abs(row - 6) <= 1
    ? undefined
    : [0.02 * row + 0.1 * Math.sin(frame), 0.3 - 0.01 * column];

/** Describes hourly maps from 2020-01-01, by default of 16 × 12 cells in the open Pacific. */
export function currents({
  frames = 6,
  firstHour = 0,
  lon = [-125, 0.05, 16],
  lat = [36, 0.04, 12],
  names = ['u', 'v'],
  at = holedFlow,
  attributes,
}: CurrentsSpec = {}): DatasetSpec {
  const [columns, rows] = [lon[2], lat[2]];
  const axis = (name: string, [first, step, length]: number[], units: string) => ({
    dimensions: [name],
    values: Array.from({ length }, (_, i) => first + i * step),
    attributes: { units },
  });
  const component = (side: number) => ({
    type: 'float32' as const,
    dimensions: ['time', 'lat', 'lon'],
    values: new Float32Array(frames * rows * columns).map(
      (_, i) =>
        at(i % columns, Math.floor(i / columns) % rows, Math.floor(i / columns / rows))?.[side] ??
        NaN,
    ),
    attributes: { units: 'm/s' },
  });
  return {
    dimensions: { time: frames, lat: rows, lon: columns },
    attributes,
    variables: {
      time: axis('time', [firstHour, 1, frames], 'hours since 2020-01-01'),
      lat: axis('lat', lat, 'degrees_north'),
      lon: axis('lon', lon, 'degrees_east'),
      [names[0]]: component(0),
      [names[1]]: component(1),
    },
  };
}

/**
 * Describes so many frames, each unlike the others and with a wide hole, that a job can be caught
 * halfway.
 */
export const longSeries = (frames = 640): DatasetSpec =>
  currents({
    frames,
    lon: [-130, 0.05, 32],
    lat: [36, 0.04, 28],
    at: (column, row, frame) =>
      Math.hypot(column - 12 - (frame % 9), row - 14) < 8
        ? undefined
        : [0.3 * Math.sin(row / 4 + frame / 7), 0.3 * Math.cos(column / 5 - frame / 3)],
  });

/** Reads every variable of each dataset in a file, as it is stored. */
export const readStoredVariables = (path: string) =>
  withOpenContext({}, async (context) => {
    const datasets: Record<string, number[]>[] = [];
    for (const { variables } of await openSource([path], context)) {
      const values: Record<string, number[]> = {};
      for (const [name, variable] of variables) {
        values[name] = Array.from((await variable.read(selectWhole(variable))) as Float64Array);
      }
      datasets.push(values);
    }
    return datasets;
  });
