import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCycle } from './scripts/no-import-cycle.mjs';

/** A layer may import only from the layers before it. */
const PURE_LAYERS = [
  'recording',
  'formats',
  'signal',
  'learning',
  'detectors',
  'assessment',
  'metrics',
  'responses',
  'simulation',
  'training',
  'views',
  'analyses',
];
const HOST_LAYERS = ['node', 'cli', 'extension'];
const LAYERS = [...PURE_LAYERS, ...HOST_LAYERS];

const NO_NODE = { regex: '^node:', message: 'The core is pure: files and threads belong in src/node or later.' };
const NO_VSCODE = { regex: '^vscode$', message: 'Only src/extension may import vscode.' };
const NO_LIBRARY = { regex: '^(\\.\\./)+index(\\.js)?$', message: 'Import the module itself, not the public library.' };
const notFrom = (layers) => ({
  regex: `^(\\.|\\.\\.(/\\.\\.)*)/(${layers.join('|')})/`,
  message: 'Imports point up the list in docs/architecture.md.',
});
const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const after = (layer) => LAYERS.slice(LAYERS.indexOf(layer) + 1);

const REPRODUCIBLE = {
  'no-restricted-globals': ['error', 'process', 'Buffer', 'performance', 'fetch', 'setTimeout', 'console', 'require'],
  'no-restricted-properties': [
    'error',
    { object: 'Date', property: 'now', message: 'The core has no clock.' },
    { object: 'Math', property: 'random', message: 'Use a seeded generator.' },
    ...['toLocaleString', 'localeCompare', 'getHours', 'getDate', 'getTimezoneOffset'].map((property) => ({
      property,
      message: "Results must not depend on the machine's locale or time zone.",
    })),
  ],
  'no-restricted-syntax': [
    'error',
    { selector: 'NewExpression[callee.name="Date"][arguments.length=0]', message: 'The core has no clock.' },
  ],
};

export default defineConfig(
  { ignores: ['dist', 'out', '.rig', '.rig-latest', 'src/learning/kernel-binary.js'] },
  js.configs.recommended,
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    plugins: { prandial: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: { 'prandial/no-import-cycle': 'error' },
  },
  { files: ['test/**/*.ts', 'scripts/**/*.ts', 'kernels/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts', 'renderers/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked, typescript.configs.stylisticTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  // These sum over every reading, where a loop with an index is several times as fast.
  { files: ['src/metrics/*.ts', 'src/signal/series.ts'], rules: { '@typescript-eslint/prefer-for-of': 'off' } },
  { files: ['src/*.ts'], rules: { ...REPRODUCIBLE, ...forbid(NO_NODE, NO_VSCODE, notFrom(HOST_LAYERS)) } },
  PURE_LAYERS.map((layer) => ({
    files: [`src/${layer}/**/*.ts`],
    rules: { ...REPRODUCIBLE, ...forbid(NO_NODE, NO_VSCODE, NO_LIBRARY, notFrom(after(layer))) },
  })),
  ['node', 'cli'].map((layer) => ({
    files: [`src/${layer}/**/*.ts`],
    rules: forbid(NO_VSCODE, notFrom(after(layer))),
  })),
  {
    files: ['renderers/**/*.ts'],
    rules: forbid(NO_NODE, NO_VSCODE, {
      regex: '/src/(?!views/format/|recording/(time|edits|meals|origin|recording)$|extension/panel/protocol$)',
      message: 'Renderers know only the view format, the message protocol, and the helpers for time and meals.',
    }),
  },
);
