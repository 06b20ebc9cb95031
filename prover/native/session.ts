import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Answer, Message } from '../answers';
import { howToRaise, limit } from '../limits';
import { describeExit, exitOf } from '../processes';
import type { RunAnswer } from '../prover';
import { wantsMore } from '../sentences';
import { Overrun, SessionEnded, type Session } from '../session';
import { bytesFor, Forecast } from './forecast';
import { calls, failureIn, goalsIn, isGood, messageIn, stateOf, withoutBulk } from './protocol';
import { xmlReader, type Element } from './xml';

interface Reply {
  value: Element;
  feedback: { state: number; message: Message }[];
}

/** The memory that a message takes beside its text, in characters. */
const MESSAGE_COST = 200;

const messagesOf = (feedback: Reply['feedback']) => feedback.map(({ message }) => message);

/** A `coqidetop` process. */
export class NativeSession implements Session {
  /** Coq's id of the state at each depth. */
  private readonly states: number[] = [];
  private readonly waiting: { resolve(reply: Reply): void; reject(error: Error): void }[] = [];
  private forecast?: Forecast;
  /** Calls that have gone out, and are yet to be made. */
  private readonly foreseen: { call: string; reply: Promise<Reply> }[] = [];
  private feedback: Reply['feedback'] = [];
  /** The characters of that feedback. Long output is cut later, but it must fit in memory until then. */
  private printed = 0;
  private readonly mostPrinted = Math.max(30_000_000, 10 * limit('sentenceOutput'));
  private ended?: SessionEnded;
  private readonly exit: Promise<void>;
  private readonly ready: Promise<void>;
  private interruptWhenReady = false;
  private nextOffset = 0;

  constructor(private readonly process: ChildProcessWithoutNullStreams) {
    const read = xmlReader((element) => this.receive(element));
    process.stdout.setEncoding('utf8').on('data', (piece: string) => read(withoutBulk(piece)));
    this.exit = exitOf(process).then((exit) => {
      const ended = (this.ended ??= new SessionEnded(describeExit(exit)));
      for (const call of this.waiting.splice(0)) call.reject(ended);
    });
    this.ready = this.send(calls.init()).then(({ value }) => {
      if (!isGood(value)) throw this.giveUp(`Coq did not start: ${failureIn(value, '').text}`);
      this.states.push(stateOf(value));
      if (this.interruptWhenReady) this.interrupt();
    });
    // The first call reports a failed start.
    this.ready.catch(() => undefined);
  }

  get hasEnded(): boolean {
    return this.ended !== undefined;
  }

  async run(text: string): Promise<RunAnswer> {
    await this.ready;
    const offset = this.nextOffset;
    this.nextOffset += bytesFor(text);
    // `Add` only parses; `Goal` makes the sentence run. Both go out at once, since `Goal` is harmless on its own.
    this.process.stdin.cork();
    if (this.foreseen.length === 0) this.sendAhead(this.forecast?.from(text, this.tip, offset) ?? []);
    const replies = Promise.all([this.send(calls.add(text, this.tip, offset)), this.send(calls.goal())]);
    this.process.stdin.uncork();
    const [added, ran] = await replies;
    const messages = messagesOf(added.feedback);
    if (!isGood(added.value)) {
      const failure = failureIn(added.value, text, offset);
      // Commands that change the grammar run during `Add`, and a failed one may leave a state behind.
      await this.editAt(this.tip);
      return { messages, failure, split: wantsMore(text, failure) ? 'more' : undefined };
    }
    const state = stateOf(added.value);
    // To reach an undone state Coq runs earlier sentences again, and repeats what they said.
    messages.push(...messagesOf(ran.feedback.filter((item) => item.state >= state || item.state === 0)));
    if (isGood(ran.value)) {
      this.states.push(state);
      return { messages, goals: goalsIn(ran.value) };
    }
    await this.editAt(this.tip);
    return { messages, failure: failureIn(ran.value, text, offset) };
  }

  foresee(sentences: string[]): void {
    this.forecast = new Forecast(sentences);
  }

  async parses(text: string): Promise<boolean> {
    await this.ready;
    const { value } = await this.sendPastInterrupt(calls.add(text, this.tip));
    const isSyntax = !isGood(value) && /^Syntax error/i.test(failureIn(value, text).text);
    if (!isSyntax) await this.editAt(this.tip);
    return isGood(value);
  }

  async retract(depth: number): Promise<void> {
    await this.ready;
    this.states.length = depth + 1;
    await this.editAt(this.tip);
  }

  async query(sentence: string, depth: number): Promise<Answer> {
    await this.ready;
    const { value, feedback } = await this.send(calls.query(sentence, this.states[depth] ?? this.tip));
    const messages = messagesOf(feedback);
    return isGood(value) ? { messages } : { messages, failure: failureIn(value, sentence) };
  }

  interrupt(): void {
    // Until it has answered `Init`, Coq would die of the signal.
    this.interruptWhenReady = this.states.length === 0;
    if (!this.interruptWhenReady) this.process.kill('SIGINT');
  }

  end(): Promise<void> {
    this.giveUp('Coq was stopped.');
    return this.exit;
  }

  private get tip(): number {
    return this.states.at(-1) ?? 1;
  }

  private giveUp(cause: string): SessionEnded {
    this.process.kill('SIGKILL');
    return (this.ended ??= new SessionEnded(cause));
  }

  private dropForeseen(): void {
    this.foreseen.length = 0;
    this.process.kill('SIGKILL');
    this.ended = new Overrun('Coq ran ahead, and was stopped.');
  }

  private async editAt(state: number): Promise<void> {
    // The answer in hand still holds. Only the next call needs a new session.
    if (this.foreseen.length > 0) return this.dropForeseen();
    const { value } = await this.sendPastInterrupt(calls.editAt(state));
    if (!isGood(value)) throw this.giveUp(`Coq could not go back: ${failureIn(value, '').text}`);
  }

  /** For quick calls whose answer must be a true one. */
  private async sendPastInterrupt(call: string): Promise<Reply> {
    for (;;) {
      const reply = await this.send(call);
      if (isGood(reply.value) || failureIn(reply.value, '').kind !== 'interrupted') return reply;
    }
  }

  private send(call: string): Promise<Reply> {
    const next = this.foreseen.shift();
    if (next?.call === call) return next.reply;
    if (next) this.dropForeseen();
    if (!this.ended) this.process.stdin.write(call);
    return this.nextReply();
  }

  private sendAhead(batch: string[]): void {
    for (const call of batch) {
      const reply = this.nextReply();
      // The call may never be made.
      reply.catch(() => undefined);
      this.foreseen.push({ call, reply });
    }
    if (batch.length > 0 && !this.ended) this.process.stdin.write(batch.join(''));
  }

  private nextReply(): Promise<Reply> {
    return new Promise((resolve, reject) => (this.ended ? reject(this.ended) : this.waiting.push({ resolve, reject })));
  }

  private receive(element: Element): void {
    if (this.ended) return;
    if (element.name === 'value') {
      this.waiting.shift()?.resolve({ value: element, feedback: this.feedback });
      this.feedback = [];
      this.printed = 0;
      return;
    }
    if (element.name === 'ltac_debug') {
      this.giveUp("Coq's Ltac debugger waits for keys, which nobody can type here. Remove Set Ltac Debug.");
      return;
    }
    const message = messageIn(element);
    if (!message) return;
    this.feedback.push({ state: stateOf(element), message });
    this.printed += message.text.length + MESSAGE_COST;
    if (this.printed <= this.mostPrinted) return;
    this.giveUp(`Coq was stopped, because this sentence prints without end. ${howToRaise('sentenceOutput')}`);
  }
}
