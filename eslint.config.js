import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Top to bottom: a folder may import only the folders after it.
const LAYERS = [
  'cli',
  'integrations',
  'inspector',
  'emulator',
  'dump',
  'loader',
  'platform',
  'device',
  'sync',
  'network',
  'storage',
  'base',
];

const layerRules = LAYERS.slice(1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${LAYERS.slice(0, index + 1).join('|')})/`,
            message: `src/${layer} may import only the layers below it (docs/architecture.md).`,
          },
        ],
      },
    ],
  },
}));

// A user's fake timers replace these globals; src/base/time.ts holds the real ones.
const FAKEABLE = [
  'setTimeout',
  'clearTimeout',
  'setInterval',
  'clearInterval',
  'setImmediate',
  'queueMicrotask',
  'performance',
];

export default defineConfig(
  { ignores: ['dist', 'docs/api', 'test/fixtures', '**/node_modules'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-globals': [
        'error',
        ...FAKEABLE.map((name) => ({ name, message: 'Use src/base/time.ts.' })),
      ],
    },
  },
  {
    files: ['src/base/time.ts', 'src/inspector/page/**'],
    rules: { 'no-restricted-globals': 'off' },
  },
  ...layerRules,
);
