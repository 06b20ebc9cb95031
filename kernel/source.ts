// Which chapter a kernel runs, and how its Coq is started for that.
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { ProjectCompiler } from '../book/check/compiler';
import type { Module } from '../book/project/layout';
import { isIdentifier } from '../coq/lexer';
import { formatOf } from '../document/formats';
import type { ProverOptions } from '../prover/prover';

export interface Source {
  cwd: string;
  /** The chapter that the cells come from, if it is known. Their module is named after it, as under `coqc`. */
  file?: string;
  /** Whether files are read and written in the build folder, as in a check, and not among the sources. */
  isApart?: boolean;
}

/** The chapter that Jupyter Server says it has started this kernel for. */
export function sessionFile(cwd: string): string | undefined {
  const file = path.join(cwd, path.basename(process.env.JPY_SESSION_NAME ?? ''));
  return formatOf(file) && existsSync(file) ? file : undefined;
}

/** The module that the cells stand in, and the options of its prover. */
export function startOf(
  compiler: ProjectCompiler,
  { cwd, file, isApart }: Source,
): { module: Module; options: ProverOptions } {
  const { layout, folder } = compiler;
  const module = layout.moduleAt(file ?? path.join(cwd, 'Top.v'));
  const { library, ...options } = folder.optionsFor(module);
  const filesFrom = isApart ? undefined : module.options.cwd;
  if (!file) return { module, options: { ...options, file: undefined, filesFrom } };
  const graph = compiler.graph();
  const unit = graph.unit(file);
  if (isApart) folder.stage(unit);
  // A notebook may require the `.v` file of its own name, and Coq loads no library into its namesake.
  const isTaken =
    unit.needs.some((need) => need.unit.module.stem === module.stem) || !library?.split('.').every(isIdentifier);
  return {
    module: unit.module,
    options: { ...options, file: undefined, filesFrom, library: isTaken ? undefined : library },
  };
}
