import type { OpenContext, Variable } from '../../formats/dataset.ts';
import { plainNameOf, standardNameOf, unitsOf } from '../../field/attributes.ts';
import { decodingOf } from '../../field/decoding.ts';
import { fitsLayout, mapReader } from '../../field/map-reader.ts';
import type { Member } from '../../field/member.ts';
import type { Series } from '../../field/series.ts';
import { parseSpeedUnit } from '../../field/speed-unit.ts';
import { RADIANS_PER_DEGREE } from '../../geo/sphere.ts';

/** In lower case, best first: errors, then dilutions of precision, then their total. */
const NAMES = [
  ['east_err', 'north_err'],
  ['east_error', 'north_error'],
  ['u_err', 'v_err'],
  ['ucur_sd', 'vcur_sd'], // IMOS
  ['ewcs', 'nscs'], // The European HF radar node
  ['dopx', 'dopy'],
  ['gdopx', 'gdopy'],
  ['hdop', 'hdop'],
  ['gdop', 'gdop'],
];

/**
 * The same series with each component replaced by its stated error, in the unit of the velocity.
 * Undefined unless every member states one.
 * @param errorScale In m/s, for a dilution of precision of 1.
 */
export function errorSeries(
  series: Series,
  errorScale: number,
  context: OpenContext,
): Series | undefined {
  const replaced = new Map<Member, Member>();
  for (const member of series.members) {
    const pair = errorVariables(member);
    if (!pair) return undefined;
    const readers = pair.map((variable) => {
      const { decode } = decodingOf(variable, context);
      const toSpeed = converter(variable, pair[0] === pair[1], errorScale, context);
      const unit = member.velocity.unit.metresPerSecond;
      return mapReader(
        variable,
        (stored) => toSpeed(decode(stored)) / unit,
        member.layout,
        context,
      );
    });
    const read: Member['velocity']['read'] = async (frames, window) => {
      const [easts, norths] = await Promise.all(readers.map((reader) => reader(frames, window)));
      return easts.map((east, i) => ({ east, north: norths[i] }));
    };
    replaced.set(member, { ...member, velocity: { ...member.velocity, read } });
  }
  const frames = series.frames.map((frame) => ({
    ...frame,
    member: replaced.get(frame.member) ?? frame.member,
  }));
  return { ...series, members: [...replaced.values()], frames };
}

function errorVariables({ dataset, components, layout }: Member): Variable[] | undefined {
  const maps = [...dataset.variables.values()].filter((variable) => fitsLayout(variable, layout));
  const byStandardName = components.map((component) =>
    maps.find((map) => standardNameOf(map) === `${standardNameOf(component)} standard_error`),
  );
  const byName = NAMES.map((pair) =>
    pair.map((name) => maps.find((map) => plainNameOf(map) === name)),
  );
  return [byStandardName, ...byName].find((pair): pair is Variable[] => pair.every(Boolean));
}

/** From a value of the variable to an error in m/s. */
function converter(
  variable: Variable,
  isTotal: boolean,
  errorScale: number,
  context: OpenContext,
): (value: number) => number {
  const units = unitsOf(variable) ?? '';
  const speed = parseSpeedUnit(units)?.metresPerSecond;
  if (speed === undefined && !plainNameOf(variable).includes('dop')) {
    context.warn(
      `${variable.name} is not stated as a speed, so it is multiplied by the error scale, ${errorScale} m/s.`,
    );
  }
  // Two beams of unit error that cross at θ give a total dilution of √2 / sin θ.
  if (/^deg/i.test(units))
    return (angle) => errorScale / Math.abs(Math.sin(angle * RADIANS_PER_DEGREE));
  return (value) => (value * (speed ?? errorScale)) / (isTotal ? Math.SQRT2 : 1);
}
