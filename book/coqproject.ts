import { existsSync } from 'node:fs';
import path from 'node:path';
import { InputError, type Source } from '../document/diagnostic';
import type { Range } from '../prover/answers';
import { isIdentifier } from '../prover/lexer';
import type { LoadPath } from '../prover/prover';

export interface CoqProject {
  loadPaths: LoadPath[];
  /** Further options for Coq. */
  args: string[];
  /** The files and folders that it lists, in order. */
  files: string[];
}

interface Word extends Range {
  text: string;
}

/** Options of `coq_makefile` that say nothing to Coq, with the number of their values. */
const IGNORED: Record<string, number> = {
  ...{ '-o': 1, '-f': 1, '-install': 1, '-docroot': 1, '-generate-meta-for-package': 1, '-native-compiler': 1 },
  ...{ '-extra': 3, '-extra-phony': 3, '-custom': 3 },
  ...{ '-opt': 0, '-byte': 0, '-full': 0, '-no-opt': 0, '-no-install': 0 },
};

function wordsOf(source: Source): Word[] {
  const found: Word[] = [];
  for (const { 0: word, index: start } of source.text.matchAll(/#.*|"[^"]*"?|[^\s#"]+/g)) {
    if (word.startsWith('#')) continue;
    if (/^"[^"]*$/.test(word)) throw new InputError(source, 'This quote is never closed.', { start, end: start + 1 });
    found.push({ text: word === "''" ? '' : word.replace(/^"|"$/g, ''), start, end: start + word.length });
  }
  return found;
}

/** One `-arg` may hold several options; single quotes keep a value with spaces together. */
const splitArgument = (text: string) => (text.match(/(?:'[^']*'|\S)+/g) ?? []).map((part) => part.replace(/'/g, ''));

export function isLogicalName(name: string): boolean {
  return name === '' || name.split('.').every(isIdentifier);
}

/** Reads a `_CoqProject` or `_RocqProject` that lies in `folder`. */
export function parseCoqProject(source: Source, folder: string): CoqProject {
  const project: CoqProject = { loadPaths: [], args: [], files: [] };
  const words = wordsOf(source);
  for (let at = 0; at < words.length; at++) {
    const word = words[at] as Word;
    const value = (what: string): Word => {
      const next = words[++at];
      if (!next) throw new InputError(source, `${word.text} lacks ${what}.`, word);
      return next;
    };
    if (word.text === '-Q' || word.text === '-R') {
      const [place, name] = [value('its folder'), value(`its logical name, as in: ${word.text} . MyBook`)];
      const directory = path.resolve(folder, place.text);
      if (!existsSync(directory)) throw new InputError(source, `There is no folder ${place.text}.`, place);
      if (!isLogicalName(name.text)) throw new InputError(source, `${name.text} is not a name that Coq takes.`, name);
      project.loadPaths.push({ flag: word.text, directory, logical: name.text });
    } else if (word.text === '-I') {
      project.args.push('-I', path.resolve(folder, value('its folder').text));
    } else if (word.text === '-arg') {
      project.args.push(...splitArgument(value('its value').text));
    } else if (word.text === '-impredicative-set') {
      project.args.push(word.text);
    } else if (word.text.startsWith('-')) {
      const values = IGNORED[word.text];
      if (values === undefined) {
        throw new InputError(source, `${word.text} is no option of a project. Put -arg before one for Coq.`, word);
      }
      at += values;
    } else if (words[at + 1]?.text === '=') {
      // A variable for the Makefile.
      at += 2;
    } else if (!word.text.includes('=')) {
      project.files.push(path.resolve(folder, word.text));
    }
  }
  return project;
}
