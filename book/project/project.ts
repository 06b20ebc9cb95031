// Finds the project that a folder belongs to: a `_CoqProject`, a dune workspace, or just the folder.
import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { readSource, shownPath } from '../../host/decode';
import { isInside } from '../../host/files';
import type { LoadPath } from '../../prover/prover';
import type { Diagnostic } from '../../text/diagnostic';
import { SetupError } from '../../text/errors';
import type { CoqOptions } from './arguments';
import { isLogicalName, parseCoqProject, type CoqProject } from './coqproject';
import { builtCopy, theoriesUnder, theoryHolding, type Theory } from './dune';
import { workspaceRoot } from './dune-files';

export interface Project extends Omit<CoqProject, 'pointsIntoBuild' | 'topAt'> {
  /** The folder of the project file or the workspace, if there is one. Coq runs there, and `.rocqbook/` lies in it. */
  root: string;
  /** The `_CoqProject` that it was read from. */
  file?: string;
  /** Dune's. A file in one is run with that theory's options, and any other with the project's. */
  theories: Theory[];
  /** The binding that Rocqbook supplies where the author gives none, so that chapters find each other. */
  implied?: LoadPath;
  /** Those of the command line. */
  added: LoadPath[];
}

export const PROJECT_FILES = ['_RocqProject', '_CoqProject'];

/** The nearest file with one of these names, in a folder or above it. */
export function findAbove(directory: string, names: string[]): string | undefined {
  for (let folder = path.resolve(directory); ; folder = path.dirname(folder)) {
    const file = names.map((name) => path.join(folder, name)).find(existsSync);
    if (file || folder === path.dirname(folder)) return file;
  }
}

/** Bindings, with those of the command line in the place of any for the same folder. */
function withAdded(own: LoadPath[], added: LoadPath[]): LoadPath[] {
  return [...own.filter((item) => !added.some(({ directory }) => directory === item.directory)), ...added];
}

/** How the author's build runs Coq on a file. */
export function optionsOf({ root, loadPaths, args, theories, added }: Project, file: string): CoqOptions {
  const options = theoryHolding(theories, file)?.optionsOf(file);
  return options ? { ...options, loadPaths: withAdded(options.loadPaths, added) } : { cwd: root, loadPaths, args };
}

function duneProject(root: string, theories: Theory[], added: LoadPath[], fallback: string): Project {
  const implied = { flag: '-R' as const, directory: isInside(root, fallback) ? fallback : root, logical: '' };
  const bindings = theories.flatMap(({ name, folder }): LoadPath[] =>
    name ? [{ flag: '-Q', directory: folder, logical: name }] : [],
  );
  const warnings = theories.flatMap(({ generated }) =>
    generated.map((file): Diagnostic => {
      const text = 'A rule of dune makes this file. It is used as the last `dune build` left it.';
      return { level: 'warning', text, source: { path: shownPath(builtCopy(root, file)), text: '' } };
    }),
  );
  const isBound = bindings.some(({ directory }) => isInside(directory, implied.directory));
  const loadPaths = withAdded([...(isBound ? [] : [implied]), ...bindings], added);
  return { root, loadPaths, args: [], files: [], warnings, theories, implied, added };
}

/**
 * The project that a folder belongs to, with `added` from the command line. Without a project file or a load path, the
 * chapters under `fallback` require each other by their plain names.
 */
export function findProject(directory: string, added: LoadPath[] = [], fallback = directory): Project {
  for (const { flag, directory: folder, logical } of added) {
    const isFolder = statSync(folder, { throwIfNoEntry: false })?.isDirectory();
    if (!isFolder) throw new SetupError(`${flag}: there is no folder ${folder}.`);
    if (!isLogicalName(logical)) throw new SetupError(`${flag}: ${logical} is not a name that Coq takes.`);
  }
  const file = findAbove(directory, PROJECT_FILES);
  const root = file ? path.dirname(file) : path.resolve(fallback);
  const source = file ? readSource(file) : { path: '', text: '', warnings: [] };
  const { pointsIntoBuild, topAt, ...read } = parseCoqProject(source, root);

  // A project file beside dune's is either one for `make`, or one that tells editors where dune's files are.
  const workspace = workspaceRoot(directory);
  if (workspace && (!file || pointsIntoBuild || read.loadPaths.length === 0 || !isInside(workspace, root))) {
    const theories = theoriesUnder(workspace);
    const isMeant = theories.some(({ folder }) => !file || isInside(root, folder) || isInside(folder, root));
    const project = isMeant && duneProject(workspace, theories, added, path.resolve(fallback));
    if (project) return { ...project, files: read.files };
  }
  if (topAt !== undefined && !added.some(({ directory: folder }) => isInside(folder, root))) {
    read.loadPaths.splice(topAt, 0, { flag: '-R', directory: root, logical: 'Top' });
  }
  const loadPaths = withAdded(read.loadPaths, added);
  const implied = loadPaths.length > 0 ? undefined : { flag: '-R' as const, directory: root, logical: '' };
  const warnings = [...source.warnings, ...read.warnings];
  return { ...read, root, file, loadPaths: implied ? [implied] : loadPaths, warnings, theories: [], implied, added };
}
