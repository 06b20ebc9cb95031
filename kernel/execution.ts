import path from 'node:path';
import { plural } from '../display/goals';
import { answerOutput, noteOutput, type Output } from '../display/notebook';
import type { CellFault } from '../display/notebook-error';
import { viewOf } from '../prover/answers';
import { messageOf } from '../prover/errors';
import type { Prover } from '../prover/prover';
import { runText, type Step } from '../prover/run';
import { isQuery, splitSentences } from '../prover/sentences';
import type { Coq } from './notebook';
import type { Screen } from './screen';
import type { Cell, Point, Timeline } from './timeline';

export type Outcome = { output: Output | undefined; fault?: undefined } | { fault: CellFault };

/** A prover that answers at an earlier point and changes nothing. */
function lookingBack(prover: Prover, { depth, goals }: Point): Prover {
  const query = (sentences: string | string[]) => prover.query(sentences, depth);
  const nothing = () => Promise.resolve();
  return { depth, goals, run: query, query, retract: nothing, dispose: nothing, interrupt: () => prover.interrupt() };
}

/** The run of one requested cell, by the notebook's rules. The timeline leads, and the prover follows it. */
export class Execution {
  constructor(
    private readonly timeline: Timeline,
    private readonly coq: Coq,
    private readonly screen: Screen,
    private readonly signal: AbortSignal,
  ) {}

  async run({ id, code, count }: Pick<Cell, 'id' | 'code' | 'count'>): Promise<Outcome> {
    const asksOnly = splitSentences(code).every(({ start, end }) => isQuery(code.slice(start, end)));
    const cell = this.timeline.find(id);
    if (!cell) return this.runNew({ id, code, count, asksOnly });

    const unchanged = cell.code === code;
    const onlyEverAsks = asksOnly && cell.asksOnly;
    // The client has cleared the cell's old output.
    Object.assign(cell, { code, count, asksOnly, displayId: undefined, skipped: false });
    if (cell.run && unchanged && !asksOnly) return { output: cell.output };
    if (cell.run && onlyEverAsks) return this.ask(cell, cell.run);

    this.screen.markStale(this.timeline.retract(cell), cell);
    const fault = await this.replayUpTo(cell);
    if (fault) return { fault };
    const outcome = await this.advance(cell);
    cell.skipped = asksOnly && !!outcome.fault;
    return outcome;
  }

  private async runNew(cell: Cell): Promise<Outcome> {
    const { timeline } = this;
    const retracted = timeline.retractedCount;
    const explained = (outcome: Outcome) => (outcome.fault ? { fault: { ...outcome.fault, retracted } } : outcome);
    // Nothing can refer to a nameless query again, so it takes no place in the timeline.
    if (cell.asksOnly && cell.id === undefined) {
      return explained(await this.check(cell, lookingBack(this.coq.prover, timeline.tip)));
    }
    timeline.insert(cell);
    try {
      return explained(await this.advance(cell));
    } finally {
      if (!cell.run) timeline.remove(cell);
    }
  }

  /** Answers a live cell of queries in its own place, under the cells that follow it. */
  private async ask(cell: Cell, run: NonNullable<Cell['run']>): Promise<Outcome> {
    const outcome = await this.check(cell, lookingBack(this.coq.prover, run.before));
    run.sentences = [];
    cell.skipped = !!outcome.fault;
    return outcome;
  }

  private async replayUpTo(cell: Cell): Promise<CellFault | undefined> {
    const { timeline, screen } = this;
    const replayed: Cell[] = [];
    let fault: CellFault | undefined;
    for (let next = timeline.next; next && next !== cell && !fault; next = timeline.next) {
      if (next.skipped) {
        timeline.advance({ before: timeline.tip, after: timeline.tip, sentences: [] });
        continue;
      }
      ({ fault } = await this.advance(next));
      if (fault) fault.earlierCell = { count: next.count };
      else replayed.push(next);
      screen.refresh(next, fault);
    }
    if (replayed.length > 0) {
      const counts = replayed.flatMap(({ count }) => (count === undefined ? [] : [`[${count}]`]));
      const list = counts.length > 6 ? `${counts[0]} to ${counts.at(-1)}` : counts.join(', ');
      screen.show(noteOutput(`Replayed ${plural(replayed.length, 'earlier cell')} first${list && `: ${list}`}.`));
    }
    return fault;
  }

  /** Runs the timeline's next cell, which becomes live if Coq accepts all of it. */
  private async advance(cell: Cell): Promise<Outcome> {
    const { prover } = this.coq;
    const before = this.timeline.tip;
    // This also undoes what a failed cell left behind.
    if (prover.depth !== before.depth) await prover.retract(before.depth);
    const sentences: NonNullable<Cell['run']>['sentences'] = [];
    const here = () => ({ depth: prover.depth, goals: prover.goals });
    const outcome = await this.check(cell, prover, ({ end }) => {
      if (cell.id !== undefined) sentences.push({ end, ...here() });
    });
    if (!outcome.fault) this.timeline.advance({ before, after: here(), sentences });
    return outcome;
  }

  private async check(cell: Cell, prover: Prover, accepted?: (step: Step) => void): Promise<Outcome> {
    const { code } = cell;
    const steps: Pick<Step, 'text' | 'messages'>[] = [];
    const failed = (failure: CellFault['failure']) => ({ fault: { code, failure, steps, view: viewOf(prover.goals) } });
    const interrupted = () => failed({ kind: 'interrupted', text: 'Interrupted.' });
    try {
      await this.compileRequired(code);
    } catch (error) {
      return this.signal.aborted ? interrupted() : failed({ kind: 'rejected', text: messageOf(error) });
    }
    if (this.signal.aborted) return interrupted();
    for await (const step of runText(prover, code)) {
      steps.push({ text: step.text, messages: step.messages });
      if (step.failure) return failed(step.failure);
      // An interrupt that falls between two sentences finds the prover idle.
      if (this.signal.aborted) return interrupted();
      accepted?.(step);
    }
    const output = answerOutput(steps, viewOf(prover.goals), { confirm: cell.id !== undefined });
    if (cell.id !== undefined) cell.output = output;
    return { output };
  }

  private async compileRequired(code: string): Promise<void> {
    const compiled = await this.coq.library.provide(code, this.signal);
    if (compiled.length === 0) return;
    this.screen.show(noteOutput(`Compiled ${compiled.map((file) => path.basename(file)).join(', ')}.`));
  }
}
