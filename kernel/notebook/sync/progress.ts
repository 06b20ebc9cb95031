import type { CellReport, FromKernel } from './protocol';

/** Milliseconds between messages. Jupyter drops broadcasts that come faster than a thousand a second. */
const PERIOD = 60;

/** Tells a client how a walk goes, in batches. */
export class Progress {
  private reports: CellReport[] = [];
  private running?: string;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly send: (message: FromKernel) => void) {}

  begin(cell: string): void {
    this.running = cell;
    this.timer ??= setTimeout(() => this.flush(), PERIOD);
  }

  add(report: CellReport): void {
    this.reports.push(report);
  }

  end(): void {
    this.running = undefined;
    this.flush();
  }

  private flush(): void {
    clearTimeout(this.timer);
    this.send({ type: 'progress', reports: this.reports, running: this.running });
    [this.reports, this.timer] = [[], undefined];
  }
}
