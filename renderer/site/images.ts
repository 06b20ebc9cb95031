import { realpathSync } from 'node:fs';
import path from 'node:path';
import { isInside } from '../../book/files';
import { readIfThere } from '../../book/stamps';
import { digest } from '../../prover/digest';

export interface SiteFile {
  /** From the site's root. */
  path: string;
  contents: string | Uint8Array;
}

const IMAGE = /\.(?:png|jpe?g|gif|svg|webp|avif|bmp|ico)$/i;

/** The bytes of a file that lies in the book, also once links are followed. */
export function readInBook(root: string, file: string): Buffer | undefined {
  try {
    return isInside(realpathSync(root), realpathSync(file)) ? readIfThere(file) : undefined;
  } catch {
    return undefined;
  }
}

function decoded(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

/** The copy of the image that a chapter names. It is named after its bytes, so two images never collide. */
export function imageCopy(root: string, chapterFile: string, url: string): SiteFile | undefined {
  const name = decoded(url.replace(/[?#].*/s, ''));
  if (!IMAGE.test(name)) return undefined;
  const contents = readInBook(root, path.join(name.startsWith('/') ? root : path.dirname(chapterFile), name));
  return contents && { path: `assets/images/${digest(contents).slice(0, 12)}-${path.basename(name)}`, contents };
}
