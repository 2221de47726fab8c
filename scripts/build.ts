// Builds dist/. With names of steps as arguments, runs only those.

/** In order: the sample needs the land. Each loads its own tools, which take a while. */
const STEPS: Record<string, () => Promise<void>> = {
  kernels: async () => (await import('./build-kernels.ts')).buildKernels(),
  land: async () => (await import('./build-land.ts')).buildLand(),
  node: async () => (await import('./build-node.ts')).buildNode(),
  types: async () => (await import('./build-node.ts')).buildTypes(),
  sample: async () => (await import('./build-sample.ts')).buildSample(),
  web: async () => (await import('./build-web.ts')).buildWeb(),
};

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(STEPS, name));
if (unknown)
  throw new Error(`There is no step "${unknown}", only ${Object.keys(STEPS).join(', ')}.`);

for (const [name, step] of Object.entries(STEPS)) {
  if (chosen.length === 0 || chosen.includes(name)) await step();
}

export {};
