// Chapters as files on the disk.
import path from 'node:path';
import type { Chapter } from '../../document/chapter';
import { FORMAT_TABLE, formatOf, parseChapter } from '../../document/formats';
import { readSource } from '../../host/decode';
import { InputError } from '../../text/diagnostic';

export function readChapter(file: string): Chapter {
  const { warnings, ...source } = readSource(file);
  const chapter = parseChapter(source);
  return { ...chapter, warnings: [...warnings, ...(chapter.warnings ?? [])] };
}

/** Whether a file met in a folder is a chapter. A README is none, nor is a Python notebook. */
export function isChapter(file: string): boolean {
  const format = formatOf(file);
  const isChapter = format && FORMAT_TABLE[format].isChapter;
  if (!isChapter) return format !== undefined;
  try {
    return isChapter(readSource(file, path.basename(file)));
  } catch (error) {
    // Reading it as a chapter reports what is wrong.
    if (error instanceof InputError) return true;
    throw error;
  }
}
