#!/usr/bin/env node
import { CommanderError, Command } from 'commander';
import { InputError } from '../document/diagnostic';
import { SetupError } from '../prover/errors';
import { VERSION } from '../prover/release';
import { addBuild } from './build';
import { addCheck } from './check';
import { addInstall } from './install';
import { addKernel } from './kernel';
import { joinLoadPaths } from './options';
import { report } from './report';

const program = new Command('rocqbook')
  .description("Coq/Rocq chapters as Jupyter notebooks, and as web pages with Coq's real answers.")
  .version(VERSION)
  .showHelpAfterError('(add --help for usage)')
  .exitOverride();

for (const add of [addBuild, addCheck, addInstall, addKernel]) add(program);

async function main(): Promise<void> {
  try {
    await program.parseAsync(joinLoadPaths(process.argv.slice(2)), { from: 'user' });
  } catch (error) {
    if (error instanceof InputError) {
      report([error.diagnostic]);
      process.exitCode = 1;
      return;
    }
    if (error instanceof SetupError) console.error(`rocqbook: error: ${error.message}`);
    else if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
  }
}

void main();
