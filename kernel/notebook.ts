import { Library } from '../book/library';
import { findProject } from '../book/project';
import { findEngine } from '../prover/engines';
import type { Engine, LoadPath, Prover } from '../prover/prover';
import { Deletions } from './deletions';
import { History } from './history';
import { Clients } from './sync/clients';
import { Timeline } from './timeline';

export interface NotebookOptions {
  cwd: string;
  /** As `--prover` takes it. */
  prover?: string;
  loadPaths?: LoadPath[];
}

export interface Coq {
  engine: Engine;
  library: Library;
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
  }

  private async start(): Promise<Coq> {
    const { cwd, prover, loadPaths } = this.options;
    const engine = await findEngine(prover);
    const library = new Library(engine, findProject(cwd, loadPaths));
    this.running = { engine, library, prover: engine.start(library.proverOptions(cwd)) };
    return this.running;
  }
}
