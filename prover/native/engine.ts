import { existsSync, readdirSync, statSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import type { Failure } from '../answers';
import { digest } from '../digest';
import { describeExit, exitOf, startProcess } from '../processes';
import type { Engine, Prover, ProverOptions } from '../prover';
import { ReplayingProver } from '../replaying';
import { compilerFailure } from './compiler';
import type { Installation } from './installation';
import { NativeSession } from './session';

/**
 * Coq's own young heap of 256 MB costs more in page faults than it saves. A smaller one, a major heap that starts
 * large, a lazy collector and huge pages are faster. A notebook's Coq waits for a person, so it is kept small instead.
 * The user's own settings prevail.
 */
function environment({ file }: ProverOptions): NodeJS.ProcessEnv {
  const fast = { OCAMLRUNPARAM: 's=8M,o=400,h=32M', GLIBC_TUNABLES: 'glibc.malloc.hugetlb=1' };
  return { ...(file ? fast : { OCAMLRUNPARAM: 's=1M,o=400' }), ...process.env };
}

function commonArguments({ loadPaths, args }: ProverOptions): string[] {
  return ['-q', ...loadPaths.flatMap(({ flag, directory, logical }) => [flag, directory, logical]), ...args];
}

/** Every proof is checked in place, and no error is passed over. */
const IDE_ARGUMENTS = [
  ...['-main-channel', 'stdfds'],
  ...['-async-proofs', 'off'],
  ...['-async-proofs-command-error-resilience', 'off'],
  ...['-async-proofs-tactic-error-resilience', 'off'],
];

/** An installed Coq or Rocq. */
export class NativeEngine implements Engine {
  readonly version: string;
  readonly name: string;
  readonly id: string;
  private installed?: Promise<string[]>;

  /** `launch` starts each of Coq's programs, for instance inside a sandbox. */
  constructor(
    readonly installation: Installation,
    private readonly launch = startProcess,
  ) {
    this.version = installation.version;
    this.name = `${parseInt(this.version) >= 9 ? 'Rocq' : 'Coq'} ${this.version}`;
    this.id = `${this.version}-${installation.fingerprint}`;
  }

  start(options: ProverOptions): Prover {
    const args = [...commonArguments(options), ...IDE_ARGUMENTS, ...(options.file ? ['-topfile', options.file] : [])];
    const place = { cwd: options.cwd, env: environment(options) };
    return new ReplayingProver(() => new NativeSession(this.launch(this.installation.idetop, args, place)));
  }

  async compile(options: ProverOptions & { file: string }, signal?: AbortSignal): Promise<Failure | undefined> {
    const interrupted: Failure = { kind: 'interrupted', text: 'Interrupted.' };
    if (signal?.aborted) return interrupted;
    const [program, ...command] = this.installation.compiler;
    const args = [...command, ...commonArguments(options), options.file];
    const child = this.launch(program, args, { cwd: options.cwd, env: environment(options) });
    const stop = () => child.kill('SIGKILL');
    signal?.addEventListener('abort', stop);
    child.stdin.end();
    child.stdout.resume();
    const exit = await exitOf(child);
    signal?.removeEventListener('abort', stop);
    if (exit.status === 0) return undefined;
    if (signal?.aborted) return interrupted;
    const failure = compilerFailure(exit.stderr, await readFile(options.file, 'utf8'));
    return failure ?? { kind: 'crashed', text: describeExit(exit) };
  }

  librariesStamp(): string {
    const folders = this.installation.contributions.filter(existsSync);
    const entries = folders.flatMap((folder) => readdirSync(folder).map((name) => path.join(folder, name)));
    return digest(entries.map((entry) => [entry, statSync(entry, { throwIfNoEntry: false })?.mtimeMs]));
  }

  libraries(): Promise<string[]> {
    return (this.installed ??= this.findLibraries());
  }

  private async findLibraries(): Promise<string[]> {
    const { root, contributions } = this.installation;
    const folders = [
      { folder: path.join(root, 'theories'), prefix: parseInt(this.version) >= 9 ? ['Corelib'] : ['Coq'] },
      ...contributions.map((folder) => ({ folder, prefix: [] })),
    ].filter(({ folder }) => existsSync(folder));
    const lists = folders.map(async ({ folder, prefix }) =>
      (await readdir(folder, { recursive: true }))
        .filter((file) => file.endsWith('.vo'))
        .map((file) => [...prefix, ...file.slice(0, -3).split(path.sep)].join('.')),
    );
    return (await Promise.all(lists)).flat().sort();
  }
}
