import { mkdir, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { withLock } from '../../host/lock';
import { outputOf } from '../../host/processes';
import { codeOf, messageOf, SetupError } from '../../text/errors';
import { findPrivateLab, isWindows, privateEnvironment, pythons, type Invocation, type JupyterLab } from './find';
import { runInForeground } from './foreground';

const REQUIREMENT = 'jupyterlab>=4.2,<5';

/** A Python that can make the private environment. */
export async function findPython(): Promise<string> {
  // Debian ships `ensurepip` apart from Python, and no environment can be made without it.
  const cellRun = 'import sys, venv, ensurepip; sys.exit(sys.version_info < (3, 9))';
  for (const python of pythons()) {
    if ((await outputOf(python, ['-I', '-c', cellRun])) !== undefined) return python;
  }
  const how = isWindows
    ? 'winget install Python.Python.3.12'
    : process.platform === 'darwin'
      ? 'brew install python'
      : 'sudo apt-get install python3-venv (on Debian or Ubuntu)';
  throw new SetupError(`JupyterLab needs Python 3.9 or later with venv, and PATH has none. Install it: ${how}`);
}

async function step(invocation: Invocation, failure: string): Promise<void> {
  const { succeeded, stoppedBy } = await runInForeground(invocation);
  if (stoppedBy) throw new SetupError('the set-up was stopped. The next rocqbook lab starts it afresh.');
  if (!succeeded) throw new SetupError(failure);
}

async function make(basePython: string, progress: (line: string) => void): Promise<JupyterLab> {
  const { folder, python, stamp } = privateEnvironment();
  await rm(stamp, { force: true });
  await rm(folder, { recursive: true, force: true });
  progress(`[1/3] Making a Python environment in ${folder}`);
  await step([basePython, '-I', '-m', 'venv', folder], `${basePython} could not make an environment. See above.`);
  progress('[2/3] Installing JupyterLab');
  // Compiling every module in advance takes longer than the rest of the installation.
  const options = ['--no-user', '--no-input', '--no-compile', '--prefer-binary', '--disable-pip-version-check'];
  await step(
    [python, '-I', '-m', 'pip', 'install', ...options, REQUIREMENT],
    'pip could not install JupyterLab. See its output above, check the network, and run rocqbook lab again.',
  );
  progress('[3/3] Checking that it runs');
  await writeFile(stamp, `${REQUIREMENT}\n`);
  const lab = await findPrivateLab();
  if (!lab) throw new SetupError(`the new JupyterLab does not run. To see why: "${python}" -m jupyterlab --version`);
  return lab;
}

/** Sets up the private JupyterLab, in place of whatever an earlier attempt left. */
export async function setUpPrivateLab(python: string, progress: (line: string) => void): Promise<JupyterLab> {
  const { folder } = privateEnvironment();
  try {
    await mkdir(path.dirname(folder), { recursive: true });
    // Another `rocqbook lab` may have finished the job while this one waited.
    return await withLock(`${folder}.lock`, async () => (await findPrivateLab()) ?? make(python, progress));
  } catch (error) {
    if (!codeOf(error)) throw error;
    throw new SetupError(`cannot write in ${folder}: ${messageOf(error)}\nSet ROCQBOOK_CACHE to another folder.`);
  }
}
