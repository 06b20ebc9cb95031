// Reads the `dune` files of a workspace: which folders dune looks into, and what it is told in each.
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { readSource } from '../../host/decode';
import { InputError } from '../../text/diagnostic';
import { fieldOf, headOf, parseSexps, wordsOf, type Sexp } from './sexp';

export interface DuneFolder {
  folder: string;
  stanzas: Sexp[];
  /** Coq's `:standard` flags here, by the `env` stanzas above. */
  flags: string[];
  files: string[];
  children: DuneFolder[];
}

const isFile = (file: string) => statSync(file, { throwIfNoEntry: false })?.isFile();
const refuse = (sexp: Sexp, text: string) => new InputError(sexp.source, text, sexp);

/** A list in dune's ordered set language: `:standard` is the usual value, and all after `\` is taken out. */
export function orderedSet(list: Sexp[] | undefined, standard: string[], folder: string): string[] {
  if (!list) return standard;
  const minus = list.findIndex(({ text }) => text === '\\');
  if (minus >= 0) {
    const removed = new Set(orderedSet(list.slice(minus + 1), standard, folder));
    return orderedSet(list.slice(0, minus), standard, folder).filter((word) => !removed.has(word));
  }
  return list.flatMap((sexp) => {
    const { text, items } = sexp;
    if (text?.includes('%{')) throw refuse(sexp, 'Only dune can expand this variable. Write its value instead.');
    if (text !== undefined) return text === ':standard' ? standard : text;
    if (headOf(sexp) !== ':include') return orderedSet(items, standard, folder);
    const file = path.resolve(folder, items?.[1]?.text ?? '');
    if (!existsSync(file)) throw refuse(sexp, 'This file is not among the sources, and Rocqbook runs no rule of dune.');
    return orderedSet(parseSexps(readSource(file)), standard, folder);
  });
}

/** A file that says nothing of Coq may be in any syntax, such as OCaml's. */
function stanzasIn(file: string, above: string[] = []): Sexp[] {
  if (!isFile(file) || above.includes(file)) return [];
  const source = readSource(file);
  if (!/coq|rocq|include|dirs|subdir|profile/.test(source.text) || source.text.startsWith('(* -*- tuareg')) return [];
  return parseSexps(source).flatMap((stanza) => {
    if (headOf(stanza) !== 'include') return stanza;
    return stanzasIn(path.resolve(path.dirname(file), stanza.items?.[1]?.text ?? ''), [...above, file]);
  });
}

function flagsUnder(stanzas: Sexp[], inherited: string[], folder: string, profile: string): string[] {
  const settings = fieldOf(fieldOf(stanzas, 'env'), profile, '_');
  return orderedSet(fieldOf(fieldOf(settings, 'coq', 'rocq'), 'flags'), inherited, folder);
}

const globPattern = (glob: string) =>
  new RegExp(`^${glob.replace(/[.+^$()|\\]/g, '\\$&').replace(/[*?{},]/g, (sign) => GLOB[sign] ?? sign)}$`);
const GLOB: Record<string, string> = { '*': '.*', '?': '.', '{': '(?:', '}': ')', ',': '|' };

/** The subfolders that dune reads. */
function chosenFolders(names: string[], stanzas: Sexp[], folder: string): string[] {
  const usual = names.filter((name) => !/^[._]/.test(name) && name !== 'node_modules');
  const expanded = (list?: Sexp[]): Sexp[] | undefined =>
    list?.map((sexp) => {
      if (sexp.text === '\\' || sexp.text === ':standard') return sexp;
      const matching = names.filter((name) => globPattern(sexp.text ?? '').test(name));
      return { ...sexp, text: undefined, items: expanded(sexp.items) ?? matching.map((text) => ({ ...sexp, text })) };
    });
  const data = orderedSet(expanded(fieldOf(stanzas, 'data_only_dirs', 'ignored_subdirs')), [], folder);
  return orderedSet(expanded(fieldOf(stanzas, 'dirs')), usual, folder).filter((name) => !data.includes(name));
}

interface Walk {
  profile: string;
  /** The real paths of the folders that have been read. */
  seen: Set<string>;
}

function readFolder(folder: string, given: Sexp[], inherited: string[], walk: Walk): DuneFolder[] {
  const { seen, profile } = walk;
  let entries;
  try {
    // A link may lead back to a folder above.
    if (seen.size === seen.add(realpathSync(folder)).size) return [];
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
  const stanzas = [...given, ...stanzasIn(path.join(folder, 'dune'))];
  const flags = flagsUnder(stanzas, inherited, folder, profile);
  const folders = entries.filter((entry) => entry.isDirectory() || entry.isSymbolicLink()).map(({ name }) => name);
  const children = chosenFolders(folders.sort(), stanzas, folder).flatMap((name) => {
    const passed = stanzas.flatMap((stanza): Sexp[] => {
      const [head, place, ...rest] = stanza.items ?? [];
      const [first, ...deeper] = wordsOf(place && [place])[0]?.split('/') ?? [];
      if (head?.text !== 'subdir' || !place || first !== name) return [];
      return deeper.length > 0 ? [{ ...stanza, items: [head, { ...place, text: deeper.join('/') }, ...rest] }] : rest;
    });
    return readFolder(path.join(folder, name), passed, flags, walk);
  });
  const files = entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name);
  return [{ folder, stanzas, flags, files, children }];
}

export function readWorkspace(root: string): DuneFolder | undefined {
  const stanzas = stanzasIn(path.join(root, 'dune-workspace'));
  const contexts = stanzas.flatMap((stanza) => (headOf(stanza) === 'context' && stanza.items?.slice(1)) || []);
  const context = fieldOf(contexts, 'default') ?? [];
  const [profile = 'dev'] = [
    ...wordsOf(fieldOf(context, 'profile')),
    process.env.DUNE_PROFILE || [],
    ...wordsOf(fieldOf(stanzas, 'profile')),
  ].flat();
  const flags = flagsUnder(context, flagsUnder(stanzas, ['-q'], root, profile), root, profile);
  return readFolder(root, [], flags, { profile, seen: new Set() })[0];
}

/** The folders whose targets `dune build` makes. In a vendored one, it makes only what the others need. */
export function builtFolders({ folder, stanzas, children }: DuneFolder): string[] {
  const vendored = wordsOf(fieldOf(stanzas, 'vendored_dirs')).map(globPattern);
  const own = children.filter((child) => !vendored.some((pattern) => pattern.test(path.basename(child.folder))));
  return [folder, ...own.flatMap(builtFolders)];
}

/** The root of the workspace that holds a folder. As for dune, that is the outermost one. */
export function workspaceRoot(directory: string): string | undefined {
  const above = [path.resolve(directory)];
  for (const folder of above) if (folder !== path.dirname(folder)) above.push(path.dirname(folder));
  const outermost = (name: string) => above.findLast((folder) => isFile(path.join(folder, name)));
  return outermost('dune-workspace') ?? outermost('dune-project');
}
