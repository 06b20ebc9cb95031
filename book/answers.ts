import type { Range } from '../prover/answers';
import { howToRaise, limit } from '../prover/limits';
import type { Prover } from '../prover/prover';
import { runText, type Step } from '../prover/run';
import { commandWords } from '../prover/sentences';
import type { Script } from './script';
import { readStamped, writeStamped } from './stamps';
import type { Unit } from './plan';

/** Something said about a range of a script. */
export interface Remark extends Range {
  text: string;
}

/** What Coq answered to a script. Ranges count in the script. */
export interface Answers {
  warnings: Remark[];
  error?: Remark;
  /** Stored steps are parsed only when they are asked for. */
  steps(): Step[];
}

/** The sentence that opened the proof which the last step leaves open. */
function openProof(steps: Step[]): Remark | undefined {
  const opening = steps[steps.findLastIndex((step) => !step.proof) + 1];
  if (!opening) return undefined;
  const text = 'This proof is still open at the end of the chapter. End it with Qed, Defined, Admitted or Abort.';
  return { start: opening.start, end: opening.end, text };
}

export function answersOf(steps: Step[]): Answers {
  const warnings = steps.flatMap(({ start, end, messages }) =>
    messages.filter(({ level }) => level === 'warning').map(({ text }) => ({ start, end, text })),
  );
  const failure = steps.at(-1)?.failure;
  return { warnings, error: failure ? { ...failure.range, text: failure.text } : openProof(steps), steps: () => steps };
}

/** Runs a script from an offset on. A sentence that outlasts the limit fails. */
export async function* timedSteps(prover: Prover, { text }: Script, from = 0): AsyncGenerator<Step> {
  const seconds = limit('sentenceSeconds');
  let isLate = false;
  const timer = setTimeout(() => {
    isLate = true;
    prover.interrupt();
  }, seconds * 1000);
  try {
    for await (const step of runText(prover, text, from)) {
      const { failure } = step;
      const late = `This sentence was stopped after ${seconds} s. ${howToRaise('sentenceSeconds')}`;
      yield isLate && failure?.kind === 'interrupted' ? { ...step, failure: { ...failure, text: late } } : step;
      timer.refresh();
    }
  } finally {
    clearTimeout(timer);
  }
}

export async function runScript(prover: Prover, script: Script): Promise<Answers> {
  prover.foresee?.(script.sentences.map(({ start, end }) => script.text.slice(start, end)));
  const steps: Step[] = [];
  for await (const step of timedSteps(prover, script)) steps.push(step);
  return answersOf(steps);
}

/** Where to show a complaint of `coqc` about the file as a whole: at the section or module that it names. */
export function placeOfComplaint(text: string, script: Script): Range {
  const named = new Set(text.split(/[\s,.]+/));
  const opening = script.sentences.findLast(({ start, end }) => {
    const [command, ...words] = commandWords(script.text.slice(start, end));
    const name = words.find((word) => !['Type', 'Import', 'Export'].includes(word));
    return (command === 'Section' || command === 'Module') && named.has(name ?? '');
  });
  return opening ?? script.sentences.at(-1) ?? { start: 0, end: 0 };
}

/** Only accepted chapters are stored: a failure may have a cause that passes. */
export function storeAnswers({ module, key }: Unit, answers: Answers): void {
  writeStamped(
    `${module.stem}.answers`,
    key,
    `${JSON.stringify(answers.warnings)}\n${JSON.stringify(answers.steps())}`,
  );
}

export function storedAnswers({ module, key }: Unit): Answers | undefined {
  const bytes = readStamped(`${module.stem}.answers`, key);
  if (!bytes) return undefined;
  const cut = bytes.indexOf('\n');
  return {
    warnings: JSON.parse(bytes.toString('utf8', 0, cut)) as Remark[],
    steps: () => JSON.parse(bytes.toString('utf8', cut)) as Step[],
  };
}
