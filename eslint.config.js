import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import ts from 'typescript-eslint';

const TESTS = [
  '**/*.test.{ts,tsx}',
  '**/testing/**',
  'e2e/**',
  '*.config.{js,ts}',
  '**/*.config.ts',
];

/** The folders of the core, lowest first. A folder imports only from the rows above its own. */
const LAYERS = [
  ['contracts'],
  ['numerics', 'geo'],
  ['formats'],
  ['field', 'gp'],
  ['restore', 'trace'],
  ['drifter', 'adcp'],
  ['plume'],
  ['jobs'],
];

const forbid = (files, ...patterns) => ({
  files,
  ignores: TESTS,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const layerRules = LAYERS.flatMap((row, level) =>
  row.map((folder) =>
    forbid(
      [`packages/core/src/${folder}/**`],
      {
        regex: `^(\\.\\./)+(${
          LAYERS.slice(level)
            .flat()
            .filter((other) => other !== folder)
            .join('|') || '$^'
        })/`,
        message: 'Imports point down the layers in docs/architecture.md.',
      },
      { regex: '^(@seamend/|fastify|socket\\.io|react)', message: 'The core knows no app.' },
      ...(level === 0 ? [{ regex: '^node:', message: 'Contracts also run in a browser.' }] : []),
    ),
  ),
);

export default defineConfig(
  globalIgnores(['**/dist/', 'test-results/']),
  js.configs.recommended,
  ts.configs.strictTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/no-unnecessary-condition': [
        'error',
        { allowConstantLoopConditions: 'only-allowed-literals' },
      ],
    },
  },
  ...layerRules,
  forbid(['packages/core/src/drifter/editing/**'], {
    regex: '^(node:|\\.\\./(?!\\.\\./(contracts/|geo/sphere)))',
    message: 'Track editing also runs in a browser.',
  }),
  { files: ['apps/web/src/**'], extends: [reactHooks.configs.flat.recommended] },
  forbid(['apps/web/src/**'], {
    regex: '^(node:|@seamend/(?!core/(contracts|geo/sphere|drifter/editing/index)$))',
    message:
      'The page imports only what is safe in a browser: the contracts, the sphere and track editing.',
  }),
  {
    files: TESTS,
    extends: [ts.configs.disableTypeChecked],
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
);
