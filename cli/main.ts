#!/usr/bin/env node
import { CommanderError, Command } from 'commander';
import { codeOf } from '../prover/errors';
import { checkLimits } from '../prover/limits';
import { VERSION } from '../prover/release';
import { addBuild } from './build';
import { addCheck } from './check';
import { addConvert } from './convert';
import { addDoctor } from './doctor';
import { addGrade } from './grade';
import { addInstall } from './install';
import { addKernel } from './kernel';
import { addLab } from './lab';
import { joinLoadPaths } from './options';
import { addRelease } from './release';
import { addServe } from './serve';
import { reportError } from './errors';

const program = new Command('rocqbook')
  .description("Coq/Rocq chapters as Jupyter notebooks, and as web pages with Coq's real answers.")
  .version(VERSION)
  .showHelpAfterError('(add --help for usage)')
  .addHelpText(
    'after',
    `
Examples:
  rocqbook build my-book -o site    publish a folder of chapters
  rocqbook check Basics.v           run one chapter through Coq
  rocqbook lab my-book              work through it in JupyterLab
  rocqbook help build               a command's own options

Exit status: 0 all accepted, 1 the input was rejected, 2 wrong usage or set-up.`,
  )
  .hook('preAction', checkLimits)
  .exitOverride();

for (const add of [
  addBuild,
  addServe,
  addCheck,
  addRelease,
  addConvert,
  addGrade,
  addLab,
  addInstall,
  addKernel,
  addDoctor,
])
  add(program);

process.stdout.on('error', (error) => {
  // Whoever read the output has seen enough, as `head` does.
  if (codeOf(error) !== 'EPIPE') process.exitCode = reportError(error);
});

async function main(): Promise<void> {
  try {
    await program.parseAsync(joinLoadPaths(process.argv.slice(2)), { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
    // Other chapters may still be with Coq, and nothing is gained by waiting for them.
    else process.exit(reportError(error));
  }
}

void main();
