import { SeamendError } from '../contracts/errors.ts';
import { referToOption } from '../contracts/messages.ts';
import type { ReadOptions } from '../contracts/options.ts';
import type { Dataset, OpenContext, Variable } from '../formats/dataset.ts';
import { holdsText, normaliseName, readStandardName } from './attributes.ts';

/** These eastward standard names are listed best first. The northward ones follow from them. */
const STANDARD_NAMES = [
  'surface_eastward_sea_water_velocity',
  'eastward_sea_water_velocity',
  'surface_geostrophic_eastward_sea_water_velocity',
  'surface_geostrophic_sea_water_x_velocity',
  'surface_geostrophic_eastward_sea_water_velocity_assuming_sea_level_for_geoid',
  'surface_eastward_geostrophic_sea_water_velocity_assuming_sea_level_for_geoid',
  'surface_geostrophic_sea_water_x_velocity_assuming_mean_sea_level_for_geoid',
  'surface_geostrophic_sea_water_x_velocity_assuming_sea_level_for_geoid',
  'surface_geostrophic_eastward_sea_water_velocity_assuming_mean_sea_level_for_geoid',
  'sea_water_x_velocity',
  'x_sea_water_velocity',
  'surface_sea_water_x_velocity',
  'geostrophic_eastward_sea_water_velocity',
].map((east): Pair => [east, east.replace('eastward', 'northward').replace(/(?<=^|_)x_/, 'y_')]);

type Pair = [east: string, north: string];

/** These variable names are listed best first, in lower case. */
const NAMES: Pair[] = [
  ['east_vel', 'north_vel'],
  ['eastward_vel', 'northward_vel'],
  ['u', 'v'],
  ['ugos', 'vgos'],
  ['east_velocity', 'north_velocity'],
  ['eastward_velocity', 'northward_velocity'],
  ['ucur', 'vcur'], // IMOS
  ['ewct', 'nsct'], // The European HF radar node
  ['uo', 'vo'], // Copernicus
  ['utotal', 'vtotal'],
  ['vozocrtx', 'vomecrty'], // NEMO
  ['sozocrtx', 'somecrty'],
  ['uos', 'vos'],
  ['uoce', 'voce'],
  ['water_u', 'water_v'], // HYCOM
  ['ssu', 'ssv'],
  ['u_velocity', 'v_velocity'],
  ['u_eastward', 'v_northward'], // ROMS
  ['uvel', 'vvel'],
  ['u_mean', 'v_mean'], // HFRNet's averages
  ['eastward_eulerian_current_velocity', 'northward_eulerian_current_velocity'], // GlobCurrent
  ['eastward_geostrophic_current_velocity', 'northward_geostrophic_current_velocity'],
  ['eastward_ekman_current_velocity', 'northward_ekman_current_velocity'],
  ...STANDARD_NAMES,
];

const COMPONENTS = [
  { word: 'eastward', option: 'eastVariable' },
  { word: 'northward', option: 'northVariable' },
] as const;

/** Lists the variables that could hold a map. */
export const listGriddedVariables = (dataset: Dataset): Variable[] =>
  [...dataset.variables.values()].filter(
    (variable) => variable.dimensions.length >= 2 && !holdsText(variable),
  );

/** Finds the variable that the user named in an option, if they named one. */
export function findChosenVariable(
  dataset: Dataset,
  options: ReadOptions,
  option: keyof ReadOptions & `${string}Variable`,
  candidates: readonly Variable[] = [...dataset.variables.values()],
): Variable | undefined {
  const name = options[option];
  if (name === undefined) return undefined;
  const variable =
    candidates.find((each) => each.name === name) ??
    candidates.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (variable) return variable;
  const fault = `${dataset.name} has no suitable variable named "${name}"`;
  throw chooseVariableError(fault, option, candidates);
}

export function chooseVariableError(
  fault: string,
  option: string,
  candidates: readonly Variable[],
): SeamendError {
  const MAX_LISTED = 12;
  const choices = candidates.map((variable) => variable.name);
  const listed =
    choices.slice(0, MAX_LISTED).join(', ') + (choices.length > MAX_LISTED ? ', …' : '');
  const advice = choices.length > 0 ? `; choose from ${listed} with ${referToOption(option)}` : '';
  return new SeamendError('variable-not-found', `${fault}${advice}.`, { option, choices });
}

const isOtherMotion = (variable: Variable): boolean =>
  /(^|_)(wind|ice|stokes)(_|$)/.test(readStandardName(variable));

/** Lists, for each pair of names, the variables that match its first and its second. */
function matchPairs(
  candidates: Variable[],
  pairs: Pair[],
  readKey: (variable: Variable) => string,
): Variable[][][] {
  const keys = candidates.map(readKey);
  return pairs.map((pair) => pair.map((key) => candidates.filter((_, i) => keys[i] === key)));
}

/** Finds whichever components a dataset holds. Unlike `findVelocity`, it never throws. */
export function findKnownComponents(
  dataset: Dataset,
  options: ReadOptions,
): [Variable | undefined, Variable | undefined] {
  const candidates = listGriddedVariables(dataset);
  const currents = candidates.filter((variable) => !isOtherMotion(variable));
  const matches = [
    ...matchPairs(currents, STANDARD_NAMES, readStandardName),
    ...matchPairs(currents, NAMES, normaliseName),
  ];
  const [east, north] = COMPONENTS.map(({ option }, side) => {
    const chosen = options[option]?.toLowerCase();
    if (chosen) return candidates.find(({ name }) => name.toLowerCase() === chosen);
    return matches.flatMap((match) => match[side]).at(0);
  });
  return [east, north];
}

/** Finds the two components: as the user chose, or by standard name, or by name. */
export function findVelocity(
  dataset: Dataset,
  options: ReadOptions,
  context: OpenContext,
): [east: Variable, north: Variable] {
  const candidates = listGriddedVariables(dataset);
  const chosen = COMPONENTS.map(({ option }) =>
    findChosenVariable(dataset, options, option, candidates),
  );
  const byStandardName = matchPairs(candidates, STANDARD_NAMES, readStandardName);
  const byName = matchPairs(candidates, NAMES, normaliseName);
  // A wind named u and v gives way to a current of any known name.
  const isCurrent = (match: Variable[][]): boolean => !match.flat().some(isOtherMotion);
  const currents = [...byStandardName, ...byName.filter(isCurrent)];
  const matches = [...currents, ...byName];
  const agrees = (match: Variable[][]): boolean =>
    match.every((found, side) => (chosen[side] ? found.includes(chosen[side]) : found.length > 0));
  const best = matches.find(agrees);

  const [east, north] = COMPONENTS.map(({ word, option }, side) => {
    if (chosen[side]) return chosen[side];
    // A component that was chosen by hand is paired only with its own partner.
    const unpaired = chosen[1 - side] ? undefined : matches.find((match) => match[side].length > 0);
    const found = (best ?? unpaired)?.[side] ?? [];
    const refuse = (count: string, choices: Variable[]): never => {
      const fault = `${dataset.name} has ${count} the ${word} velocity`;
      throw chooseVariableError(fault, option, choices);
    };
    if (found.length === 0) refuse('no variable known as', candidates);
    const named = found.filter((each) => NAMES.some((pair) => pair[side] === normaliseName(each)));
    if (found.length > 1 && (named.length !== 1 || chosen[1 - side]))
      refuse('several variables for', found);
    return found.length > 1 ? named[0] : found[0];
  });

  if (east === north) {
    throw chooseVariableError(
      `${east.name} cannot be both components`,
      'northVariable',
      candidates,
    );
  }
  if (!best && !chosen[0] && !chosen[1]) {
    context.warn(
      'chosen-variable',
      `${east.name} and ${north.name} are used, though their names are not a known pair.`,
    );
  }
  const others = [...new Set(currents.flatMap((match) => match[0]))].filter(
    (each) => each !== east,
  );
  if (!chosen[0] && others.length > 0) {
    const names = others.map((variable) => variable.name).join(', ');
    context.warn(
      'chosen-variable',
      `${east.name} and ${north.name} are used, though ${names} could be the eastward velocity too.`,
    );
  }
  if (isOtherMotion(east)) {
    context.warn(
      'not-a-current',
      `${east.name} is ${readStandardName(east)}, not a current; it is treated like one.`,
    );
  }
  return [east, north];
}
