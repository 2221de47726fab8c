// The public library. Whatever is exported here must keep working in every later release.
export { SeamendError, type ErrorCode } from './contracts/errors.ts';
