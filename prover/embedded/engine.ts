import { readFileSync } from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { INTERRUPTED, type Failure } from '../answers';
import { userCache } from '../cache';
import { messageOf, SetupError } from '../errors';
import { describeExit, exitOf } from '../processes';
import type { Engine, Prover, ProverOptions } from '../prover';
import { ReplayingProver } from '../replaying';
import { advised, HOW_TO_INSTALL_COQ } from './advice';
import type { Job } from './job';
import { Launcher } from './launcher';
import { libraryNames } from './libraries';
import { EmbeddedSession } from './session';

/** The build that `driver/bindings.ts` describes. */
const JSCOQ = '0.17.1';

function findJsCoq(): string {
  const remedy = `${HOW_TO_INSTALL_COQ} To have the embedded one, run \`npm install jscoq@${JSCOQ}\` where Rocqbook is installed.`;
  let manifest: string;
  try {
    manifest = require.resolve('jscoq/package.json');
  } catch {
    throw new SetupError(
      `There is no Coq to run: the embedded one (the optional package jscoq) was left out. ${remedy}`,
    );
  }
  const { version } = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string };
  if (version !== JSCOQ) throw new SetupError(`The embedded Coq must be jscoq ${JSCOQ}, not ${version}. ${remedy}`);
  return path.dirname(manifest);
}

function commonArguments({ loadPaths, args }: ProverOptions): string[] {
  return [...loadPaths.flatMap(({ flag, directory, logical }) => [flag, directory, logical]), ...args];
}

/** Coq compiled to JavaScript, from the npm package `jscoq`. */
export class EmbeddedEngine implements Engine {
  readonly version = '8.17.0';
  readonly name = `Coq ${this.version} (embedded jsCoq)`;
  readonly id = `jscoq-${JSCOQ}`;
  private readonly launcher = new Launcher(findJsCoq(), path.join(userCache(), this.id));
  private names?: Promise<string[]>;

  start(options: ProverOptions): Prover {
    const args = [...commonArguments(options), ...(options.file ? ['-topfile', options.file] : [])];
    return new ReplayingProver(() => new EmbeddedSession(this.launcher, args, options.cwd));
  }

  async compile(options: ProverOptions & { file: string }, signal?: AbortSignal): Promise<Failure | undefined> {
    if (signal?.aborted) return INTERRUPTED;
    const job: Job = { kind: 'compile', args: commonArguments(options), file: options.file };
    const child = await this.launcher.launch(job, options.cwd).catch(messageOf);
    if (typeof child === 'string') return { kind: 'crashed', text: child };
    const stop = () => child.kill('SIGKILL');
    if (signal?.aborted) stop();
    signal?.addEventListener('abort', stop);
    child.stdin.end();
    const [answer, exit] = await Promise.all([text(child.stdout), exitOf(child)]);
    signal?.removeEventListener('abort', stop);
    if (exit.status !== 0 || !answer) {
      return signal?.aborted ? INTERRUPTED : { kind: 'crashed', text: describeExit(exit) };
    }
    const failure = JSON.parse(answer) as Failure | null;
    return failure ? advised(failure) : undefined;
  }

  /** Nothing can be installed into it. */
  librariesStamp(): string {
    return this.id;
  }

  libraries(): Promise<string[]> {
    return (this.names ??= this.launcher.prepared().then(() => libraryNames(this.launcher.libraries)));
  }
}
