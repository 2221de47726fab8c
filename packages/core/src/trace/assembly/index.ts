// AssemblyScript. A pair of doubles, such as a position or a velocity, is one SIMD value.
// Nothing here allocates: `flow.ts` owns the memory.
export { differentiate } from './derivatives';
export { setLattice } from './lattice';
export { addScaled, hasNaN, setInterval, setParticles, slopes } from './motion';
