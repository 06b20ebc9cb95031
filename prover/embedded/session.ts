import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { describeExit, exitOf } from '../../host/processes';
import type { Answer } from '../answers';
import type { ProverOptions, RunAnswer } from '../prover';
import { SessionEnded, type Session } from '../session';
import { withAdvice } from './advice';
import type { Call } from './job';
import type { Launcher } from './launcher';

/** A driver process that holds one Coq document. */
export class EmbeddedSession implements Session {
  private readonly flag = path.join(tmpdir(), `rocqbook-interrupt-${randomUUID()}`);
  private isFlagged = false;
  private process?: ChildProcessWithoutNullStreams;
  private waiting?: { resolve(line: string): void; reject(error: Error): void; request: string };
  private ended?: Error;
  private readonly exit: Promise<void>;

  constructor(launcher: Launcher, args: string[], { cwd, filesFrom }: ProverOptions) {
    this.exit = launcher
      .launch({ kind: 'session', args, flag: this.flag, filesFrom }, cwd)
      .then((child) => this.attend(child))
      .catch((error: Error) => this.giveUp(error));
  }

  get hasEnded(): boolean {
    return this.ended !== undefined;
  }

  async run(text: string): Promise<RunAnswer> {
    return withAdvice(await this.send<RunAnswer>({ name: 'run', text }), text);
  }

  parses(text: string): Promise<boolean> {
    return this.send({ name: 'parses', text });
  }

  retract(depth: number): Promise<void> {
    return this.send({ name: 'retract', depth });
  }

  async query(text: string, depth: number): Promise<Answer> {
    return withAdvice(await this.send<Answer>({ name: 'query', text, depth }), text);
  }

  interrupt(): void {
    if (!this.waiting || this.isFlagged) return;
    try {
      writeFileSync(this.flag, '', { flag: 'wx' });
      this.isFlagged = true;
    } catch {
      void this.end();
    }
  }

  async end(): Promise<void> {
    this.giveUp(new SessionEnded('Coq was stopped.'));
    if (this.process) await this.exit;
  }

  private async attend(child: ChildProcessWithoutNullStreams): Promise<void> {
    this.process = child;
    if (this.ended) child.kill('SIGKILL');
    if (this.waiting) child.stdin.write(this.waiting.request);
    createInterface({ input: child.stdout }).on('line', (line) => this.waiting?.resolve(line));
    this.giveUp(new SessionEnded(describeExit(await exitOf(child))));
  }

  private giveUp(cause: Error): void {
    this.ended ??= cause;
    this.process?.kill('SIGKILL');
    this.waiting?.reject(this.ended);
  }

  private async send<Reply>(call: Call): Promise<Reply> {
    if (this.ended) throw this.ended;
    const request = `${JSON.stringify(call)}\n`;
    try {
      this.process?.stdin.write(request);
      return JSON.parse(await new Promise((resolve, reject) => (this.waiting = { resolve, reject, request }))) as Reply;
    } finally {
      this.waiting = undefined;
      if (this.isFlagged) rmSync(this.flag, { force: true });
      this.isFlagged = false;
    }
  }
}
