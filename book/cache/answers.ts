// Coq's answers to an accepted chapter, as one entry of the cache. A failure may have a cause that passes.
import { readStamped, writeStamped } from '../../host/stamps';
import type { Step } from '../../prover/run';
import { warningsOf, type Answers, type Remark } from '../check/verdict';
import type { Compiled } from './compiled';

export function storeAnswers(entry: string, key: string, steps: Step[]): void {
  // Each warning goes by the index of its sentence, which an edit to the prose may move.
  const warnings = warningsOf(steps.map((step, index) => ({ ...step, start: index })));
  writeStamped(entry, key, `${JSON.stringify(warnings)}\n${JSON.stringify(steps)}`);
}

export function storedAnswers(entry: string, key: string, { present }: Compiled): Answers | undefined {
  const bytes = readStamped(entry, key);
  if (!bytes) return undefined;
  const cut = bytes.indexOf('\n');
  const warnings = JSON.parse(bytes.toString('utf8', 0, cut)) as Remark[];
  return {
    sentences: present,
    warnings: warnings.map(({ start: index, text }) => ({ start: 0, end: 0, ...present[index], text })),
    steps: () =>
      (JSON.parse(bytes.toString('utf8', cut)) as Step[]).map((step, index) => ({ ...step, ...present[index] })),
  };
}
