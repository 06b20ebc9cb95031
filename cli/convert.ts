import { constants } from 'node:os';
import path from 'node:path';
import type { Command } from 'commander';
import { plural } from '../display/goals';
import type { NotebookJson } from '../document/convert';
import type { Client } from '../kernel/client/client';
import type { Rejection } from '../kernel/client/execute';
import { SetupError } from '../prover/errors';
import { addProverOptions, type ProverFlags } from './options';
import { printable, report } from './report';

interface Flags extends ProverFlags {
  execute?: boolean;
  server?: string;
  keepGoing?: boolean;
}

const EXAMPLES = `
Examples:
  rocqbook convert Basics.v Basics.ipynb             a chapter as a notebook
  rocqbook convert Basics.ipynb Basics.v             and back, byte for byte
  rocqbook convert Basics.v Basics.ipynb --execute   with Coq's answers
  rocqbook convert A.v A.ipynb --server https://hub.example.org/user/NAME/

The token for --server comes from JUPYTER_TOKEN or JUPYTERHUB_API_TOKEN.`;

async function connect(input: string, { server, prover, loadPath }: Flags): Promise<Client> {
  if (server === undefined) {
    const { localClient } = await import('../kernel/client/local');
    return localClient({ cwd: path.dirname(path.resolve(input)), prover, loadPaths: loadPath });
  }
  const { serverAddress } = await import('../kernel/client/address');
  const { remoteClient } = await import('../kernel/client/remote');
  return remoteClient(serverAddress(server));
}

async function execute(notebook: NotebookJson, input: string, flags: Flags): Promise<Rejection[]> {
  const { executeNotebook } = await import('../kernel/client/execute');
  const starting = connect(input, flags);
  let stopping: Promise<never> | undefined;
  // A kernel on a server would outlive this process.
  const stop = (signal: NodeJS.Signals) => {
    const exit = () => process.exit(128 + constants.signals[signal]);
    stopping = starting.then((client) => client.dispose()).then(exit, exit);
  };
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  for (const signal of signals) process.once(signal, stop);
  const client = await starting;
  try {
    return await executeNotebook(notebook, client, flags.keepGoing);
  } finally {
    await (stopping ?? client.dispose());
    await stopping;
    for (const signal of signals) process.off(signal, stop);
  }
}

/** The syntax that the chapter's book gives to prose. */
async function bookProse(chapter: string) {
  const { findAbove } = await import('../book/project');
  const file = findAbove(path.dirname(chapter), ['rocqbook.toml']);
  return file ? (await import('../book/settings')).readSettings(file).settings.prose : undefined;
}

async function convert(input: string, output: string, flags: Flags, command: Command): Promise<void> {
  const { formatOf } = await import('../document/read');
  const { field } = await import('../document/notebook');
  const { notebookOf, textOf } = await import('../document/convert');
  const { encoded, readExactly, targetOf, writeOutput } = await import('./convert-files');
  const [from, to] = [formatOf(input), formatOf(output)];
  if (!from || !to) throw new SetupError(`${from ? output : input} must end in .v, .md or .ipynb.`);
  const runs = flags.execute || flags.server !== undefined;
  if (runs && to !== '.ipynb') throw new SetupError('only an .ipynb file can hold the outputs of --execute.');
  if (flags.keepGoing && !runs) throw new SetupError('--keep-going goes with --execute.');
  if (flags.server !== undefined && (flags.loadPath || command.getOptionValueSource('prover') === 'cli')) {
    throw new SetupError('--prover, -Q and -R do not reach a server. Give them to `rocqbook install` there.');
  }
  targetOf(output, input);

  const { source, saved, encoding } = readExactly(input);
  report(source.warnings);
  const options = { prose: await bookProse(from === '.v' ? input : output) };
  const notebook = notebookOf(saved, from, options);
  if (from !== '.ipynb' && encoding !== 'utf-8') Object.assign(notebook.metadata.rocqbook as object, { encoding });

  const rejections = runs ? await execute(notebook, input, flags) : [];
  if (rejections.length > 0) {
    const { diagnosticOf } = await import('../kernel/client/rejection');
    report(rejections.map((rejection) => diagnosticOf(rejection, notebook, source, from)));
    const outcome = flags.keepGoing ? 'The errors are in the notebook.' : 'Nothing was written: see --keep-going.';
    console.error(`Coq did not accept ${plural(rejections.length, 'cell')}. ${outcome}`);
    process.exitCode = 1;
    if (!flags.keepGoing) return;
  }
  const own = (key: string) => field(notebook.metadata, 'rocqbook', key);
  writeOutput(output, input, encoded(textOf(notebook, to, options), own('format') === to && own('encoding')));
  console.log(`Wrote ${printable(output)}: ${plural(notebook.cells.length, 'cell')}${runs ? ', with outputs' : ''}.`);
}

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('convert a chapter between .v, .ipynb and .md')
    .argument('<in>', 'the chapter')
    .argument('<out>', 'the file to write; its extension chooses the format')
    .option('--execute', "fill in the notebook's outputs")
    .option('--server <url>', 'execute on this Jupyter Server, or on your server at a JupyterHub')
    .option('-k, --keep-going', 'write the notebook even if a cell is rejected, with the errors in it')
    .addHelpText('after', EXAMPLES);
  addProverOptions(command).action(convert);
}
