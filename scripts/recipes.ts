// Builds the recipes, and writes each one's HTML to recipes/expected/, or to the folder that is given.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const root = path.resolve(__dirname, '..');
const target = path.resolve(process.argv[2] ?? path.join(root, 'recipes/expected'));
const pagesIn = (folder: string) => readdirSync(folder).filter((name) => name.endsWith('.html'));

const book = mkdtempSync(path.join(tmpdir(), 'rocqbook-recipes-'));
try {
  cpSync(path.join(root, 'recipes'), book, { recursive: true, filter: (file) => path.basename(file) !== '.rocqbook' });
  const build = ['build', '--prover', 'embedded', '--body-only', '-o', 'site'];
  execFileSync(process.execPath, [path.join(root, 'dist/cli/main.js'), ...build], { cwd: book, stdio: 'inherit' });
  mkdirSync(target, { recursive: true });
  for (const name of pagesIn(target)) rmSync(path.join(target, name));
  for (const name of pagesIn(path.join(book, 'site'))) cpSync(path.join(book, 'site', name), path.join(target, name));
} finally {
  rmSync(book, { recursive: true, force: true });
}
