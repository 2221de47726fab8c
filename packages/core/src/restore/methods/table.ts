// Each fill method has one line here, and a folder of the same name that holds two files:
// description.ts, which is safe in a browser, and fill.ts, which exports a `FillMethod` as `method`.
export { spacetime } from './spacetime/description.ts';
export { transport } from './transport/description.ts';
