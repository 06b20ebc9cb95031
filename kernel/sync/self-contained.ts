import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { lookup } from 'mime-types';
import { isInside } from '../../book/files';

const LOADS = /(<(?:link|script|img|source|video|audio)\b[^>]*?\s(?:href|src)=")([^"]+)/g;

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
  return readFileSync(page, 'utf8').replace(LOADS, embed);
}
