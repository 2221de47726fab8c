import fc from 'fast-check';
import { forgetProxies } from './no-proxy.ts';

forgetProxies();

// Property tests draw the same cases on every run.
fc.configureGlobal({ seed: 1808, numRuns: 50 });
