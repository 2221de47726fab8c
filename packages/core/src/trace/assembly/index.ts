// This folder is AssemblyScript. A pair of doubles, such as a position or a velocity, is one SIMD
// value. Nothing here allocates, since `flow-field.ts` owns the memory.
export { differentiate } from './derivatives';
export { setGrid } from './interpolation';
export { addScaled, hasNaN, setInterval, setParticles, slopes } from './motion';
