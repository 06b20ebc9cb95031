import { existsSync, readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { findProgram, outputOf } from '../../host/processes';
import { findEngine } from '../../prover/engines';
import { messageOf } from '../../text/errors';
import type { Invocation } from './find';
import { kernelCommand, userDataDirectory } from './install';

export interface Registration {
  /** The data folder that holds the kernel. */
  data: string;
  /** The options that it is started with. */
  options: string[];
  /** Why it will not start this Rocqbook. */
  fault?: string;
}

/** The folders in which Jupyter looks for kernels, first one first. */
async function dataFolders([program, ...args]: Invocation): Promise<string[]> {
  try {
    return (JSON.parse((await outputOf(program, [...args, '--paths', '--json'])) ?? '') as { data: string[] }).data;
  } catch {
    // Editors such as VS Code read these with no Jupyter at all.
    return [...(process.env.JUPYTER_PATH?.split(path.delimiter).filter(Boolean) ?? []), userDataDirectory()];
  }
}

function commandIn(file: string): string[] {
  const { argv } = JSON.parse(readFileSync(file, 'utf8')) as { argv?: unknown };
  if (Array.isArray(argv) && argv.length > 1 && argv.every((word) => typeof word === 'string')) return argv;
  throw new Error('it holds no command');
}

async function faultOf([node = '', script = '', ...rest]: string[]): Promise<string | undefined> {
  const [, own = ''] = kernelCommand({ loadPaths: [] });
  if (!existsSync(node) && !findProgram([node])) return `it starts ${node}, which is gone`;
  if (!existsSync(script)) return `it starts ${script}, which is gone`;
  if (realpathSync(script) !== realpathSync(own)) return `it starts another Rocqbook, ${script}`;
  if (!rest.includes('--prover')) return undefined;
  const prover = rest[rest.indexOf('--prover') + 1];
  return findEngine(prover).then(
    () => undefined,
    () => `its prover, ${prover}, is not there`,
  );
}

/** The kernel named `rocqbook` that this Jupyter would start. */
export async function findRegistration(jupyter: Invocation = ['jupyter']): Promise<Registration | undefined> {
  const specIn = (data: string) => path.join(data, 'kernels', 'rocqbook', 'kernel.json');
  const data = (await dataFolders(jupyter)).find((folder) => existsSync(specIn(folder)));
  if (!data) return undefined;
  try {
    const command = commandIn(specIn(data));
    return { data, options: command.slice(4), fault: await faultOf(command) };
  } catch (error) {
    return { data, options: [], fault: `its kernel.json cannot be read (${messageOf(error)})` };
  }
}
