// Checks an edited chapter again in a prover that is kept running.
import type { Prover } from '../../prover/prover';
import type { Step } from '../../prover/run';
import { sentencesAfterEdit } from '../cache/same-code';
import { BuildFolder } from './build-folder';
import { Checked } from './checked';
import type { ProjectCompiler } from './compiler';
import { withNeeds, type Unit } from './graph';
import { timedSteps } from './interactive';
import { interactiveAnswers } from './verdict';

interface Held {
  prover: Prover;
  folder: BuildFolder;
  context: string;
  text: string;
  steps: Step[];
}

/** The first steps that still hold for an edited text, at their places in it. */
function survivors({ text, steps }: Held, edited: Unit['script']): Step[] {
  const same = steps.findIndex((step, index) => {
    const sentence = edited.sentences[index];
    return step.failure ?? (!sentence || edited.slice(sentence) !== step.text);
  });
  // The character after a sentence decides whether it ends there, so the last one is run again.
  const kept = steps.slice(0, Math.max((same < 0 ? steps.length : same) - 1, 0));
  const [before, after] = [text.slice(0, kept.at(-1)?.end ?? 0), edited.sentences[kept.length - 1]?.end ?? 0];
  const moved = sentencesAfterEdit({ text: before, sentences: kept }, edited.text.slice(0, after));
  return moved?.map(({ start, end }, index) => ({ ...(kept[index] as Step), start, end })) ?? [];
}

/** A prover that stays at the end of one chapter, so that an edit is checked from its first changed sentence on. */
export class WarmProver {
  private held?: Held;
  private queue: Promise<unknown> = Promise.resolve();

  /** Nothing, if what the chapter requires is not compiled. No compiler runs, and nothing is stored. */
  check(compiler: ProjectCompiler, unit: Unit, signal: AbortSignal): Promise<Checked | undefined> {
    const result = this.queue.then(() => this.run(compiler, unit, signal));
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async run(compiler: ProjectCompiler, unit: Unit, signal: AbortSignal): Promise<Checked | undefined> {
    signal.throwIfAborted();
    const { context, script } = unit;
    if (unit.problem) return undefined;
    if (this.held?.context !== context) {
      if (!withNeeds([unit]).every((need) => need === unit || compiler.compiled(need))) return undefined;
      const old = this.held;
      void old?.prover.dispose().then(() => old.folder.remove());
      const folder = new BuildFolder(compiler.layout);
      compiler.prepare(unit, folder);
      this.held = {
        prover: compiler.engine.start(folder.optionsFor(unit.module)),
        folder,
        context,
        text: '',
        steps: [],
      };
    }
    const { held } = this;
    held.steps = survivors(held, script);
    held.text = script.text;
    const interrupt = () => held.prover.interrupt();
    signal.addEventListener('abort', interrupt);
    try {
      await held.prover.retract(held.steps.length);
      signal.throwIfAborted();
      for await (const step of timedSteps(held.prover, held.folder, script, { from: held.steps.at(-1)?.end })) {
        held.steps.push(step);
        signal.throwIfAborted();
      }
    } finally {
      signal.removeEventListener('abort', interrupt);
    }
    return new Checked(unit, interactiveAnswers(script, [...held.steps]), { cached: false, cache: compiler.cache });
  }
}
