import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders that each folder may import from. */
const layers = {
  text: [],
  host: ['text'],
  coq: ['text'],
  prover: ['text', 'host', 'coq'],
  document: ['text', 'coq', 'prover'],
  display: ['text', 'coq', 'prover'],
  book: ['text', 'host', 'coq', 'prover', 'document'],
  kernel: ['text', 'host', 'coq', 'prover', 'document', 'display', 'book'],
  renderer: ['text', 'host', 'coq', 'prover', 'document', 'display', 'book'],
  course: ['text', 'host', 'coq', 'prover', 'document', 'display', 'book'],
  cli: ['text', 'host', 'coq', 'prover', 'document', 'display', 'book', 'kernel', 'renderer', 'course'],
};
const folders = Object.keys(layers);

const importDirection = Object.entries(layers).map(([folder, allowed]) => {
  const forbidden = folders.filter((other) => other !== folder && !allowed.includes(other));
  const regex = `^(\\.\\./)+(${[...forbidden, 'tests', 'scripts'].join('|')})/`;
  const message = `${folder}/ may import only from: ${allowed.join(', ') || 'itself'}.`;
  return {
    files: [`${folder}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
  };
});

export default typescript.config(
  { ignores: ['dist', '.venv', 'site', 'test-results', '**/.rocqbook'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['index.ts', ...folders.map((folder) => `${folder}/**/*.ts`)],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  { files: ['tests/**/*.ts', 'scripts/**/*.ts'], extends: [typescript.configs.recommended] },
  // These hold functions that run inside a page.
  { files: ['scripts/**/*.mjs'], languageOptions: { globals: globals.browser } },
  ...importDirection,
);
