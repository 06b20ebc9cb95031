import type { Prover } from '../prover/prover';
import type { Step } from '../prover/run';
import { answersOf, timedSteps } from './answers';
import { Checked } from './checked';
import type { Library } from './library';
import type { Unit } from './plan';
import { sharedStart } from './script';

/** A prover that stays at the end of one chapter, so that an edit is checked from its first changed sentence on. */
export class WarmProver {
  private held?: { prover: Prover; context: string; text: string; steps: Step[] };
  private queue: Promise<unknown> = Promise.resolve();

  /** Nothing, if what the chapter requires is not compiled. No compiler runs, and nothing is stored. */
  check(library: Library, unit: Unit, signal: AbortSignal): Promise<Checked | undefined> {
    const result = this.queue.then(() => this.run(library, unit, signal));
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async run(library: Library, unit: Unit, signal: AbortSignal): Promise<Checked | undefined> {
    signal.throwIfAborted();
    const { context, script } = unit;
    if (unit.problem || unit.hidesLibrary || !library.isCurrent(unit)) return undefined;
    if (this.held?.context !== context) {
      void this.held?.prover.dispose();
      library.stage(unit.loads);
      this.held = { prover: library.engine.start(library.optionsFor(unit)), context, text: '', steps: [] };
    }
    const { held } = this;
    // The character after a sentence decides whether it ends there.
    const shared = sharedStart(`${held.text}\n`, `${script.text}\n`);
    held.steps = held.steps.filter(({ end, failure }) => end < shared && !failure);
    held.text = script.text;
    const interrupt = () => held.prover.interrupt();
    signal.addEventListener('abort', interrupt);
    try {
      await held.prover.retract(held.steps.length);
      signal.throwIfAborted();
      for await (const step of timedSteps(held.prover, script, held.steps.at(-1)?.end)) {
        held.steps.push(step);
        signal.throwIfAborted();
      }
    } finally {
      signal.removeEventListener('abort', interrupt);
    }
    return new Checked(unit, answersOf(held.steps), false);
  }
}
