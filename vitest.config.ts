import { configDefaults, defineConfig } from 'vitest/config';

/** `--mode quick` leaves out these, which start servers or Python, run whole jobs or measure accuracy. */
const SLOW_TESTS = [
  'apps/{cli,server}/**',
  'packages/core/src/{adcp,jobs,plume,restore}/**',
  'packages/core/src/{drifter/{qc,read},formats/{classic,dap,http,ncml,netcdf4,source,tuv}}/**',
  'packages/core/src/trace/{double-gyre,exact-flows,uncertainty}.test.ts',
  '**/{component-axes,earlier-fills,land*,messages,placeholders,policy,recovery,*real*}.test.ts',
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
