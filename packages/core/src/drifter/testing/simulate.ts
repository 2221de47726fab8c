import type { QcIssue, Track } from '../../contracts/track.ts';
import { unwrapLon } from '../../geo/sphere.ts';
import { DEGREE, RADIANS } from '../../testing/traces.ts';
import { cleanSections } from '../clean.ts';
import {
  FLOW_REGIMES,
  HOUR,
  planDeployment,
  RandomDraws,
  simulateCurrent,
  type DeploymentPhase,
  type FlowRegime,
} from './deployment.ts';

/** Each has the seconds between fixes and the fixes in a drift. Argos fixes come with passes. */
export const RECEIVERS = {
  'GPS, 1 s': { step: 1, fixes: 6000 },
  'GPS, 10 s': { step: 10, fixes: 2500 },
  'GPS, 1 min': { step: 60, fixes: 1500 },
  'GPS, 5 min': { step: 300, fixes: 1000 },
  'GPS, 10 min': { step: 600, fixes: 1000 },
  'GPS, 30 min': { step: 1800, fixes: 700 },
  'GPS, 1 h': { step: 3600, fixes: 600 },
  'GPS, 3 h': { step: 10_800, fixes: 400 },
  Argos: { step: 5400, fixes: 600 },
};
export type Receiver = keyof typeof RECEIVERS;

/** These lie far from any shore: mid-ocean, on the dateline, in the far south and near the pole. */
const PLACES = [
  [-140, 30],
  [179.99, 40],
  [-120, -52],
  [170, 87],
];
const START = Date.UTC(2024, 5, 1);

interface SimulatedTrack extends Track {
  /** This says what is wrong with each fix, if anything. */
  faults: (QcIssue | undefined)[];
}

interface SimulationPlan {
  receiver?: Receiver;
  sea?: FlowRegime;
  /** The drift has this many fixes. */
  fixes?: number;
  /** If this is true, the track is a plain drift in which nothing is wrong. */
  isFaultless?: boolean;
}

interface Fix {
  seconds: number;
  lon: number;
  lat: number;
  fault?: QcIssue;
}

const displaceFix = (fix: Fix, east: number, north: number): Fix => ({
  seconds: fix.seconds,
  fault: fix.fault,
  lon: fix.lon + east / DEGREE / Math.cos(fix.lat * RADIANS),
  lat: Math.min(89.9, fix.lat + north / DEGREE),
});

/** Simulates a track with known errors. Successive seeds try each receiver in each flow regime. */
export function simulate(
  seed: number,
  plan: SimulationPlan = {},
): SimulatedTrack & Required<SimulationPlan> {
  const [receivers, seas] = [
    Object.keys(RECEIVERS) as Receiver[],
    Object.keys(FLOW_REGIMES) as FlowRegime[],
  ];
  const {
    receiver = receivers[seed % receivers.length],
    sea = seas[Math.floor(seed / receivers.length) % seas.length],
    fixes: count = RECEIVERS[receiver].fixes,
    isFaultless = false,
  } = plan;
  const random = new RandomDraws(seed);
  const { step } = RECEIVERS[receiver];
  // A swift current would reach land from anywhere in a long deployment.
  const seconds = Math.min(count * step, sea === 'boundary current' ? 240 * HOUR : Infinity);
  const phases: DeploymentPhase[] = isFaultless
    ? [{ seconds, velocity: (_, current) => current }]
    : planDeployment(seconds, step, random);
  const isArgos = receiver === 'Argos';
  const noise = isArgos ? random.between(200, 500) : random.scale(1.5, 12);
  let fixes = addPositionNoise(
    sampleTrueTrack(phases, receiver, sea, random),
    noise,
    isArgos,
    random,
  );
  if (!isFaultless)
    fixes = repeatAndDelay(addSpikes(dropMessages(fixes, random), step, noise, random), random);
  const digits = isArgos ? 3 : random.pick([4, 5, 5, 6]);
  const column = (value: (fix: Fix) => number) => new Float64Array(fixes.map(value));
  return {
    name: `${seed}: ${receiver}, ${sea}`,
    time: column((fix) => START + 1000 * fix.seconds),
    lon: column((fix) => Number(unwrapLon(fix.lon, 0).toFixed(digits))),
    lat: column((fix) => Number(fix.lat.toFixed(digits))),
    faults: fixes.map((fix) => fix.fault),
    ...{ receiver, sea, fixes: count, isFaultless },
  };
}

/** Samples the true positions at the times of the fixes. */
function sampleTrueTrack(
  phases: DeploymentPhase[],
  receiver: Receiver,
  sea: FlowRegime,
  random: RandomDraws,
): Fix[] {
  const { step } = RECEIVERS[receiver];
  const [lon, lat] = random.pick(sea === 'boundary current' ? PLACES.slice(0, 3) : PLACES);
  const current = simulateCurrent(sea, lat, random);
  const jitter = random.pick([0, 0.02, 0.1]);
  const wait = () =>
    receiver === 'Argos'
      ? random.pick([random.between(300, 3000), 6060, 6060, random.between(2, 4.5) * HOUR])
      : step * (1 + jitter * random.between(-1, 1));
  const fixes: Fix[] = [];
  let [here, start, due]: [Fix, number, number] = [{ seconds: 0, lon, lat }, 0, 0];
  for (const { seconds, fault, velocity } of phases) {
    const end = start + seconds;
    while (here.seconds < end) {
      if (here.seconds === due) {
        fixes.push({ seconds: due, fault, lon: here.lon, lat: here.lat });
        due += Math.max(1, Math.round(wait()));
      }
      const next = Math.min(due, end, here.seconds + (fault === 'aboard' ? 20 : 600));
      const [middle, span] = [(here.seconds + next) / 2, next - here.seconds];
      const [east, north] = velocity(middle - start, current(middle));
      here = displaceFix(here, east * span, north * span);
      here.seconds = next;
    }
    start = end;
  }
  return fixes;
}

/** A GPS error lasts about a minute. Each fix is of a better or a worse class, as Argos has them. */
function addPositionNoise(
  fixes: Fix[],
  noise: number,
  isArgos: boolean,
  random: RandomDraws,
): Fix[] {
  const memory = random.pick([0.01, 30, 100]);
  let error = [0, 0];
  return fixes.map((fix, i) => {
    const kept = i > 0 ? Math.exp((fixes[i - 1].seconds - fix.seconds) / memory) : 0;
    const size = noise * random.pick(isArgos ? [0.5, 1, 1, 2.5] : [0.7, 1, 1, 1, 1, 1.8]);
    error = error.map((each) => kept * each + size * Math.sqrt(1 - kept ** 2) * random.normal());
    return displaceFix(fix, error[0], error[1]);
  });
}

/** Loses single messages, and falls silent for long. */
function dropMessages(fixes: Fix[], random: RandomDraws): Fix[] {
  const loss = random.pick([0, 0.03, 0.2]);
  const left = fixes.filter(() => !random.chance(loss));
  for (let gaps = random.pick([0, 1, 2]); gaps > 0; gaps--)
    left.splice(random.between(0.2, 0.8) * left.length, random.between(0.02, 0.06) * left.length);
  return left;
}

/** Throws fixes off the track, singly and in bursts that scatter or share one error, and freezes some. */
function addSpikes(fixes: Fix[], step: number, noise: number, random: RandomDraws): Fix[] {
  const rate = random.scale(0.002, 0.02);
  const freezes = step >= 300 && noise < 100 && random.chance(0.25);
  // A lesser error cannot be told from noise, or from what a current does in a step.
  const least = Math.max(100, 25 * noise, 0.6 * step);
  const leap = () => {
    const [metres, angle] = [
      random.scale(least, Math.max(50_000, 5 * least)),
      random.between(0, 7),
    ];
    return [metres * Math.cos(angle), metres * Math.sin(angle)] as const;
  };
  const result = [...fixes];
  for (let i = 0; i < fixes.length; i++) {
    if (!random.chance(rate)) continue;
    const end = Math.min(fixes.length, i + random.pick([1, 1, 1, 1, 1, 2, 2, 3, 5]));
    const shared = random.chance(0.5) ? leap() : undefined;
    const last = freezes && random.chance(0.5) ? result[i - 1] : undefined;
    for (; i < end; i++) {
      result[i] = last
        ? { ...last, seconds: fixes[i].seconds, fault: 'stale' }
        : { ...displaceFix(fixes[i], ...(shared ?? leap())), fault: 'spike' };
    }
  }
  return result;
}

/** Sends some messages twice, and some late. */
function repeatAndDelay(fixes: Fix[], random: RandomDraws): Fix[] {
  const [twice, late] = [random.pick([0, 0.005, 0.03]), random.pick([0, 0.005, 0.03])];
  return fixes
    .flatMap((fix): Fix[] => (random.chance(twice) ? [fix, { ...fix, fault: 'repeat' }] : [fix]))
    .map((fix, i) => ({ fix, place: i + (random.chance(late) ? random.between(1, 30) : 0) }))
    .sort((a, b) => a.place - b.place)
    .map(({ fix }) => fix);
}

export interface Score {
  good: number;
  kept: number;
  bad: number;
  dropped: number;
}

/** Scores what `--auto` makes of a track. Either copy of a repeated message may stay. */
export async function scoreCleaning(track: SimulatedTrack): Promise<Score> {
  const left = (await cleanSections(track)).flatMap(({ time }) => [...time]);
  const good = new Set(track.time.filter((_, i) => !track.faults[i]));
  const kept = new Set(left.filter((time) => good.has(time))).size;
  const bad = track.time.length - good.size;
  return { good: good.size, kept, bad, dropped: bad - (left.length - kept) };
}

export const poolScores = (scores: Score[]) => {
  const sum = (name: keyof Score) => scores.reduce((total, score) => total + score[name], 0);
  return { kept: sum('kept') / sum('good'), dropped: sum('dropped') / sum('bad') };
};
