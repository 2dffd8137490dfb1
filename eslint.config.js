import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Top to bottom: a folder may import only the folders after it.
const LAYERS = [
  'cli',
  'integrations',
  'extras',
  'explore',
  'inspector',
  'scenario',
  'emulator',
  'dump',
  'loader',
  'ui',
  'data',
  'system',
  'platform',
  'project',
  'device',
  'replica',
  'network',
  'base',
];

// The files directly in src/ are entry points too.
const ENTRY_FILES = '(index|create-emulator|fresh-device|test-emulator)[.]js$';
const KINDS = ['kv', 'objects', 'preferences', 'relational'];

// A selector cannot hold a slash.
const folders = (names) => `(${names.join('|')})\\x2f`;
const upTo = (targets) => `^([.][.]\\x2f)+(${targets})`;

function restrict(folder, patterns) {
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': [
        'error',
        ...patterns.map(({ regex, message }) => ({
          selector: `ImportExpression[source.value=/${regex}/]`,
          message,
        })),
      ],
    },
  };
}

function layersAbove(layer) {
  // The inspector has a button that runs the explorer, so the two are one layer.
  const above = LAYERS.slice(0, LAYERS.indexOf(layer === 'inspector' ? 'explore' : layer));
  // The explorer makes whole emulators, so it lies above the file that puts one together.
  const entries = layer === 'explore' ? ENTRY_FILES.replace('create-emulator|', '') : ENTRY_FILES;
  const message = `src/${layer} may import only the layers below it (docs/internals/architecture.md).`;
  return { regex: upTo(`${folders(above)}|${entries}`), message };
}

const NO_KIND = {
  regex: upTo(`data\\x2f${folders(KINDS)}`),
  message: 'Go through the kinds in src/data/kinds.ts.',
};

function kindRules(kind) {
  const others = [...KINDS.filter((other) => other !== kind), 'older'];
  const all = [
    layersAbove('data'),
    { regex: upTo(folders(others)), message: 'A kind of data may not import another.' },
  ];
  const inner = (part, above) =>
    restrict(`data/${kind}/${part}`, [
      ...all,
      { regex: upTo(folders(above)), message: 'Imports point from api to engine to storage.' },
    ]);
  return [
    restrict(`data/${kind}`, all),
    inner('engine', ['api']),
    inner('storage', ['api', 'engine']),
  ];
}

const layerRules = [
  ...LAYERS.slice(LAYERS.indexOf('explore')).map((layer) =>
    restrict(layer, [
      layersAbove(layer),
      ...(['explore', 'inspector', 'dump', 'loader'].includes(layer) ? [NO_KIND] : []),
    ]),
  ),
  ...KINDS.flatMap(kindRules),
];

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
