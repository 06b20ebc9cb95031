import js from '@eslint/js';
import globals from 'globals';
import { createJiti } from 'jiti';
import typescript from 'typescript-eslint';

const root = import.meta.dirname;
const jiti = createJiti(import.meta.url);
const { portableFiles, SOURCES } = await jiti.import('./scripts/lint/layers.ts');
const { structureRules } = await jiti.import('./scripts/lint/rules.ts');

// A relative `require` is how a module is loaded lazily, and a bundler resolves it. `no-node` judges what it names.
const nodeGlobals = Object.keys(globals.node)
  .filter((name) => !(name in globals.browser) && name !== 'require')
  .map((name) => ({ name, message: 'Browsers run this file too.' }));

export default typescript.config(
  { ignores: ['dist', '.venv', 'site', 'test-results', '**/.rocqbook'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: SOURCES,
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: root } },
  },
  { files: ['tests/**/*.ts', 'scripts/**/*.ts'], extends: [typescript.configs.recommended] },
  // These hold functions that run inside a page.
  { files: ['scripts/**/*.mjs'], languageOptions: { globals: globals.browser } },
  { plugins: { structure: { rules: structureRules(root) } } },
  { files: ['**/*.{ts,mjs}'], rules: { 'structure/no-circle': 'error' } },
  { files: SOURCES, rules: { 'structure/no-upward-import': 'error' } },
  {
    files: portableFiles(root),
    rules: {
      'structure/no-node': 'error',
      'no-restricted-globals': ['error', { globals: nodeGlobals, checkGlobalObject: true }],
    },
  },
);
