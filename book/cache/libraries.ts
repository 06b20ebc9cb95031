import { statSync } from 'node:fs';
import path from 'node:path';
import { digest } from '../../host/digest';

const IS_LOADED = /\.(?:vo|cmxs)$|^META(?:\.|$)/;

/**
 * Changes when any compiled library or plugin among these files is added, replaced or removed. Reading them all would
 * take too long. A tool can put a file's date back, but not the time of its last change.
 */
export function librariesStamp(files: string[]): string {
  const stamps = files.map((file) => {
    if (!IS_LOADED.test(file.slice(file.lastIndexOf(path.sep) + 1))) return '';
    const status = statSync(file, { throwIfNoEntry: false });
    return `${file} ${status?.size} ${status?.mtimeMs} ${status?.ctimeMs}\n`;
  });
  return digest(stamps.join(''));
}
