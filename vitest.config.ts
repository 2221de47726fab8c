import { configDefaults, defineConfig } from 'vitest/config';

/** `--mode quick` leaves out these, which start other programs, run whole jobs or measure accuracy. */
const SLOW_TESTS = [
  'apps/{cli,server}/**',
  'packages/core/src/{jobs,restore,plume}/**',
  'packages/core/src/trace/{double-gyre,exact-flows,uncertainty}.test.ts',
  'packages/core/src/formats/*/open-{classic,dap,ncml,netcdf4,totals}.test.ts',
  '**/{earlier-fills,land,mat-tracks,messages,pd0-survey,placeholders,recovery,suggest}.test.ts',
  '**/*real*.test.ts',
];

export default defineConfig(({ mode }) => ({
  test: {
    include: ['{packages,apps}/*/src/**/*.test.ts'],
    exclude: [...configDefaults.exclude, ...(mode === 'quick' ? SLOW_TESTS : [])],
    globalSetup: ['scripts/vitest-setup.ts'],
    setupFiles: ['packages/core/src/testing/setup.ts'],
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
