// The formats in which a page offers its chapter.
import { fileOf } from '../../document/chapter';
import { convert } from '../../document/convert';
import { formatOf } from '../../document/formats';
import type { Downloadable } from './downloadable';

/** The text that the compiler judged. */
const writeCoqFile = ({ checked }: Downloadable) => checked.script.text;

function writeNotebook({ checked: { chapter, unit, sentences }, prose }: Downloadable): string {
  return convert(fileOf(chapter), formatOf(unit.module.file) ?? '.v', '.ipynb', { prose, sentences });
}

/** Writers by the extension of their files, in the order of the page's links. */
export const DOWNLOADS: Record<`.${string}`, (chapter: Downloadable) => string> = {
  '.v': writeCoqFile,
  '.ipynb': writeNotebook,
};
