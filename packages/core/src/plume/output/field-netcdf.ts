import { MASK } from '../../contracts/mask.ts';
import {
  createNetcdf4,
  type OutputAttributes,
  type OutputVariable,
} from '../../formats/netcdf4/writer.ts';
import { LAYER_NAMES, type RestoredFrame } from '../../restore/restored-frame.ts';
import type { MapLayout } from '../map-layout.ts';
import { formatIsoTime } from '../schedule.ts';
import { globalAttributes, gridAxes, timeAxis, type PlumeProvenance } from './provenance.ts';

const DIMENSIONS = ['time', 'lat', 'lon'];

const layer = (attributes: OutputAttributes): OutputVariable => ({
  type: 'float32',
  dimensions: DIMENSIONS,
  attributes: { _FillValue: Float32Array.of(NaN), ...attributes, units: 'm s-1' },
});

/** The current and its errors, under the names that a restoration gives them. */
export async function writeField(
  path: string,
  { grid, times }: MapLayout,
  frames: AsyncIterable<RestoredFrame[]>,
  facts: PlumeProvenance & { lastPing: number },
): Promise<void> {
  const layers = ['eastward', 'northward'].flatMap((way, side): [string, OutputVariable][] => {
    const [name, error] = [LAYER_NAMES[side], LAYER_NAMES[side + 2]];
    const standard_name = `${way}_sea_water_velocity`;
    return [
      [
        name,
        layer({
          standard_name,
          long_name: `${way} velocity`,
          ancillary_variables: `mask ${error}`,
        }),
      ],
      [
        error,
        layer({
          standard_name: `${standard_name} standard_error`,
          long_name: `standard deviation of the error of ${name}`,
        }),
      ],
    ];
  });
  const mask: OutputVariable = {
    type: 'int8',
    dimensions: DIMENSIONS,
    attributes: {
      long_name: 'origin of the velocity',
      flag_values: Int8Array.of(MASK.land, MASK.filled),
      flag_meanings: 'land filled',
    },
  };
  const variables = {
    time: timeAxis(times),
    ...gridAxes(grid),
    ...Object.fromEntries(layers),
    mask,
  };
  const file = await createNetcdf4(path, { unlimited: 'time', variables });
  try {
    let written = 0;
    for await (const block of frames) {
      const write = (name: string, pick: (frame: RestoredFrame) => ArrayLike<number>): void =>
        file.write(name, [written], block.map(pick));
      LAYER_NAMES.forEach((name, i) => write(name, (frame) => frame.layers[i]));
      write('mask', (frame) => frame.mask);
      written += block.length;
    }
    file.describe({
      ...globalAttributes("The current, reconstructed from a ship's ADCP", facts),
      comment: 'It holds no windage. Frames after seamend_last_ping are a forecast.',
      cdm_data_type: 'Grid',
      seamend_last_ping: formatIsoTime(facts.lastPing),
    });
  } finally {
    file.close();
  }
}
