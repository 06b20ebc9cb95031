import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { describeExit, exitOf } from '../../host/processes';
import type { ProverOptions } from '../prover';
import { SessionEnded } from '../session';
import type { Launcher } from './launcher';
import type { Transport, TransportListener } from './transport';

/** A driver in a child process, reached by its standard streams. */
export class ProcessTransport implements Transport {
  private readonly flag = path.join(tmpdir(), `rocqbook-interrupt-${randomUUID()}`);
  private child?: ChildProcessWithoutNullStreams;
  private exit?: Promise<void>;
  /** What was sent before the process had started. */
  private unsent = '';
  private isClosed = false;

  constructor(
    private readonly launcher: Launcher,
    private readonly args: string[],
    private readonly options: Pick<ProverOptions, 'cwd' | 'filesFrom'>,
  ) {}

  open(listener: TransportListener): void {
    const { cwd, filesFrom } = this.options;
    this.exit = this.launcher
      .launch({ kind: 'session', args: this.args, flag: this.flag, filesFrom }, cwd)
      .then((child) => this.attend(child, listener))
      .catch((error: Error) => listener.onEnd(error));
  }

  send(line: string): void {
    if (this.child) this.child.stdin.write(`${line}\n`);
    else this.unsent += `${line}\n`;
  }

  raiseInterrupt(): void {
    writeFileSync(this.flag, '', { flag: 'wx' });
  }

  lowerInterrupt(): void {
    rmSync(this.flag, { force: true });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    // The first launch unpacks the libraries, which is too long to wait for.
    if (!this.child) return;
    this.child.kill('SIGKILL');
    await this.exit;
  }

  private async attend(child: ChildProcessWithoutNullStreams, listener: TransportListener): Promise<void> {
    this.child = child;
    if (this.isClosed) child.kill('SIGKILL');
    else if (this.unsent) child.stdin.write(this.unsent);
    createInterface({ input: child.stdout }).on('line', (line) => listener.onLine(line));
    listener.onEnd(new SessionEnded(describeExit(await exitOf(child))));
  }
}
