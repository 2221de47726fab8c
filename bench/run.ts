// `npm run bench -- NAME ARGUMENTS` runs one benchmark, and `npm run bench` all with their defaults.
import { availableParallelism, cpus } from 'node:os';

const BENCHMARKS: Record<string, () => Promise<{ run(args: string[]): Promise<void> | void }>> = {
  accuracy: () => import('./accuracy.ts'),
  speed: () => import('./speed.ts'),
  large: () => import('./large.ts'),
  trace: () => import('./trace.ts'),
  drifters: () => import('./drifters.ts'),
  plume: () => import('./plume.ts'),
  load: () => import('./load.ts'),
  rates: () => import('./rates.ts'),
  disk: () => import('./disk.ts'),
  cholesky: () => import('./cholesky.ts'),
  loggdet: () => import('./loggdet.ts'),
};

const words = process.argv.slice(2);
const isNamed = words.length > 0 && Object.hasOwn(BENCHMARKS, words[0]);
// With files and no name, the two that take files are run.
const names = isNamed
  ? [words[0]]
  : words.length > 0
    ? ['accuracy', 'speed']
    : Object.keys(BENCHMARKS);
console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of names) await (await BENCHMARKS[name]()).run(words.slice(Number(isNamed)));
