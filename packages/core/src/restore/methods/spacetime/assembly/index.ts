// AssemblyScript: the inner loops of the space–time fill. Nothing here allocates.
export { addGradient, describePairs, writeCovariance } from './pairs';
export { select } from './select';
