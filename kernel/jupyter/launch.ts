import { statSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { findAbove } from '../../book/project/project';
import { digest } from '../../host/digest';
import { userCache } from '../../host/user-cache';
import { codeOf, messageOf, SetupError } from '../../text/errors';
import type { JupyterLab } from './find';
import { runInForeground } from './foreground';
import { installKernel, kernelCommand, type KernelOptions } from './install';

export interface Place {
  /** The folder that the server shows. */
  root: string;
  /** What to open, as the names that lead to it from the root. */
  route: string[];
}

/** Where to serve a file or folder from, so that the rest of its project is within reach. */
export function placeOf(given: string): Place {
  const target = path.resolve(given);
  let folder: string;
  try {
    folder = statSync(target).isDirectory() ? target : path.dirname(target);
  } catch (error) {
    const isMissing = codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';
    throw new SetupError(isMissing ? `there is no file or folder ${given}.` : messageOf(error));
  }
  const from = (root: string) => ({ root, route: path.relative(root, target).split(path.sep).filter(Boolean) });
  const file = findAbove(folder, ['_RocqProject', '_CoqProject']) ?? findAbove(folder, ['rocqbook.toml']);
  const place = from(file ? path.dirname(file) : folder);
  // Jupyter serves nothing that is hidden below its root.
  return place.route.some((name) => name.startsWith('.')) ? from(folder) : place;
}

/** Installs the kernel in a data folder that only servers with these very options see. */
async function privateData(options: KernelOptions): Promise<string> {
  const prefix = path.join(userCache(), 'jupyter', 'kernels', digest(kernelCommand(options)).slice(0, 12));
  try {
    await mkdir(prefix, { recursive: true });
  } catch (error) {
    throw new SetupError(`cannot write in ${prefix}: ${messageOf(error)}\nSet ROCQBOOK_CACHE to another folder.`);
  }
  await installKernel({ prefix }, options);
  return path.join(prefix, 'share', 'jupyter');
}

/** Runs JupyterLab until it is shut down. `args` are the user's own for Jupyter. */
export async function launchLab(lab: JupyterLab, place: Place, kernel: KernelOptions, args: string[]): Promise<void> {
  const { root, route } = place;
  // Jupyter refuses an option that is given twice, so the user's own replaces ours.
  const unless = (given: RegExp, option: string) => (args.some((arg) => given.test(arg)) ? [] : [option]);
  const url = ['/lab/tree', ...route.map(encodeURIComponent)].join('/');
  const defaults = [
    ...unless(/^--(notebook-dir|\w+\.(root|notebook)_dir)\b/, `--ServerApp.root_dir=${root}`),
    ...unless(/^--\w+\.default_kernel_name\b/, '--MappingKernelManager.default_kernel_name=rocqbook'),
    ...(route.length > 0 ? unless(/^--\w+\.default_url\b/, `--LabApp.default_url=${url}`) : []),
  ];
  const JUPYTER_PATH = [await privateData(kernel), process.env.JUPYTER_PATH].filter(Boolean).join(path.delimiter);
  const env = { ...process.env, JUPYTER_PATH };
  const { succeeded, stoppedBy } = await runInForeground([...lab.lab, ...defaults, ...args], { env });
  if (!succeeded && !stoppedBy) throw new SetupError('JupyterLab stopped with an error. Its output is above.');
}
