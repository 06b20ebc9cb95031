import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { timed } from '../processes.mjs';

export const COQ_JUPYTER = 'coq-jupyter==1.6.2';

/** Gives a virtual environment, which `install` fills unless an earlier run did. */
export async function environment(workshop, requirement, install) {
  const folder = path.join(workshop.options.peers, requirement.replace('==', '-'));
  const stamp = path.join(folder, 'installed');
  if (!existsSync(stamp)) {
    console.error(`Installing ${requirement} in ${folder}…`);
    await install(folder).catch(({ message }) => {
      throw new Error(`${requirement} is missing and could not be installed: ${message}`);
    });
    writeFileSync(stamp, '');
  }
  return folder;
}

/** The Python of an environment with coq_jupyter, which brings jupyter_client and pip along. */
export async function clientPython(workshop) {
  const folder = await environment(workshop, COQ_JUPYTER, async (folder) => {
    await timed(['python3', '-m', 'venv', '--clear', folder]);
    await timed([path.join(folder, 'bin/python'), '-m', 'pip', 'install', COQ_JUPYTER]);
  });
  return path.join(folder, 'bin/python');
}
