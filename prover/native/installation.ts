import { realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { digest } from '../digest';
import { SetupError } from '../errors';
import { findProgram, outputOf } from '../processes';

export interface Installation {
  version: string;
  idetop: string;
  /** `coqc`, or `rocq compile`. */
  compiler: [string, ...string[]];
  /** The folder of Coq's own libraries. */
  root: string;
  /** The folders of other installed libraries. */
  contributions: string[];
  /** Changes when Coq is replaced. */
  fingerprint: string;
}

const IDETOP = ['coqidetop.opt', 'coqidetop'];

/** The Coq whose programs are in these folders, by default those of `PATH`. */
export async function findInstallation(folders?: string[]): Promise<Installation | undefined> {
  const idetop = findProgram(IDETOP, folders);
  if (!idetop) return undefined;
  // The compiler must come from the same installation, or their files would not mix.
  const beside = [path.dirname(idetop), path.dirname(realpathSync(idetop))];
  const program = findProgram(['coqc', 'rocq'], beside);
  if (!program) throw new SetupError(`Neither coqc nor rocq is beside ${idetop}. Install Coq again.`);
  const command = path.parse(program).name === 'rocq' ? ['compile'] : [];
  const [printed, where] = await Promise.all(
    ['-print-version', '-where'].map((option) => outputOf(program, [...command, option])),
  );
  const version = /^\d+\.\d+\S*/.exec(printed ?? '')?.[0];
  if (!version || !where) throw new SetupError(`${program} does not run, or is not Coq's compiler.`);
  const root = where.trim();
  const extra = [process.env.COQPATH, process.env.ROCQPATH].flatMap((list) => list?.split(path.delimiter) ?? []);
  const { size, mtimeMs } = statSync(idetop);
  return {
    version,
    idetop,
    compiler: [program, ...command],
    root,
    contributions: [path.join(root, 'user-contrib'), ...extra.filter(Boolean)],
    fingerprint: digest([realpathSync(idetop), size, mtimeMs, root]).slice(0, 8),
  };
}
