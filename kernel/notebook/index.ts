import { ProjectCompiler } from '../../book/check/compiler';
import type { Module } from '../../book/project/layout';
import { findProject } from '../../book/project/project';
import { findEngine } from '../../prover/engines';
import type { Engine, LoadPath, Prover } from '../../prover/prover';
import { startOf, type Source } from '../source';
import { Deletions } from './deletions';
import { History } from './history';
import { Clients } from './sync/clients';
import { Timeline } from './timeline';

export interface NotebookOptions extends Source {
  /** As `--prover` takes it. */
  prover?: string;
  loadPaths?: LoadPath[];
}

export interface Coq {
  engine: Engine;
  compiler: ProjectCompiler;
  /** The module that the cells stand in. */
  module: Module;
  prover: Prover;
}

/** All that a kernel remembers between requests. */
export class Notebook {
  readonly timeline = new Timeline();
  readonly history = new History();
  readonly deletions = new Deletions();
  readonly clients = new Clients();
  private started?: Promise<Coq>;
  private running?: Coq;
  private interruption = new AbortController();

  constructor(readonly options: NotebookOptions) {}

  /** Starts Coq on first use. A failed start is tried again, so mending the set-up needs no restart. */
  coq(): Promise<Coq> {
    this.started ??= this.start().catch((error: unknown) => {
      this.started = undefined;
      throw error;
    });
    return this.started;
  }

  /** Aborted by the next interrupt. */
  get signal(): AbortSignal {
    return this.interruption.signal;
  }

  interrupt(): void {
    this.interruption.abort();
    this.interruption = new AbortController();
    this.running?.prover.interrupt();
  }

  async dispose(): Promise<void> {
    await this.running?.prover.dispose();
    this.running?.compiler.close();
  }

  private async start(): Promise<Coq> {
    const { cwd, prover, loadPaths } = this.options;
    const engine = await findEngine(prover);
    const compiler = new ProjectCompiler(engine, findProject(cwd, loadPaths));
    const { module, options } = startOf(compiler, this.options);
    this.running = { engine, compiler, module, prover: engine.start(options) };
    return this.running;
  }
}
