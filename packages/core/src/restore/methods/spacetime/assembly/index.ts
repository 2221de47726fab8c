// This folder is AssemblyScript, and holds the inner loops of the fill. Nothing here allocates.
export { addGradient, describePairs, writeCovariance } from './pairs';
export { select } from './select';
