import { readFileSync } from 'node:fs';
import path from 'node:path';
import { codeHtml } from '../../display/faces';
import type { Definition } from './targets';

export { indexBody } from './index-page';
export type { Definition };

export const LINK_SCRIPT = 'assets/links.js';
export const LINK_STYLES = 'assets/links.css';

export function linkAssets(): { path: string; contents: Buffer }[] {
  return [
    { path: LINK_SCRIPT, contents: readFileSync(path.join(__dirname, 'browser/main.js')) },
    { path: LINK_STYLES, contents: readFileSync(path.join(__dirname, 'links.css')) },
  ];
}

/** What hovering shows for the page at an encoded URL. It is a script because a `file:` page may not fetch. */
export function statementsFile(url: string, definitions: readonly Definition[]): { path: string; contents: string } {
  const rows = definitions.map(({ anchor, kind, statement }) => [anchor, [kind, codeHtml(statement)]]);
  // ASCII reads the same whatever encoding a server declares.
  const json = JSON.stringify(rows).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return {
    path: `assets/statements/${decodeURIComponent(url).replace(/\.html$/, '')}.js`,
    contents: `document.currentScript.statements=${json};\n`,
  };
}
