// Reads a `_CoqProject` as `coq_makefile` does.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { isIdentifier } from '../../coq/lexer';
import { FORMATS } from '../../document/formats';
import { filesUnder, isInside } from '../../host/files';
import type { LoadPath } from '../../prover/prover';
import { InputError, type Diagnostic, type Source } from '../../text/diagnostic';
import type { Range } from '../../text/range';
import { readArguments } from './arguments';
import { FLAG_VARIABLE, MakeVariables } from './makefile';

export interface CoqProject {
  /** In the order in which `make` gives them to Coq, where a later one prevails. */
  loadPaths: LoadPath[];
  /** Further options for Coq. */
  args: string[];
  /** The files and folders that it lists, in order. */
  files: string[];
  /** Whether it binds a folder under dune's `_build`, as one that is written for editors does. */
  pointsIntoBuild: boolean;
  /** Where `-R . Top` goes among the load paths, if `coq_makefile` adds it: for a file that no binding covers. */
  topAt?: number;
  warnings: Diagnostic[];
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
const IN_BUILD = /[\\/]_build[\\/]default(?=[\\/]|$)/;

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

/** A folder of dune's `_build` stands for the sources that it mirrors, unless it is another project's, and compiled. */
function sourcesFor(directory: string, root: string): string {
  const sources = directory.replace(IN_BUILD, '');
  if (sources === directory || !existsSync(sources)) return directory;
  const isOwn = isInside(root, sources) || isInside(sources, root);
  return isOwn || !filesUnder(directory).some((file) => file.endsWith('.vo')) ? sources : directory;
}

const isThere = (file: string) => FORMATS.some((format) => existsSync(file.replace(/\.v$/, format)));

/** Reads a `_CoqProject` or `_RocqProject` that lies in `folder`. */
export function parseCoqProject(source: Source, folder: string): CoqProject {
  const project: CoqProject = { loadPaths: [], args: [], files: [], pointsIntoBuild: false, warnings: [] };
  const warn = (text: string, range: Range) => project.warnings.push({ level: 'warning', text, source, range });
  const variables = new MakeVariables();
  const [plugins, args]: [string[], string[]] = [[], []];
  const words = wordsOf(source);
  let listsOwnFolder = false;
  for (let at = 0; at < words.length; at++) {
    const word = words[at] as Word;
    const value = (what: string): Word => {
      const next = words[++at];
      if (!next) throw new InputError(source, `${word.text} lacks ${what}.`, word);
      return next;
    };
    if (word.text === '-Q' || word.text === '-R') {
      const [place, name] = [value('its folder'), value(`its logical name, as in: ${word.text} . MyBook`)];
      if (!isLogicalName(name.text)) throw new InputError(source, `${name.text} is not a name that Coq takes.`, name);
      const directory = sourcesFor(path.resolve(folder, place.text), folder);
      project.pointsIntoBuild ||= /(?:^|[\\/])_build[\\/]/.test(place.text);
      if (existsSync(directory)) project.loadPaths.push({ flag: word.text, directory, logical: name.text });
      else warn(`There is no folder ${place.text}, so nothing is bound to ${name.text || 'plain names'}.`, place);
    } else if (word.text === '-I') {
      plugins.push('-I', value('its folder').text);
    } else if (word.text === '-arg') {
      args.push(...splitArgument(value('its value').text));
    } else if (word.text === '-impredicative-set') {
      args.push(word.text);
    } else if (word.text.startsWith('-')) {
      const values = IGNORED[word.text];
      if (values === undefined) {
        throw new InputError(source, `${word.text} is no option of a project. Put -arg before one for Coq.`, word);
      }
      at += values;
    } else if (words[at + 1]?.text === '=') {
      const text = words[(at += 2)]?.text ?? '';
      if (FLAG_VARIABLE.test(word.text)) variables.assign(word.text, '', text, source, word);
    } else if (!word.text.includes('=')) {
      const file = path.resolve(folder, word.text);
      project.files.push(file);
      listsOwnFolder ||= /^(?:[^\\/]+\.(?:v|ml\w*)|\.)$/.test(word.text);
      if (file.endsWith('.v') && !isThere(file)) warn(`There is no file ${word.text}.`, word);
    }
  }
  // The Makefile gives the bindings after the other options: every -Q, and then every -R.
  const flags = source.path ? variables.options(args, folder) : [];
  const given = readArguments([...plugins, ...flags], folder);
  const withFlag = (wanted: string) => project.loadPaths.filter(({ flag }) => flag === wanted);
  const loadPaths = [
    ...given.loadPaths.filter(({ directory }) => existsSync(directory)),
    ...withFlag('-Q'),
    ...withFlag('-R'),
  ];
  const isCovered =
    project.loadPaths.some(({ directory }) => isInside(directory, folder)) ||
    plugins.some((word) => path.resolve(folder, word) === path.resolve(folder));
  if (listsOwnFolder && !isCovered) project.topAt = loadPaths.length - withFlag('-R').length;
  return { ...project, loadPaths, args: given.args, warnings: [...project.warnings, ...variables.warnings] };
}
