import { realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { digest } from '../../host/digest';
import { findProgram } from '../../host/processes';
import { SetupError } from '../../text/errors';
import { identify, stampOf, versionOf, type Command, type Identity } from './identity';

export interface Installation extends Identity {
  idetop: string;
  /** `coqc`, or `rocq compile`. */
  compiler: Command;
  /** The folders of other installed libraries. */
  contributions: string[];
  /** Changes when Coq is replaced. */
  fingerprint: string;
}

const IDETOP = ['coqidetop.opt', 'coqidetop'];
/** Since Rocq 9, `coqc` only starts `rocq`, and may be left out. */
const COMPILERS = ['coqc', 'rocq'];
const OTHERWISE = 'or use the embedded Coq with --prover embedded.';

/** A program's folder, and the one that it links to. */
const beside = (program: string) => [path.dirname(program), path.dirname(realpathSync(program))];

function findCompiler(folders?: string[]): string | undefined {
  const compiler = findProgram(COMPILERS, folders);
  const idetop = compiler ? undefined : findProgram(IDETOP, folders);
  if (!idetop) return compiler;
  const linked = findProgram(COMPILERS, beside(idetop));
  if (!linked) throw new SetupError(`Neither coqc nor rocq is beside ${idetop}. Install Coq again, ${OTHERWISE}`);
  return linked;
}

/** `coqidetop` must come from the compiler's installation, or their files would not mix. */
async function findIdetop(program: string, version: string, folders?: string[]): Promise<string> {
  const own = findProgram(IDETOP, beside(program));
  if (own) return own;
  const other = findProgram(IDETOP, folders);
  if (other && (await versionOf([other])) === version) return other;
  throw new SetupError(
    `Version ${version} at ${program} has no coqidetop, through which Rocqbook talks to it. ` +
      `Install the package that holds it (with opam: opam install coqide-server), ${OTHERWISE}`,
  );
}

function contributionsOf(root: string): string[] {
  const { COQPATH, ROCQPATH, XDG_DATA_HOME, XDG_DATA_DIRS = '/usr/local/share:/usr/share' } = process.env;
  const list = (value = '') => value.split(path.delimiter).filter(Boolean);
  const data = [XDG_DATA_HOME || path.join(homedir(), '.local/share'), ...list(XDG_DATA_DIRS)];
  const folders = [...data.map((folder) => path.join(folder, 'coq')), ...list(COQPATH), ...list(ROCQPATH)];
  return [...new Set([path.join(root, 'user-contrib'), ...folders.map((folder) => path.resolve(folder))])];
}

/** The Coq whose programs are in these folders, by default those of `PATH`. One that cannot serve is an error. */
export async function findInstallation(folders?: string[]): Promise<Installation | undefined> {
  const program = findCompiler(folders);
  if (!program) return undefined;
  const compiler: Command = path.parse(program).name === 'rocq' ? [program, 'compile'] : [program];
  const { version, root } = await identify(compiler);
  const [major = 0, minor = 0] = version.split('.').map((part) => parseInt(part));
  if (major < 8 || (major === 8 && minor < 16)) {
    throw new SetupError(`Coq ${version} at ${program} is too old. Install Coq 8.16 or later, ${OTHERWISE}`);
  }
  const idetop = await findIdetop(program, version, folders);
  const fingerprint = digest([...stampOf(idetop), root]).slice(0, 8);
  return { version, root, idetop, compiler, contributions: contributionsOf(root), fingerprint };
}
