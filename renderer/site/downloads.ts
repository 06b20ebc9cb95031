// The formats in which a page offers its chapter.
import type { Checked } from '../../book/check/checked';
import { fileOf, type ProseBlock } from '../../document/chapter';
import { convert } from '../../document/convert';
import { formatOf } from '../../document/formats';
import type { ChapterTree } from '../../document/tree';

export interface Downloadable {
  checked: Checked;
  /** After all passes. */
  tree: ChapterTree;
  /** The syntax that the book gives to prose. */
  prose?: ProseBlock['syntax'];
}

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
