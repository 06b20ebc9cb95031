import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { readSource } from '../document/decode';
import { SetupError } from '../prover/errors';
import type { LoadPath } from '../prover/prover';
import { isLogicalName, parseCoqProject, type CoqProject } from './coqproject';

export interface Project extends CoqProject {
  /** The folder of the project file, if there is one. `.rocqbook/` lies in it. */
  root: string;
}

export const PROJECT_FILES = ['_RocqProject', '_CoqProject'];

/** The nearest file with one of these names, in a folder or above it. */
export function findAbove(directory: string, names: string[]): string | undefined {
  for (let folder = path.resolve(directory); ; folder = path.dirname(folder)) {
    const file = names.map((name) => path.join(folder, name)).find(existsSync);
    if (file || folder === path.dirname(folder)) return file;
  }
}

/**
 * The project that a folder belongs to, with `loadPaths` from the command line added. Without a project file or a
 * load path, the chapters under `fallback` require each other by their plain names.
 */
export function findProject(directory: string, loadPaths: LoadPath[] = [], fallback = directory): Project {
  for (const { flag, directory: folder, logical } of loadPaths) {
    const isFolder = statSync(folder, { throwIfNoEntry: false })?.isDirectory();
    if (!isFolder) throw new SetupError(`${flag}: there is no folder ${folder}.`);
    if (!isLogicalName(logical)) throw new SetupError(`${flag}: ${logical} is not a name that Coq takes.`);
  }
  const file = findAbove(directory, PROJECT_FILES);
  const root = file ? path.dirname(file) : path.resolve(fallback);
  const project = file ? parseCoqProject(readSource(file), root) : { loadPaths: [], args: [], files: [] };
  const kept = project.loadPaths.filter((own) => !loadPaths.some(({ directory }) => directory === own.directory));
  const all = [...kept, ...loadPaths];
  return { ...project, root, loadPaths: all.length > 0 ? all : [{ flag: '-R', directory: root, logical: '' }] };
}
