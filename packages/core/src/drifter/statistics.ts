export { mean as meanOf } from '../numerics/statistics.ts';
