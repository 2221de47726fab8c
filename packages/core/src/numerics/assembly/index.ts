// This folder is AssemblyScript. Every matrix is row-major, and is given by the address of its first
// entry and the bytes from one row to the next. Nothing here allocates: `workspace.ts` owns the
// memory.
export { backSubstitute, cholesky, forwardSubstitute } from './cholesky';
export { gaussian, matern } from './decay';
export { eliminate } from './elimination';
export { addLowerProducts, addProducts, reflect, transpose } from './products';
