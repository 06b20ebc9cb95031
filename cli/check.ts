import type { Command } from 'commander';
import type { BookRecord } from '../book/record';
import { plural } from '../display/goals';
import { addProverOptions, positiveInteger, type ProverFlags } from './options';
import { reportBook } from './report';

interface Flags extends ProverFlags {
  json?: boolean;
  jobs?: number;
}

async function check(paths: string[], flags: Flags): Promise<void> {
  const { findInputs } = await import('../book/inputs');
  const { findEngine } = await import('../prover/engines');
  const { checkBook } = await import('../book/check');
  const inputs = findInputs(paths);
  const engine = await findEngine(flags.prover);
  const book = await checkBook(inputs, { engine, loadPaths: flags.loadPath, jobs: flags.jobs });
  const rejected = reportBook(book);
  const count = plural(book.chapters.length, 'chapter');
  if (flags.json) {
    const files = book.chapters.map((checked) => checked.savedRecord());
    console.log(JSON.stringify({ version: 1, prover: engine.version, files } satisfies BookRecord));
  } else if (rejected === 0) {
    console.log(`${engine.name} accepted ${count}.`);
  }
  if (rejected > 0) console.error(`${engine.name} did not accept ${rejected} of ${count}.`);
}

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('run chapters through Coq, and write no pages')
    .argument('[path...]', 'chapters (.v, .md, .ipynb) or folders of them; by default, this folder')
    .option('--json', "print Coq's answers as JSON")
    .option('-j, --jobs <n>', 'how many Coq processes run at once', positiveInteger)
    .addHelpText(
      'after',
      `
Examples:
  rocqbook check                       every chapter in this folder
  rocqbook check -Q . LF Lists.v       one chapter, after compiling what it requires
  rocqbook check --json A.v > A.json   save Coq's answers`,
    );
  addProverOptions(command).action(check);
}
