/** Runs so many jobs at a time, the most urgent first. */
export class Pool {
  private readonly waiting: { urgency: number; start: () => void }[] = [];

  constructor(private free: number) {}

  /** Once `overdue` is aborted, the job starts even if no place is free. */
  async run<Result>(urgency: number, job: () => Promise<Result>, overdue?: AbortSignal): Promise<Result> {
    await new Promise<void>((start) => {
      const entry = { urgency, start };
      const jump = () => {
        if (!this.waiting.includes(entry)) return;
        this.waiting.splice(this.waiting.indexOf(entry), 1);
        this.free--;
        start();
      };
      this.waiting.push(entry);
      if (overdue?.aborted) jump();
      overdue?.addEventListener('abort', jump);
      this.dispatch();
    });
    try {
      return await job();
    } finally {
      this.free++;
      this.dispatch();
    }
  }

  /** Waits a turn, so that the jobs which a finished one has made ready can compete for its place. */
  private dispatch(): void {
    setImmediate(() => {
      if (this.free <= 0) return;
      this.waiting.sort((a, b) => b.urgency - a.urgency);
      for (const { start } of this.waiting.splice(0, this.free)) {
        this.free--;
        start();
      }
    });
  }
}
