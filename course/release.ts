import path from 'node:path';
import type { Checked } from '../book/checked';
import { COPIES_MARK, filesUnder, isInside, readInBook } from '../book/files';
import type { Book } from '../book/inputs';
import type { OutputFile } from '../book/output';
import { withNeeds, type Unit } from '../book/plan';
import { PROJECT_FILES } from '../book/project';
import { Script } from '../book/script';
import { convert } from '../document/convert';
import { decode } from '../document/decode';
import { InputError } from '../document/diagnostic';
import { formatOf, parseChapter } from '../document/read';

/** Each folder of a release is a whole book in one format. */
const FOLDERS = { v: '.v', notebooks: '.ipynb' } as const;
type Format = (typeof FOLDERS)[keyof typeof FOLDERS];

const PICTURE = /\.(?:png|jpe?g|gif|svg|webp|avif|bmp|ico)$/i;
const inFormat = (name: string, format: Format) => name.slice(0, -path.extname(name).length) + format;

/** Coq has accepted the chapter's sentences, so a file with exactly those compiles. */
function chapterIn(format: Format, { chapter, script, module }: Unit, { settings }: Book): string {
  const source = { path: chapter.path, text: chapter.json ?? chapter.text };
  const text = convert(source, formatOf(module.file) ?? '.v', format, { prose: settings.prose });
  if (new Script(parseChapter({ path: chapter.path, text }, format)).text === script.text) return text;
  throw new InputError(chapter, `As a ${format} file, this chapter would not have the same sentences.`);
}

/** A project file or the settings, with the chapters under their new names. */
function renamed(text: string, names: Set<string>, format: Format): string {
  const rename = (name: string) => (names.has(path.posix.normalize(name)) ? inFormat(name, format) : name);
  return text.replace(/"[^"\n]*"|'[^'\n]*'|[^\s"',[\]]+/g, (word) =>
    /^["']/.test(word) ? word[0] + rename(word.slice(1, -1)) + word[0] : rename(word),
  );
}

/** The files that students get: the checked chapters, what those require, and what their prose and settings name. */
export function releaseFiles(book: Book, chapters: Checked[]): OutputFile[] {
  const { root, settings } = book;
  const nameOf = (file: string) => path.relative(root, file).replaceAll(path.sep, '/');
  const needed = withNeeds(chapters.map(({ unit }) => unit)).flatMap((unit) => [unit, ...unit.loads]);
  const units = [...new Set(needed)].filter(({ module }) => isInside(root, module.file));
  const names = new Set(units.map(({ module }) => nameOf(module.file)));
  const isShown = (file: string) =>
    [path.basename(file), encodeURI(path.basename(file))].some((name) =>
      units.some(({ chapter }) => chapter.text.includes(name)),
    );
  const copied = (files: string[]) =>
    files.flatMap((name) => {
      const file = path.resolve(root, name);
      const contents = readInBook(root, file);
      return contents ? { path: nameOf(file), contents } : [];
    });
  const pictures = filesUnder(root).filter((file) => PICTURE.test(file) && isShown(file));
  const extras = copied([...pictures, ...(settings.css ?? []), ...[settings.bibliography ?? []].flat()]);
  const lists = copied([...PROJECT_FILES, 'rocqbook.toml']);

  const books = Object.entries(FOLDERS).flatMap(([folder, format]) => {
    const files = new Map<string, OutputFile['contents']>(extras.map((file) => [file.path, file.contents]));
    for (const list of lists) files.set(list.path, renamed(decode(list.path, list.contents).text, names, format));
    for (const unit of units) {
      const name = inFormat(nameOf(unit.module.file), format);
      if (files.has(name)) throw new InputError(unit.chapter, `Another chapter also becomes ${name}. Rename one.`);
      files.set(name, chapterIn(format, unit, book));
    }
    return Array.from(files, ([name, contents]) => ({ path: `${folder}/${name}`, contents }));
  });
  return [{ path: COPIES_MARK, contents: '' }, ...books];
}
