// Tells installations of Coq apart, for the cache.
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, readSync } from 'node:fs';
import { realpathSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { digest } from '../../host/digest';
import { outputOf } from '../../host/processes';
import { userCache } from '../../host/user-cache';
import { SetupError } from '../../text/errors';

export type Command = [program: string, ...args: string[]];

/** What a compiler says of itself. */
export interface Identity {
  version: string;
  /** The folder of Coq's own libraries. */
  root: string;
}

/** The variables that can move Coq's libraries. */
const VARIABLES = ['COQLIB', 'ROCQLIB', 'COQCORELIB', 'ROCQRUNTIMELIB', 'OCAMLPATH', 'OCAMLFIND_CONF'];

/** Changes when a program is replaced, or a link to it is pointed elsewhere. */
export function stampOf(program: string): unknown[] {
  const { size, mtimeMs } = statSync(program);
  return [realpathSync(program), size, mtimeMs];
}

export async function versionOf([program, ...args]: Command): Promise<string | undefined> {
  return /^\d+\.\d+\S*/m.exec((await outputOf(program, [...args, '-print-version'])) ?? '')?.[0];
}

async function ask(compiler: Command): Promise<Identity> {
  const [program, ...args] = compiler;
  const [version, where] = await Promise.all([versionOf(compiler), outputOf(program, [...args, '-where'])]);
  if (!version) throw new SetupError(`${program} does not run, or is not Coq's compiler.`);
  if (!where?.trim()) throw new SetupError(`${program} cannot find its libraries. Check COQLIB and ROCQLIB.`);
  return { version, root: path.resolve(where.trim()) };
}

/** A script or a launcher, such as snap's, can come to start another Coq without changing itself. */
function isLauncher(program: string): boolean {
  const head = Buffer.alloc(2);
  const descriptor = openSync(program, 'r');
  readSync(descriptor, head);
  closeSync(descriptor);
  return head.toString() === '#!' || !/coq|rocq/.test(path.basename(realpathSync(program)));
}

/** The cache only saves time, so no fault in it is an error. */
function ignoringFaults<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function entryFor(program: string): string | undefined {
  if (isLauncher(program)) return undefined;
  const key = digest([program, stampOf(program), VARIABLES.map((name) => process.env[name])]);
  return path.join(userCache(), 'provers', `${key}.json`);
}

function recall(entry: string): Identity | undefined {
  const { version, root, sum } = JSON.parse(readFileSync(entry, 'utf8')) as Identity & { sum: string };
  return sum === digest([version, root]) && existsSync(root) ? { version, root } : undefined;
}

function remember(entry: string, { version, root }: Identity): void {
  mkdirSync(path.dirname(entry), { recursive: true });
  writeFileSync(entry, JSON.stringify({ version, root, sum: digest([version, root]) }));
}

/** Asking takes two runs of Coq, so the answer is kept in the user's cache. */
export async function identify(compiler: Command): Promise<Identity> {
  const entry = ignoringFaults(() => entryFor(compiler[0]));
  if (!entry) return ask(compiler);
  const known = ignoringFaults(() => recall(entry));
  if (known) return known;
  const identity = await ask(compiler);
  ignoringFaults(() => remember(entry, identity));
  return identity;
}
