// What a build must have left behind for its time to count.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { chaptersIn } from './book.mjs';

export const textOf = (html) => html.replace(/<[^>]*>/g, '');
export const pageOf = (folder, chapter) => readFileSync(path.join(folder, 'site', `${chapter}.html`), 'utf8');

export function checkSite(folder) {
  const chapters = chaptersIn(folder);
  const files = [...chapters.map((name) => `${name}.html`), 'definitions.html', 'assets/search-data.js'];
  const missing = files.find((name) => !existsSync(path.join(folder, 'site', name)));
  if (missing) throw new Error(`The build wrote no ${missing}.`);
  const pages = chapters.map((name) => pageOf(folder, name));
  if (!pages.some((page) => /href="[^"]*#def:/.test(page))) throw new Error('No page links to a definition.');
}
