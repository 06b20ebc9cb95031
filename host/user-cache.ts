import { homedir } from 'node:os';
import path from 'node:path';

/** Rocqbook's folder in the user's cache. */
export function userCache(): string {
  const { ROCQBOOK_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (ROCQBOOK_CACHE) return path.resolve(ROCQBOOK_CACHE);
  const usual = process.platform === 'darwin' ? path.join(homedir(), 'Library/Caches') : path.join(homedir(), '.cache');
  return path.join(XDG_CACHE_HOME || (process.platform === 'win32' && LOCALAPPDATA) || usual, 'rocqbook');
}
