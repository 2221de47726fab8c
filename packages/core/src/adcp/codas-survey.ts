import type { SurveyOptions } from '../contracts/adcp-options.ts';
import { SeamendError } from '../contracts/errors.ts';
import { MS_PER_HOUR } from '../contracts/time.ts';
import { readTextAttribute, readUnits } from '../field/attributes.ts';
import { createDecoder, readWhole } from '../field/decoding.ts';
import { parseSpeedUnit } from '../field/speed-unit.ts';
import { readTimeAxis } from '../field/time-axis.ts';
import type { Dataset, NumericArray, OpenContext, Variable } from '../formats/dataset.ts';
import { unwrapLon } from '../geo/sphere.ts';
import { checkSurveySize } from './rows.ts';
import { createEmptySurvey, type Survey } from './survey.ts';

const REQUIRED_VARIABLES = ['time', 'lon', 'lat', 'depth', 'u', 'v'];

export const isCodas = ({ variables }: Dataset): boolean =>
  REQUIRED_VARIABLES.every((name) => variables.has(name)) && variables.get('u')?.shape.length === 2;

/**
 * Reads the NetCDF that CODAS and UHDAS write. Its currents are already relative to the ground, so
 * the ship's velocity is set to zero for both references.
 */
export async function readCodasSurvey(
  dataset: Dataset,
  options: SurveyOptions,
  context: OpenContext,
): Promise<Survey> {
  const [time, lon, lat, depth, u, v] = REQUIRED_VARIABLES.map(
    (name) => dataset.variables.get(name) as Variable,
  );
  const [ensembles, bins] = u.shape;
  const [timeDimension, depthDimension] = u.dimensions;
  checkSurveySize(ensembles * bins, context);
  const refuse = (problem: string): never => {
    throw new SeamendError(
      'unsupported-input',
      `${dataset.name} is not as CODAS writes it: ${problem}.`,
    );
  };
  const checkDimensions = ({ name, dimensions }: Variable, ...wanted: string[]): void => {
    if (dimensions.join() !== wanted.join())
      refuse(`${name} should run over ${wanted.join(' and ')}`);
  };
  const read = async (variable: Variable, ...dimensions: string[]): Promise<Float64Array> => {
    checkDimensions(variable, ...dimensions);
    const { decode } = createDecoder(variable, context);
    return new Float64Array((await readWhole(variable, context)) as NumericArray).map(decode);
  };
  const readSpeed = async (variable: Variable): Promise<Float64Array> => {
    const { metresPerSecond } =
      parseSpeedUnit(readUnits(variable) ?? '') ?? refuse(`${variable.name} has no unit of speed`);
    return (await read(variable, timeDimension, depthDimension)).map(
      (speed) => speed * metresPerSecond,
    );
  };
  const readOptional = async (name: string): Promise<Float64Array | undefined> => {
    const variable = dataset.variables.get(name);
    return (
      variable &&
      (name === 'e' ? readSpeed(variable) : read(variable, timeDimension, depthDimension))
    );
  };

  const survey = createEmptySurvey(ensembles, bins);
  checkDimensions(time, timeDimension);
  const offset = (options.clockOffset ?? 0) * MS_PER_HOUR;
  survey.time.set((await readTimeAxis(time, context)).times.map((each) => each - offset));
  survey.ensemble.set(survey.time.map((_, i) => i + 1));
  survey.lon.set((await read(lon, timeDimension)).map((each) => unwrapLon(each, 0)));
  survey.lat.set(await read(lat, timeDimension));
  for (const name of ['toMiddle', 'bottomU', 'bottomV', 'gpsU', 'gpsV'] as const)
    survey[name].fill(0);

  if (!/^(m|met(er|re)s?)$/i.test(readUnits(depth) ?? 'm')) refuse('depth should be in metres');
  const depths = await read(
    depth,
    ...(depth.shape.length === 1 ? [depthDimension] : [timeDimension, depthDimension]),
  );
  const sign = readTextAttribute(depth, 'positive')?.toLowerCase() === 'up' ? -1 : 1;
  survey.depth = survey.depth.map((_, i) => sign * depths[i % depths.length]);
  if (survey.depth.some((each, i) => i % bins > 0 && each <= survey.depth[i - 1])) {
    refuse('its bins should run downward');
  }
  survey.u.set(await readSpeed(u));
  survey.v.set(await readSpeed(v));
  survey.errorVelocity.set((await readOptional('e')) ?? []);
  survey.percentGood.set((await readOptional('pg')) ?? []);
  // A bin that the CODAS editing flagged must fail the screening at any threshold.
  (await readOptional('pflag'))?.forEach((flags, i) => {
    if (flags > 0) survey.percentGood[i] = -1;
  });

  if (options.headingOffset !== 0 || options.transducerDepth !== undefined) {
    context.warn(
      'option-adjusted',
      `${dataset.name} is processed already, so no heading correction or transducer depth is applied to it.`,
    );
  }
  return survey;
}
