import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { lookup } from 'mime-types';
import { isInside } from '../../host/files';

const LOADS = /(<(?:link|script|img|source|video|audio)\b[^>]*?\s(?:href|src)=")([^"]+)/g;
const LINKS = /(<a\b[^>]*?)\shref="([^"#]+)(#[^"]*)?"/g;
/** Search, statements of other chapters and downloads need the rest of the site. */
const SITE_SCRIPTS = /<script defer src="[^"]*assets\/(?:search|links)\.js"><\/script>/g;
/** Without the base, a link within the page would lead to Jupyter's address. */
const HEAD =
  '<head><base href="about:srcdoc"><style>.masthead :is(.search, .downloads) { display: none !important }</style>';

/** A file of the site as a `data:` URL. Any other address is left as it is. */
function embedded(address: string, from: string, site: string): string {
  try {
    const file = fileURLToPath(new URL(address, pathToFileURL(from)));
    if (!isInside(site, file)) return address;
    let contents = readFileSync(file);
    if (path.extname(file) === '.css') {
      const inner = (_: string, url: string) => `url(${embedded(url, file, site)})`;
      contents = Buffer.from(contents.toString().replace(/url\(([^"')]+)\)/g, inner));
    }
    return `data:${lookup(file) || 'application/octet-stream'};charset=utf-8;base64,${contents.toString('base64')}`;
  } catch {
    return address;
  }
}

/** A page with its styles, scripts, fonts and pictures inside it, for a frame that has no server behind it. */
export function selfContained(page: string, site: string): string {
  const embed = (_: string, tag: string, address: string) => tag + embedded(address, page, site);
  const relink = (whole: string, tag: string, address: string, fragment = '#') => {
    if (/^https?:/i.test(address)) return `${whole} target="_blank" rel="noopener"`;
    return address === encodeURIComponent(path.basename(page)) ? `${tag} href="${fragment}"` : tag;
  };
  const html = readFileSync(page, 'utf8').replace('<head>', HEAD).replace(SITE_SCRIPTS, '');
  return html.replace(LINKS, relink).replace(LOADS, embed);
}
