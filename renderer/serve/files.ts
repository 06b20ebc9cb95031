import { realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { isInside } from '../../host/files';

/** The file or folder of a site that the path of a URL names. Nothing hidden is found, and nothing outside. */
export async function findInSite(site: string, urlPath: string) {
  try {
    const names = urlPath.split('/').slice(1).map(decodeURIComponent);
    if (urlPath.includes('//') || names.some((name) => name.startsWith('.') || path.basename(name) !== name)) return;
    const file = await realpath(path.join(site, ...names, urlPath.endsWith('/') ? 'index.html' : ''));
    if (!isInside(await realpath(site), file)) return;
    const status = await stat(file);
    return status.isFile() || status.isDirectory() ? { file, status } : undefined;
  } catch {
    // A broken escape, a null byte and a missing file all name nothing.
    return undefined;
  }
}
