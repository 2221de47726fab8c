// These modules edit a drifter's track and log the edits. All of them also run in a browser.
export * from './acceptance.ts';
export * from './fixes.ts';
export * from './history.ts';
export * from './log.ts';
export * from './motion.ts';
export * from './operations.ts';
export { cutAtSplits, type Section, type WorkingTrack } from './working-track.ts';
