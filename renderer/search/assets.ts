import { readFileSync } from 'node:fs';
import path from 'node:path';
import { escapeHtml } from '../../display/html';
import { DATA_GLOBAL, DATA_SCRIPT, type SearchedChapter } from './data';

export const SEARCH_SCRIPT = 'assets/search.js';
export const SEARCH_STYLES = 'assets/search.css';

/** A result shows a line or two of a statement, so the rest would only make the data larger. */
const STATEMENT_LENGTH = 200;

/** The box for a page's masthead. `root` is the relative URL of the site's root, as in a `Frame`. */
export function searchBox(root: string): string {
  return [
    `<div class="search" role="search" data-root="${escapeHtml(root.replace(/[^/]$/, '$&/'))}">`,
    '<input type="search" role="combobox" aria-label="Search the book" placeholder="Search" aria-keyshortcuts="/"',
    ' aria-autocomplete="list" aria-expanded="false" aria-controls="rocqbook-results"',
    ' autocomplete="off" autocapitalize="off" spellcheck="false">',
    '<div class="search-panel"><p role="status"></p>',
    '<div id="rocqbook-results" role="listbox" aria-label="Results" hidden></div></div>',
    '</div>',
  ].join('');
}

function shortened(statement: string): string {
  const line = statement.replace(/\s+/g, ' ').trim();
  return line.length <= STATEMENT_LENGTH ? line : `${line.slice(0, STATEMENT_LENGTH).replace(/\p{Cs}$/u, '')}…`;
}

/** One chapter's part of the search data. */
export function searchData({ url, title, sections, definitions }: SearchedChapter): Buffer {
  const short = definitions.map((definition) => ({ ...definition, statement: shortened(definition.statement) }));
  return Buffer.from(`${JSON.stringify({ url, title, sections, definitions: short })},`);
}

/** The files that search needs. The browser makes the index, so a rebuild only has to write the text. */
export function searchAssets(data: Buffer[]): { path: string; contents: Buffer }[] {
  const read = (...parts: string[]) => readFileSync(path.join(...parts));
  const licence = read(require.resolve('minisearch'), '../../../LICENSE.txt').toString().trim();
  const notice = Buffer.from(`/*! This script includes MiniSearch.\n\n${licence}\n*/\n`);
  return [
    { path: SEARCH_SCRIPT, contents: Buffer.concat([notice, read(__dirname, 'browser/main.js')]) },
    { path: SEARCH_STYLES, contents: read(__dirname, 'search.css') },
    {
      path: DATA_SCRIPT,
      contents: Buffer.concat([Buffer.from(`self.${DATA_GLOBAL}=[`), ...data, Buffer.from('];\n')]),
    },
  ];
}
