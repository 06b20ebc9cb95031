import path from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { LoadPath } from '../prover/prover';
import { SetupError } from '../text/errors';

/** What `addProverOptions` adds to a command's parsed options. */
export interface ProverFlags {
  prover?: string;
  loadPath?: LoadPath[];
}

/** Commander knows no option with two values, so `-Q DIR NAME` becomes one hidden option before it parses. */
export function joinLoadPaths(args: string[]): string[] {
  const joined: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const [flag = '', directory, logical] = args.slice(at, at + 3);
    if (flag === '--') return [...joined, ...args.slice(at)];
    if (flag !== '-Q' && flag !== '-R') {
      joined.push(flag);
      continue;
    }
    if (directory === undefined || logical === undefined) {
      throw new SetupError(`${flag} takes a folder and a name, as in: ${flag} . MyBook`);
    }
    joined.push(`--load-path=${JSON.stringify({ flag, directory: path.resolve(directory), logical })}`);
    at += 2;
  }
  return joined;
}

export function addProverOptions(command: Command): Command {
  const collect = (value: string, earlier: LoadPath[] = []) => [...earlier, JSON.parse(value) as LoadPath];
  return command
    .addOption(
      new Option('--prover <which>', 'auto, embedded, or the path of a Coq installation').env('ROCQBOOK_PROVER'),
    )
    .option('-Q <dir name>', 'bind a folder to a logical name, as coqc does')
    .option('-R <dir name>', 'the same, and let Require use short names')
    .addOption(new Option('--load-path <json>').argParser(collect).hideHelp());
}

export function positiveInteger(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError('Give a whole number, 1 or more.');
  return Number(value);
}
