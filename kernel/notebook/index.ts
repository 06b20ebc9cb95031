// The notebook core's state.
import { Deletions } from './deletions';
import { History } from './history';
import type { Coq, NotebookHost } from './host';
import { Clients } from './sync/clients';
import { Timeline } from './timeline';

/** All that a kernel remembers between requests. */
export class Notebook {
  readonly timeline = new Timeline();
  readonly history = new History();
  readonly deletions = new Deletions();
  readonly clients = new Clients();
  private started?: Promise<Coq>;
  private running?: Coq;
  private interruption = new AbortController();

  constructor(readonly host: NotebookHost) {}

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
    this.running?.files.close();
  }

  private async start(): Promise<Coq> {
    const { engine, files } = await this.host.open();
    this.running = { engine, files, prover: engine.start(files.proverOptions) };
    return this.running;
  }
}
