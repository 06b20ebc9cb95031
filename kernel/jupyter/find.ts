import { existsSync } from 'node:fs';
import path from 'node:path';
import { findProgram, outputOf } from '../../host/processes';
import { userCache } from '../../host/user-cache';

/** A program with its first arguments. */
export type Invocation = [string, ...string[]];

export interface JupyterLab {
  version: string;
  /** Starts JupyterLab. */
  lab: Invocation;
  /** The `jupyter` command of the same installation. */
  jupyter: Invocation;
  isPrivate: boolean;
}

export interface Search {
  found?: JupyterLab;
  /** Why each other installation was passed over, as sentences for the user. */
  unfit: string[];
}

export const isWindows = process.platform === 'win32';

/** Where Rocqbook keeps a JupyterLab of its own. `stamp` is written last, so without it the rest is half made. */
export function privateEnvironment(): { folder: string; python: string; stamp: string } {
  const folder = path.join(userCache(), 'jupyter', 'environment');
  const python = path.join(folder, ...(isWindows ? ['Scripts', 'python.exe'] : ['bin', 'python']));
  return { folder, python, stamp: path.join(folder, 'complete') };
}

/** Every program on `PATH` that has one of these names, in the order of `PATH`. */
function allOnPath(names: string[]): string[] {
  const folders = process.env.PATH?.split(path.delimiter) ?? [];
  return [...new Set(folders.flatMap((folder) => findProgram(names, [folder]) ?? []))];
}

// Conda on Windows has no python3, and there that name opens the app store.
export const pythons = () => allOnPath(isWindows ? ['python', 'py'] : ['python3', 'python']);

/** Not `python -m`, under which a `random.py` in the user's folder would replace Python's own. */
function inPython(python: string, options: string[] = []): Pick<JupyterLab, 'lab' | 'jupyter'> {
  const mainOf = (module: string): Invocation => [
    python,
    ...options,
    '-c',
    `import sys; sys.path[:] = filter(None, sys.path); from ${module} import main; sys.exit(main())`,
  ];
  return { lab: mainOf('jupyterlab.labapp'), jupyter: mainOf('jupyter_core.command') };
}

async function versionOf([program, ...args]: Invocation): Promise<string | undefined> {
  return /^\d+\.\d+\S*/m.exec((await outputOf(program, [...args, '--version'])) ?? '')?.[0];
}

/** The private JupyterLab, if it was completed and still runs: an upgrade of Python can break it. */
export async function findPrivateLab(): Promise<JupyterLab | undefined> {
  const { python, stamp } = privateEnvironment();
  const commands = inPython(python, ['-I']);
  const version = existsSync(stamp) ? await versionOf(commands.lab) : undefined;
  return version ? { ...commands, version, isPrivate: true } : undefined;
}

/** The user's JupyterLab 4 or later, or else the private one. */
export async function findLab(): Promise<Search> {
  const scripts = allOnPath(['jupyter-lab']).map((script): Pick<JupyterLab, 'lab' | 'jupyter'> => ({
    lab: [script],
    jupyter: [findProgram(['jupyter'], [path.dirname(script)]) ?? findProgram(['jupyter']) ?? 'jupyter'],
  }));
  // `pip install --user` often leaves its scripts off the PATH.
  const modules = pythons().map((python) => inPython(python));
  const unfit: string[] = [];
  for (const commands of [...scripts, ...modules]) {
    const version = await versionOf(commands.lab);
    if (version && parseInt(version) >= 4) return { found: { ...commands, version, isPrivate: false }, unfit };
    if (version) unfit.push(`${commands.lab[0]} has JupyterLab ${version}, and Rocqbook needs 4.`);
    else if (scripts.includes(commands)) unfit.push(`${commands.lab[0]} does not run.`);
  }
  return { found: await findPrivateLab(), unfit };
}
