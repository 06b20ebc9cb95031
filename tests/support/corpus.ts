import { cpSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { scratch } from './scratch';

const corpus = process.env.ROCQBOOK_CORPUS;

/** The folders of real books under ROCQBOOK_CORPUS. Without that variable there are none. */
export const BOOKS = corpus
  ? readdirSync(corpus, { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map((entry) => path.resolve(corpus, entry.name))
  : [];

export function scratchCopy(folder) {
  const copy = scratch();
  cpSync(folder, copy, { recursive: true, filter: (file) => path.basename(file) !== '.rocqbook' });
  return copy;
}
