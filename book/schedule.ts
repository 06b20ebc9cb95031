import { setMaxListeners } from 'node:events';
import type { Failure } from '../prover/answers';
import { limit } from '../prover/limits';
import { placeOfComplaint, runScript, storeAnswers, storedAnswers, type Answers } from './answers';
import { Checked } from './checked';
import type { Library } from './library';
import { withNeeds, type Unit } from './plan';
import type { Pool } from './pool';

const NOTHING_RAN: Answers = { warnings: [], steps: () => [] };

/** Remembers the work that was begun for each chapter. */
function once<Result>(work: (unit: Unit) => Result): (unit: Unit) => Result {
  const begun = new Map<Unit, Result>();
  return (unit) => {
    if (!begun.has(unit)) begun.set(unit, work(unit));
    return begun.get(unit) as Result;
  };
}

/**
 * Checks the chapters of one project. Each goes through Coq twice, side by side: sentence by sentence for the
 * answers, and through the compiler, which has the last word and makes the `.vo` that later chapters wait for.
 */
export class Schedule {
  /** The length of the longest chain of scripts that waits for each chapter, its own included. */
  private readonly urgency = new Map<Unit, number>();
  private readonly stops = once(() => new AbortController());
  private readonly overdue = once(() => new AbortController());
  private readonly stored = once(storedAnswers);
  private readonly isCompiled = once((unit) => this.library.isCompiled(unit));
  private readonly compiled = once((unit) => this.compile(unit));
  private readonly answered = once((unit) => this.answer(unit));

  constructor(
    private readonly library: Library,
    private readonly wanted: Unit[],
    private readonly pool: Pool,
    private readonly signal = new AbortController().signal,
  ) {
    setMaxListeners(0, signal);
    const all = withNeeds(wanted);
    for (const unit of all.reverse()) {
      const chain = (this.urgency.get(unit) ?? 0) + unit.script.text.length;
      this.urgency.set(unit, chain);
      for (const need of unit.needs) this.urgency.set(need.unit, Math.max(this.urgency.get(need.unit) ?? 0, chain));
    }
  }

  async check(unit: Unit): Promise<Checked> {
    if (unit.problem) return new Checked(unit, NOTHING_RAN, false);
    // Prose alone gives Coq nothing to check. It is compiled if another chapter requires it.
    if (unit.script.sentences.length === 0) {
      if (!this.stored(unit)) storeAnswers(unit, NOTHING_RAN);
      return new Checked(unit, NOTHING_RAN, !!this.stored(unit));
    }
    const unmet = await this.unmetNeed(unit);
    this.signal.throwIfAborted();
    if (unmet) {
      const text = `This chapter was not checked, because it requires ${unmet.unit.chapter.path}, which has an error.`;
      return new Checked(unit, { ...NOTHING_RAN, error: { ...unmet.range, text } }, false);
    }
    const [answers, failure] = await Promise.all([this.answered(unit), this.compiled(unit)]);
    this.signal.throwIfAborted();
    if (answers.error || !failure) return new Checked(unit, answers, !!this.stored(unit) && this.isCompiled(unit));
    const { text, range = placeOfComplaint(text, unit.script) } = failure;
    // A sentence that the compiler rejects is not shown as accepted, nor is any after it.
    const steps = () => answers.steps().filter((step) => !failure.range || step.end <= range.start);
    return new Checked(unit, { ...answers, steps, error: { ...range, text } }, false);
  }

  /** The chapters that were not asked for, but whose errors kept others from being checked. */
  async culprits(): Promise<Checked[]> {
    const wanted = new Set(this.wanted);
    const others = withNeeds(this.wanted).filter((unit) => !wanted.has(unit));
    const failed = await Promise.all(others.map(async (unit) => ((await this.compiled(unit)) ? unit : [])));
    return Promise.all(failed.flat().map((unit) => this.check(unit)));
  }

  private async unmetNeed({ needs }: Unit): Promise<Unit['needs'][number] | undefined> {
    // Yielding first keeps a long chain of chapters off the stack.
    await Promise.resolve();
    const failures = await Promise.all(needs.map(({ unit }) => this.compiled(unit)));
    return needs.find((_, index) => failures[index]);
  }

  private async compile(unit: Unit): Promise<Failure | undefined> {
    if (unit.problem || (await this.unmetNeed(unit))) return { kind: 'rejected', text: 'It cannot be compiled.' };
    if (unit.hidesLibrary) await this.answered(unit);
    if (this.isCompiled(unit)) return undefined;
    const signal = AbortSignal.any([this.signal, this.stops(unit).signal]);
    return this.pool.run(this.urgency.get(unit) ?? 0, () => {
      // The compiler does not tell which sentence it is at. The other run does, and stops both if one is too slow.
      const timer = setTimeout(
        () => {
          this.overdue(unit).abort();
          this.answered(unit).catch(() => this.stops(unit).abort());
        },
        limit('sentenceSeconds') * 1000,
      );
      return this.library.compile(unit, signal).finally(() => clearTimeout(timer));
    });
  }

  private async answer(unit: Unit): Promise<Answers> {
    const stored = this.stored(unit);
    if (stored) return stored;
    const { library } = this;
    if (unit.hidesLibrary) library.discard(unit);
    const run = async () => {
      this.signal.throwIfAborted();
      library.stage(unit.loads);
      const prover = library.engine.start(library.optionsFor(unit));
      const abandon = () => void prover.dispose();
      this.signal.addEventListener('abort', abandon);
      try {
        return await runScript(prover, unit.script);
      } finally {
        this.signal.removeEventListener('abort', abandon);
        await prover.dispose();
      }
    };
    // Just behind the chapter's own compiler, which later chapters wait for.
    const answers = await this.pool.run((this.urgency.get(unit) ?? 0) - 0.5, run, this.overdue(unit).signal);
    if (answers.error) this.stops(unit).abort();
    else if (library.isCurrent(unit)) storeAnswers(unit, answers);
    return answers;
  }
}
