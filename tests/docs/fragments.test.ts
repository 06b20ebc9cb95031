import { readdirSync } from 'node:fs';
import path from 'node:path';
import { rocqbook } from '../support/programs';
import { scratch } from '../support/scratch';
import { fences, plainText, readPage, section } from './manual';

const recipe = section(readPage('docs/pages.md'), 'A chapter inside another page');
const loaded = [...fences(recipe)[0].content.matchAll(/(?:href|src)="([^"]+)"/g)].map(([, url]) => url).sort();

/** What `--body-only` writes directly in `assets/`. A folder's name ends with a slash. */
async function assetsOf(files) {
  const cwd = scratch(files);
  expect(await rocqbook(['build', '--body-only'], { cwd })).toMatchObject({ status: 0 });
  const entries = readdirSync(path.join(cwd, 'site/assets'), { withFileTypes: true });
  return entries.map((entry) => `assets/${entry.name}${entry.isDirectory() ? '/' : ''}`).sort();
}

const isFile = (name) => !name.endsWith('/');

test('the recipe for fragments loads each file that --body-only writes, and explains each folder', async () => {
  const assets = await assetsOf({
    'A.v': '(** $x^2$ *)\nDefinition one := 1.\nCheck one.\n',
    'rocqbook.toml': 'css = ["own.css"]\n',
    'own.css': 'p { color: red }\n',
  });
  expect(loaded).toEqual(assets.filter(isFile));
  const words = recipe.filter(({ type }) => type === 'inline').map(plainText);
  expect(
    words
      .join(' ')
      .match(/assets\/\w+\//g)
      .sort(),
  ).toEqual(assets.filter((name) => !isFile(name)));
});

test('without maths, only the line for katex.css is left out', async () => {
  const assets = await assetsOf({ 'A.v': 'Check 1.\n' });
  expect(assets.filter(isFile)).toEqual(loaded.filter((name) => name !== 'assets/katex.css'));
});
