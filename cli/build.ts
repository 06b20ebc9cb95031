import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import { plural } from '../display/goals';
import { addProverOptions, positiveInteger, type ProverFlags } from './options';
import { report, reportBook } from './report';

interface Flags extends ProverFlags {
  output: string;
  jobs?: number;
}

async function build(paths: string[], flags: Flags): Promise<void> {
  const { commonFolder, findInputs } = await import('../book/inputs');
  const { findEngine } = await import('../prover/engines');
  const { checkBook } = await import('../book/check');
  const { writeSite } = await import('../renderer/site');
  const inputs = findInputs(paths);
  const engine = await findEngine(flags.prover);
  const book = await checkBook(inputs, { engine, loadPaths: flags.loadPath, jobs: flags.jobs });
  const rejected = reportBook(book);
  const count = plural(book.chapters.length, 'chapter');
  if (rejected > 0) return console.error(`${engine.name} did not accept ${rejected} of ${count}. No page was written.`);
  const options = { sources: commonFolder(inputs), output: path.resolve(flags.output), prover: engine.name };
  const { entry, warnings } = writeSite(book.chapters, options);
  report(warnings);
  console.log(`Built ${count}, checked by ${engine.name}. Open ${pathToFileURL(entry).href}`);
}

export function addBuild(program: Command): void {
  const command = program
    .command('build')
    .description("publish chapters as a static site, with Coq's answers inlined")
    .argument('[path...]', 'chapters (.v, .md, .ipynb) or folders of them; by default, this folder')
    .option('-o, --output <dir>', 'where the site goes', 'site')
    .option('-j, --jobs <n>', 'how many Coq processes run at once', positiveInteger)
    .addHelpText(
      'after',
      `
Examples:
  rocqbook build                         this folder, into site/
  rocqbook build my-book -o public       another folder, to another place
  rocqbook build --prover embedded A.v   one chapter, with no Coq installed`,
    );
  addProverOptions(command).action(build);
}
