// AssemblyScript: the inner loops of the space–time fill. Nothing here allocates.
export { addSlopes, describePairs, writeCovariance } from './pairs';
export { select } from './select';
