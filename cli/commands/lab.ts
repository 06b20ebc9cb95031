import type { Command } from 'commander';
import type { JupyterLab } from '../../kernel/jupyter/find';
import { InputError } from '../../text/diagnostic';
import { SetupError } from '../../text/errors';
import { addProverOptions, type ProverFlags } from '../options';
import { report } from '../report';

const EXAMPLES = `
Examples:
  rocqbook lab                              this folder, or the project that it is in
  rocqbook lab notes/Week1.ipynb            open one notebook
  rocqbook lab --yes                        set up JupyterLab if need be, without asking
  rocqbook lab -- --no-browser --port 9000  what follows -- goes to Jupyter`;

async function confirm(question: string): Promise<boolean> {
  const { createInterface } = await import('node:readline');
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  return new Promise<boolean>((resolve) => {
    // Ctrl+C and Ctrl+D close it with no answer.
    terminal.on('close', () => resolve(false));
    terminal.question(`${question} [Y/n] `, (answer) => resolve(/^(y|yes)?$/i.test(answer.trim())));
  }).finally(() => terminal.close());
}

async function obtainLab(yes: boolean): Promise<JupyterLab> {
  const { findLab, privateEnvironment } = await import('../../kernel/jupyter/find');
  const { found, unfit } = await findLab();
  if (found) return found;
  const { findPython, setUpPrivateLab } = await import('../../kernel/jupyter/environment');
  console.error([...unfit, 'JupyterLab 4 was not found.'].join('\n'));
  const python = await findPython();
  if (!yes) {
    const offer = `download JupyterLab into ${privateEnvironment().folder}`;
    if (!process.stdin.isTTY || !process.stderr.isTTY) {
      throw new SetupError(`there is no terminal to ask in. Add --yes to ${offer}.`);
    }
    if (!(await confirm(`May Rocqbook ${offer}?`))) {
      throw new SetupError('nothing was installed. To install JupyterLab yourself: pip install jupyterlab');
    }
  }
  return setUpPrivateLab(python, console.error);
}

/** Commander drops the `--`, and would take Jupyter's first option for the path. */
function splitOperands(operands: string[]): { target: string; forJupyter: string[] } {
  const dashes = process.argv.indexOf('--');
  const forJupyter = dashes < 0 ? [] : process.argv.slice(dashes + 1);
  const [target = '.', ...excess] = operands.slice(0, operands.length - forJupyter.length);
  if (excess.length > 0) throw new SetupError('lab opens one file or folder. Put arguments for Jupyter after --.');
  return { target, forJupyter };
}

export function addLab(program: Command): void {
  const command = program
    .command('lab')
    .description('open JupyterLab with the kernel ready')
    .usage('[options] [path] [-- jupyter-options...]')
    .argument('[path]', 'a folder or a file to open (default: this folder)')
    .allowExcessArguments()
    .option('-y, --yes', 'if there is no JupyterLab, set up a private one without asking')
    .addHelpText('after', EXAMPLES);
  addProverOptions(command).action(async () => {
    const { yes = false, prover, loadPath: loadPaths = [] } = command.opts<ProverFlags & { yes?: boolean }>();
    const { target, forJupyter } = splitOperands(command.args);
    const { launchLab, placeOf } = await import('../../kernel/jupyter/launch');
    const { findProject } = await import('../../book/project/project');
    const { findEngine } = await import('../../prover/engines');
    // Mistakes are cheaper to learn of here than after a download, or in the first cell.
    const place = placeOf(target);
    try {
      findProject(place.root, loadPaths);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The project file can be mended in JupyterLab.
      report([{ ...error.diagnostic, level: 'warning' }]);
    }
    const engine = await findEngine(prover);
    const lab = await obtainLab(yes);
    console.error(`Starting JupyterLab ${lab.version} with ${engine.name} in ${place.root}. Ctrl+C stops it.`);
    await launchLab(lab, place, { prover, loadPaths }, forJupyter);
  });
}
