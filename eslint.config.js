import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Top to bottom: a folder may import only the folders after it.
const LAYERS = [
  'cli',
  'integrations',
  'extras',
  'inspector',
  'emulator',
  'dump',
  'loader',
  'ui',
  'arkdata',
  'system',
  'platform',
  'project',
  'device',
  'sync',
  'network',
  'storage',
  'base',
];

// The files directly in src/ are entry points too.
const ENTRY_FILES = '(index|create-emulator|fresh-device|test-emulator)[.]js$';
const FIRST_INNER_LAYER = LAYERS.indexOf('inspector');

const layerRules = LAYERS.slice(FIRST_INNER_LAYER).map((layer) => {
  const above = LAYERS.slice(0, LAYERS.indexOf(layer)).join('|');
  // A selector cannot hold a slash.
  const regex = `^([.][.]\\x2f)+((${above})\\x2f|${ENTRY_FILES})`;
  const message = `src/${layer} may import only the layers below it (docs/internals/architecture.md).`;
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
      'no-restricted-syntax': [
        'error',
        { selector: `ImportExpression[source.value=/${regex}/]`, message },
      ],
    },
  };
});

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
  { ignores: ['dist', 'docs/api', 'types/modules.d.ts', 'test/fixtures', '**/node_modules'] },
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
