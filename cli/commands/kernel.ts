import type { Command } from 'commander';
import { addProverOptions, type ProverFlags } from '../options';

export function addKernel(program: Command): void {
  const command = program
    .command('kernel')
    .description('run the Jupyter kernel; Jupyter starts this for you')
    .argument('<connection-file>', 'the ports and the key, as Jupyter writes them')
    // Some front ends append arguments of their own, such as the name of the file that `jupyter run` was given.
    .allowExcessArguments()
    .allowUnknownOption();
  addProverOptions(command).action(async (connectionFile: string, { prover, loadPath }: ProverFlags) => {
    const { runKernel } = await import('../../kernel/main.js');
    const { sessionFile } = await import('../../kernel/node-host.js');
    const cwd = process.cwd();
    await runKernel(connectionFile, { cwd, file: sessionFile(cwd), prover, loadPaths: loadPath });
    process.exit(0);
  });
}
