export { openDataFiles as dataFilesOf } from '../source/data-files.ts';
