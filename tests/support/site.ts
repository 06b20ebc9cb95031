import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export const filesOf = (site) =>
  readdirSync(site, { recursive: true })
    .map(String)
    .filter((name) => statSync(path.join(site, name)).isFile())
    .sort();

/** Every file of a site, with its bytes as Latin-1 text. */
export const contentsOf = (site) =>
  Object.fromEntries(filesOf(site).map((name) => [name, readFileSync(path.join(site, name), 'latin1')]));

const unescaped = (html) =>
  html.replaceAll('&quot;', '"').replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');
const attributes = (html, names) =>
  Array.from(html.matchAll(new RegExp(`<\\w+ (?:[^<>]* )?(?:${names})="([^"]*)"`, 'g')), ([, value]) =>
    unescaped(value),
  );

/** How many links stay inside a site, and those of them that lead to no file or no anchor, or to a repeated one. */
export function internalLinks(site) {
  const pages = filesOf(site).filter((name) => name.endsWith('.html'));
  const html = new Map(pages.map((name) => [path.join(site, name), readFileSync(path.join(site, name), 'utf8')]));
  const ids = new Map([...html].map(([file, text]) => [file, attributes(text, 'id')]));
  const broken = [];
  let count = 0;
  for (const [file, text] of html) {
    for (const address of new Set(attributes(text, 'href|src'))) {
      const url = new URL(address, pathToFileURL(file));
      // An author's link from the root of the host leaves the site.
      if (url.protocol !== 'file:' || address.startsWith('/')) continue;
      count++;
      const [target, id] = [fileURLToPath(url), decodeURIComponent(url.hash.slice(1))];
      const isThere = existsSync(target) && (!id || ids.get(target)?.filter((other) => other === id).length === 1);
      if (!isThere) broken.push(`${path.relative(site, file)}: ${address}`);
    }
  }
  return { count, broken };
}
