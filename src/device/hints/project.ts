import type { HintArea } from './severity.js';

export const PROJECT_HINTS = {
  advice: {
    'device-list': 'A name after --device looks like a list of names',
    'import-letter-case': 'An import differs from its file in letter case',
    'module-data-moved': 'Data that lay under `entry` has moved to the folders of its module',
    'node-global': 'The app used a global that only Node.js has',
    'package-skipped': 'A package is not installed, so calls into it are skipped',
    'project-unreadable': 'A file runs without its project, which cannot be read',
  },
} as const satisfies HintArea;
