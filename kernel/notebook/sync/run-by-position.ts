import { nextSentence } from '../../../coq/sentences';
import { plural } from '../../../display/goals';
import { noteOutput } from '../../../display/notebook';
import { attempt, lookingBack, type RunContext } from '../cell-run';
import type { CellRun, Point } from '../point';
import type { Publish } from '../publish';
import type { Outcome } from '../run-by-history';
import { ORIGIN, type Timeline } from '../timeline';
import type { Client } from './clients';
import type { Entry } from './outline';
import { Progress } from './progress';
import { numberOf, outputOf, reportOf } from './reports';
import { surviving } from './surviving';

/**
 * One pass down a client's outline, for rule 8. Live cells are kept for as long as their code is the outline's, so
 * it does not matter by which edits the notebook came to read as it does. Queries take no place in the timeline.
 */
export class RunByPosition {
  /** The state after the cells passed so far, and how many live cells lead to it. */
  private here: Point = ORIGIN;
  private passed = 0;
  private replayed = 0;
  private readonly progress: Progress;

  constructor(
    private readonly timeline: Timeline,
    private readonly runContext: RunContext,
    private readonly client: Client,
    publish: Publish,
  ) {
    this.progress = new Progress((message) => client.send(publish, message));
  }

  /** Runs a cell for an `execute_request`. */
  async run(index: number): Promise<Outcome> {
    const cellRun = await this.reach(index);
    if (this.replayed > 0) {
      this.runContext.screen.show(noteOutput(`Replayed ${plural(this.replayed, 'earlier cell')} first.`));
    }
    return cellRun.fault ? { fault: cellRun.fault } : { output: outputOf(cellRun) };
  }

  async step(index: number, upTo: number): Promise<void> {
    await this.reach(index, upTo);
  }

  /** Reports what is known already, as a page that was reloaded needs. Nothing runs and nothing is retracted. */
  recall(answered: Entry[]): void {
    const name = (point: Point, code: string) => `${numberOf(point)} ${code}`;
    const answers = new Map(answered.map(({ told = ORIGIN, code, answer }) => [name(told, code), answer]));
    for (const entry of this.client.outline.entries) {
      if (entry.asksOnly) {
        const answer = answers.get(name(this.here, entry.code));
        if (answer) this.tellAnswer(entry, answer, true);
      } else if (!this.pass(entry, true)) {
        const { partialCell } = this.timeline;
        if (partialCell?.before === this.here && partialCell.code === entry.code) {
          this.progress.add(reportOf(entry.key, partialCell, this.here));
        }
        break;
      }
    }
    this.progress.end();
  }

  private async reach(index: number, upTo?: number): Promise<CellRun> {
    const { entries } = this.client.outline;
    try {
      for (const entry of entries.slice(0, index)) {
        if (entry.asksOnly ? entry.told === this.here : this.pass(entry, true)) continue;
        const { code, sentences, fault } = await this.check(entry, true);
        // Nothing depends on a query, so one that Coq rejects holds nothing up.
        if (fault && !(entry.asksOnly && fault.failure.kind === 'rejected')) {
          return { code, sentences, fault: { ...fault, earlierCell: {} } };
        }
        if (sentences.length > 0) this.replayed++;
      }
      const entry = entries[index];
      if (!entry) throw new RangeError(`There is no cell ${index + 1}`);
      if (upTo === 0) return { code: entry.code, sentences: [] };
      const stepping = upTo !== undefined;
      if (!stepping) entry.told = undefined;
      return (!entry.asksOnly && this.pass(entry, stepping)) || (await this.check(entry, stepping, upTo));
    } finally {
      this.timeline.standing = this.here;
      this.progress.end();
    }
  }

  /** Goes past a cell if the next live one has its code. */
  private pass(entry: Entry, withOutputs: boolean): CellRun | undefined {
    const { liveCells } = this.timeline;
    let next = this.passed;
    // A console on the same kernel may have left queries among them.
    while (liveCells[next]?.asksOnly) next++;
    const cell = liveCells[next];
    if (!cell?.run || cell.code !== entry.code || cell.id === undefined) return undefined;
    const { after, sentences } = cell.run;
    const cellRun = { code: entry.code, sentences };
    if (entry.told !== after) this.progress.add(reportOf(entry.key, cellRun, this.here, after, withOutputs));
    [entry.told, this.here, this.passed] = [after, after, next + 1];
    return cellRun;
  }

  private async check(entry: Entry, withOutputs: boolean, upTo?: number): Promise<CellRun> {
    const { timeline, runContext, here: before } = this;
    const { prover } = runContext.coq;
    const { key, code } = entry;
    this.progress.begin(key);
    if (entry.asksOnly) {
      const answer = await attempt(runContext, lookingBack(prover, before), code, { upTo });
      this.tellAnswer(entry, answer, withOutputs);
      return answer;
    }
    timeline.cut(this.passed);
    const { partialCell } = timeline;
    const same = partialCell?.before === before ? surviving(partialCell.sentences, partialCell.code, code) : [];
    // These read files, which may have changed since.
    const reads = same.findIndex(({ text }) => /\b(?:Require|Load)\b/.test(text));
    const held = reads < 0 ? same : same.slice(0, reads);
    timeline.partialCell = undefined;
    await prover.retract((held.at(-1) ?? before).depth);
    const cellRun = await attempt(runContext, prover, code, { held, upTo });
    if (isWhole(cellRun)) {
      const after = { depth: prover.depth, goals: prover.goals };
      timeline.insert({ id: key, code, asksOnly: false });
      timeline.advance({ before, after, sentences: cellRun.sentences });
      entry.told = undefined;
      this.pass(entry, withOutputs);
    } else {
      timeline.partialCell = { ...cellRun, before };
      this.progress.add(reportOf(key, cellRun, before, undefined, withOutputs));
    }
    return cellRun;
  }

  private tellAnswer(entry: Entry, answer: CellRun, withOutputs: boolean): void {
    const whole = isWhole(answer);
    const settled = whole || !!answer.fault;
    Object.assign(entry, { answer: settled ? answer : undefined, told: settled ? this.here : undefined });
    this.progress.add(reportOf(entry.key, answer, this.here, whole ? this.here : undefined, withOutputs));
  }
}

function isWhole({ code, sentences, fault }: CellRun): boolean {
  return !fault && !nextSentence(code, sentences.at(-1)?.end);
}
