import { readFileSync } from 'node:fs';
import path from 'node:path';

export { indexBody } from './index-page';

export const LINK_SCRIPT = 'assets/links.js';
export const LINK_STYLES = 'assets/links.css';

export function linkAssets(): { path: string; contents: Buffer }[] {
  return [
    { path: LINK_SCRIPT, contents: readFileSync(path.join(__dirname, 'browser/main.js')) },
    { path: LINK_STYLES, contents: readFileSync(path.join(__dirname, 'links.css')) },
  ];
}

/** Where the statements of the page at an encoded URL lie. */
export const statementsPath = (url: string) => `assets/statements/${decodeURIComponent(url).replace(/\.html$/, '')}.js`;
