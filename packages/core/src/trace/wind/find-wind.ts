import { normaliseName, readStandardName, readTextAttribute } from '../../field/attributes.ts';
import type { VectorFile } from '../../field/component-files.ts';
import { listGriddedVariables } from '../../field/find-velocity.ts';
import type { Dataset, OpenContext, Variable } from '../../formats/dataset.ts';
import { sliceVariable, withVariables } from '../../formats/derived-variables.ts';
import { abbreviateList } from '../../formats/text.ts';
import { findWindLevel, REFERENCE_HEIGHT, type WindLevel } from './wind-height.ts';

/** Matches the names of a component, given its letter, its axis and the words for its direction. */
const componentNames = (letter: string, axis: string, words: string): RegExp =>
  new RegExp(
    `^(${letter}(_?\\d+[mn]?|as?|a\\d+m?)?|\\d+${letter}|air_${letter}|(${letter}|${axis}|${words})[_-]?(component_of_)?wi?nd.*|wi?nd_?(${letter}|${axis}|${words})(_?\\d.*|_.*)?|${letter}grd.*)$`,
  );

/** Each form tells how its two parts are recognised, and how one's name turns into the other's. */
const FORMS = [
  {
    isPolar: false,
    standardNames: [/^((grid_)?eastward|x)_wind$/, /^((grid_)?northward|y)_wind$/],
    names: [
      componentNames('u', 'x', 'east|eastward|zonal'),
      componentNames('v', 'y', 'north|northward|meridional'),
    ],
    swaps: { u: 'v', x: 'y', east: 'north', zonal: 'meridional' },
  },
  {
    isPolar: true,
    standardNames: [/^wind_speed$/, /^wind_(from|to)_direction$/],
    names: [
      /^(wi?nd_?sp(ee)?d.*|(wspd|ws|si|ff)_?(\d+m?)?|\d+si|speed)$/,
      /^(wi?nd_?((from|to)_)?dir.*|(wdir|wd|dd)_?(\d+m?)?|\d+wdir|dir(ection)?)$/,
    ],
    swaps: { speed: 'dir', spd: 'dir', ws: 'wd', si: 'wdir', ff: 'dd' },
  },
];

const NOT_A_WIND =
  /sea.?water|current|momentum|stokes|wave|\bice\b|gust|stress|shear|flux|\berr|\bstd|\bsdd\b|deviation|bias|anomal|uncertain|\bqc\b|flag|count/i;

interface Candidate extends VectorFile {
  level: WindLevel;
  /** The wind lies this many metres from the reference height of 10 m. */
  distance: number;
  /** Among winds at one height, the lowest rank is preferred. */
  rank: number;
}

/** Winds whose distances from 10 m differ by less than this, in metres, count as at one height. */
const SAME_HEIGHT = 0.5;

/**
 * Finds in each dataset the wind nearest to 10 m, cut to that level, and says which it is.
 * A file may hold just one part of it, or none.
 */
export async function findWinds(datasets: Dataset[], context: OpenContext): Promise<VectorFile[]> {
  const found: Candidate[][] = [];
  for (const dataset of datasets) found.push(await listCandidates(dataset, context));
  const nearest = found.reduce(
    (least, candidates) => Math.min(least, candidates.at(0)?.distance ?? least),
    Infinity,
  );
  const files: VectorFile[] = [];
  const higher: string[] = [];
  for (const [i, candidates] of found.entries()) {
    const best = candidates.at(0);
    if (!best) files.push({ dataset: datasets[i], parts: [undefined, undefined], isPolar: false });
    else if (best.distance > nearest + SAME_HEIGHT) higher.push(datasets[i].name);
    else {
      reportChoice(best, candidates.length > 1, context);
      files.push(cutToLevel(best));
    }
  }
  if (higher.length > 0) {
    context.warn(
      'files-left-out',
      `Files whose wind is further from 10 m are left out: ${abbreviateList(higher)}.`,
    );
  }
  return files;
}

/** Lists the winds of a dataset, best first. Single parts count only if there is no whole wind. */
async function listCandidates(dataset: Dataset, context: OpenContext): Promise<Candidate[]> {
  const maps = listGriddedVariables(dataset).filter((map) => {
    // A standard name is trusted over a description, which may mention anything.
    const meaning = readStandardName(map) || (readTextAttribute(map, 'long_name') ?? '');
    return !NOT_A_WIND.test(`${map.name} ${meaning}`.replaceAll('_', ' '));
  });
  const candidates: Candidate[] = [];
  for (const { isPolar, standardNames, names, swaps } of FORMS) {
    const levels = new Map<Variable, WindLevel>();
    const sides = [0, 1].map((side) =>
      maps.filter(
        (map) =>
          standardNames[side].test(readStandardName(map)) || names[side].test(normaliseName(map)),
      ),
    );
    for (const map of sides.flat()) levels.set(map, await findWindLevel(dataset, map, context));
    for (const [map, level] of levels) {
      const isFirst = sides[0].includes(map);
      const peers = sides[1].filter((other) => levels.get(other)?.height === level.height);
      const parts: VectorFile['parts'] = isFirst
        ? [map, findPartner(map, sides[1], peers, swaps)]
        : [undefined, map];
      const isStated = standardNames.some((name) => name.test(readStandardName(map)));
      // A bare u may be anything, and an equivalent neutral wind is not the true one.
      const isDoubtful = /^[uv]$|\dn$|neutral/.test(normaliseName(map));
      const rank =
        8 * Number(level.height === undefined) +
        4 * Number(isPolar) +
        2 * Number(isDoubtful) +
        Number(!isStated);
      const distance = Math.abs((level.height ?? REFERENCE_HEIGHT) - REFERENCE_HEIGHT);
      candidates.push({ dataset, parts, isPolar, level, distance, rank });
    }
  }
  const whole = candidates.filter(({ parts }) => parts[0] && parts[1]);
  return (whole.length > 0 ? whole : candidates).sort(
    (a, b) => a.distance - b.distance || a.rank - b.rank,
  );
}

/**
 * Finds the second part of a wind by its name, or else as the only one at the same height.
 * @param peers These are the `seconds` that lie at the height of `first`.
 */
function findPartner(
  first: Variable,
  seconds: Variable[],
  peers: Variable[],
  swaps: Partial<Record<string, string>>,
): Variable | undefined {
  const name = first.name.toLowerCase();
  const expected = Object.entries(swaps).flatMap(([own, other = '']) =>
    Array.from(
      name.matchAll(new RegExp(own, 'g')),
      ({ index }) => name.slice(0, index) + other + name.slice(index + own.length),
    ),
  );
  const named = seconds.find((each) =>
    expected.includes(each.name.toLowerCase().replace(/(from_|to_)?direction/, 'dir')),
  );
  return named ?? (peers.length === 1 ? peers[0] : undefined);
}

function reportChoice(
  { parts, level, distance, isPolar }: Candidate,
  hasAlternatives: boolean,
  context: OpenContext,
): void {
  const isElsewhere = distance > SAME_HEIGHT;
  if (!hasAlternatives && !isElsewhere && !level.section && !isPolar) return;
  const names = parts.flatMap((part) => part?.name ?? []);
  const used = `${names.join(' and ')}, ${level.label}, ${names.length > 1 ? 'are' : 'is'} used`;
  context.warn(
    'chosen-variable',
    isElsewhere
      ? `${used}, as the nearest to 10 m; the speed is not adjusted to that height.`
      : `${used}.`,
  );
}

function cutToLevel({ dataset, parts, isPolar, level: { section } }: Candidate): VectorFile {
  if (!section) return { dataset, parts, isPolar };
  const cut = (variable: Variable): Variable =>
    sliceVariable(variable, section.dimension, { start: section.index, count: 1 });
  return {
    dataset: withVariables(dataset, Array.from(dataset.variables.values(), cut)),
    parts: [parts[0] && cut(parts[0]), parts[1] && cut(parts[1])],
    isPolar,
  };
}
