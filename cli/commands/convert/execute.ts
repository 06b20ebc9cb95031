// `convert --execute`: the kernel gives the outputs, and the compiler the verdict and the ends of the sentences.
import { constants } from 'node:os';
import path from 'node:path';
import { ProjectCompiler, rejection } from '../../../book/check/compiler';
import { findProject } from '../../../book/project/project';
import { plural } from '../../../display/goals';
import type { Chapter } from '../../../document/chapter';
import type { ConvertOptions, NotebookJson } from '../../../document/convert';
import { cellOrigins, cellPlaces } from '../../../document/convert/coq-text';
import type { Format } from '../../../document/formats';
import { goesOn } from '../../../document/formats/joins';
import type { Client } from '../../../kernel/jupyter/client/client';
import {
  executeNotebook,
  hasExceptions,
  type ExecuteOptions,
  type Rejection,
} from '../../../kernel/jupyter/client/execute';
import { diagnosticOf } from '../../../kernel/jupyter/client/rejection';
import { findEngine } from '../../../prover/engines';
import { InputError, type Diagnostic } from '../../../text/diagnostic';
import type { Range } from '../../../text/range';
import type { ProverFlags } from '../../options';
import { report } from '../../report';

export interface ExecuteFlags extends ProverFlags {
  server?: string;
  keepGoing?: boolean;
}

export interface Verdict {
  /** Where the compiler ended the sentences, in the chapter. */
  sentences: Range[];
  error?: Diagnostic;
}

export async function compilerVerdict(input: string, { prover, loadPath }: ExecuteFlags): Promise<Verdict> {
  const file = path.resolve(input);
  const compiler = new ProjectCompiler(await findEngine(prover), findProject(path.dirname(file), loadPath));
  report(compiler.project.warnings);
  try {
    const unit = compiler.graph().unit(file);
    if (unit.problem) return { sentences: [], error: unit.problem };
    await compiler.provide(unit);
    const known = compiler.compiled(unit);
    const compilation = known ? { sentences: known.present } : await compiler.compile(unit);
    const sentences = compilation.sentences.map((sentence) => unit.script.toChapter(sentence));
    return { sentences, error: compilation.failure && rejection(unit, compilation).diagnostic };
  } catch (error) {
    if (error instanceof InputError) return { sentences: [], error: error.diagnostic };
    throw error;
  } finally {
    compiler.keepWrittenFiles();
    compiler.close();
  }
}

async function connect(input: string, { server, prover, loadPath }: ExecuteFlags): Promise<Client> {
  if (server === undefined) {
    const { localClient } = await import('../../../kernel/jupyter/client/local');
    const file = path.resolve(input);
    return localClient({ cwd: path.dirname(file), file, isApart: true, prover, loadPaths: loadPath });
  }
  const { serverAddress } = await import('../../../kernel/jupyter/client/address');
  const { remoteClient } = await import('../../../kernel/jupyter/client/remote');
  return remoteClient(serverAddress(server));
}

async function runCells(
  notebook: NotebookJson,
  starting: Promise<Client>,
  options: ExecuteOptions,
): Promise<Rejection[]> {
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
    return await executeNotebook(notebook, client, options);
  } finally {
    await (stopping ?? client.dispose());
    await stopping;
    for (const signal of signals) process.off(signal, stop);
  }
}

interface Conversion {
  input: string;
  chapter: Chapter;
  format: Format;
  options: ConvertOptions;
  /** Absent on a server, where no compiler can be asked. */
  verdict?: Verdict;
}

/** Fills in a notebook's outputs, and reports what Coq rejects. Returns whether it accepted the chapter. */
export async function execute(notebook: NotebookJson, conversion: Conversion, flags: ExecuteFlags): Promise<boolean> {
  const { input, chapter, format, options, verdict } = conversion;
  const origins = cellOrigins(chapter, format, options);
  const isJudged = !hasExceptions(notebook);
  // The cells that are made from a text file end only between sentences. A notebook's own need not.
  const code = notebook.cells.flatMap(({ cell_type, source }, index) => {
    const mayGoOn = format === '.ipynb' && isJudged && cell_type === 'code' && source.join('').trim();
    return mayGoOn ? { index, ...origins[index]?.range({ start: 0, end: Infinity }) } : [];
  });
  const joins = goesOn(chapter.text, code as Range[], verdict?.sentences);
  const joined = new Set(code.flatMap(({ index }, at) => (joins[at] && !verdict?.error ? index : [])));
  const rejections = await runCells(notebook, connect(input, flags), {
    keepGoing: flags.keepGoing,
    goesOn: notebook.cells.map((_, index) => joined.has(index)),
    places: cellPlaces(notebook, options),
  });

  const errors = rejections.map((each) => diagnosticOf(each, notebook, chapter, origins));
  if (errors.length === 0 && isJudged && verdict?.error) errors.push(verdict.error);
  if (errors.length === 0) return true;
  report(errors);
  const what = rejections.length > 0 ? plural(rejections.length, 'cell') : 'the chapter';
  const kept = rejections.length > 0 ? 'The errors are in the notebook.' : 'It accepted each cell by itself.';
  console.error(`Coq did not accept ${what}. ${flags.keepGoing ? kept : 'Nothing was written: see --keep-going.'}`);
  return false;
}
